import { extent, type Box } from '../numerics/space.ts';
import type { Element, Face, FlatPatch, Mesh } from './mesh.ts';

/**
 * A step function ψ by which the polynomials P of a cell become P + P ψ: Brill and Ihme, equation 29.
 * That is one space on each side of a jump, so each side is a part with a face to the next.
 */
export interface Enrichment {
  axis: number;
  /** The planes across `axis` on which it jumps, in order. */
  jumps: number[];
}

/** Of a cell: planes that are nearer than this are one. */
const ROUND_OFF = 1e-9;

interface Part extends Box {
  element: number;
}

interface Division {
  enrichment?: Enrichment;
  parts: Part[];
}

function isWholeBox({ pieces, faces }: Element, all: readonly Face[]): boolean {
  const [{ isCut, simplices }] = pieces;
  const isFlat = faces.every(({ face }) => all[face].patch.kind === 'flat');
  return pieces.length === 1 && !isCut && !simplices && isFlat;
}

/** The boxes into which planes across an axis divide a box. */
function slabs({ min, max }: Box, axis: number, planes: readonly number[]): Box[] {
  const margin = ROUND_OFF * (max[axis] - min[axis]);
  const inner = planes.filter((x) => x > min[axis] + margin && x < max[axis] - margin);
  return [min[axis], ...inner].map((low, i) => ({
    min: min.with(axis, low),
    max: max.with(axis, inner[i] ?? max[axis]),
  }));
}

/** The parts that reach a side of their cell, whose outward normal has this sign along `axis`. */
function partsOnSide({ enrichment, parts }: Division, axis: number, sign: number): Part[] {
  if (enrichment?.axis !== axis) return parts;
  return sign > 0 ? parts.slice(-1) : parts.slice(0, 1);
}

/** What these boxes have in common of a patch. It is `whole` if it is a side of each, or a hanging one. */
function sharedPatch(patch: FlatPatch, boxes: readonly Box[]): FlatPatch | undefined {
  const { axis } = patch;
  const all = [patch, ...boxes];
  const min = patch.min.map((x, k) => (k === axis ? x : Math.max(...all.map((b) => b.min[k]))));
  const max = patch.max.map((x, k) => (k === axis ? x : Math.min(...all.map((b) => b.max[k]))));
  const shares = boxes.map((box) =>
    extent(box)
      .map((size, k) => (max[k] - min[k]) / size)
      .toSpliced(axis, 1),
  );
  if (shares.flat().some((share) => share < ROUND_OFF)) return undefined;
  const isRegular = shares.every((ofBox) =>
    [1, 0.5].some((usual) => ofBox.every((share) => Math.abs(share - usual) < ROUND_OFF)),
  );
  return { ...patch, min, max, whole: patch.whole && isRegular };
}

function divideFace(face: Face, divisions: readonly Division[]): Face[] {
  const { patch } = face;
  const [left, right] = [divisions[face.left], divisions[face.right ?? -1] as Division | undefined];
  if (patch.kind !== 'flat' || !(left.enrichment || right?.enrichment))
    return [{ ...face, left: left.parts[0].element, right: right?.parts[0].element }];
  const beyond = right ? partsOnSide(right, patch.axis, -patch.sign) : [undefined];
  return partsOnSide(left, patch.axis, patch.sign).flatMap((near) =>
    beyond.flatMap((far) => {
      const boxes = [left.enrichment && near, right?.enrichment && far].filter((b) => !!b);
      const shared = sharedPatch(patch, boxes);
      if (!shared) return [];
      return { ...face, left: near.element, right: far?.element, patch: shared };
    }),
  );
}

function innerFaces({ enrichment, parts }: Division): Face[] {
  if (!enrichment) return [];
  const { axis } = enrichment;
  return parts.slice(1).map(({ min, max, element }) => ({
    left: element - 1,
    right: element,
    patch: { kind: 'flat', min, max: max.with(axis, min[axis]), axis, sign: 1, whole: true },
  }));
}

/** Enriches the whole cells of a tree. Cut and merged ones keep their polynomials. */
export function enrich(mesh: Mesh, enrichmentOf: (cell: Box) => Enrichment | undefined): Mesh {
  const elements: Element[] = [];
  const divisions = mesh.elements.map((element): Division => {
    const [{ cell, volume }] = element.pieces;
    const enrichment = isWholeBox(element, mesh.faces) ? enrichmentOf(cell) : undefined;
    if (!enrichment)
      return { parts: [{ ...cell, element: elements.push({ ...element, faces: [] }) - 1 }] };
    const { axis, jumps } = enrichment;
    const parts = slabs(cell, axis, jumps).map((box, part) => {
      const pieces = [{ cell: box, volume: (volume * extent(box)[axis]) / extent(cell)[axis] }];
      return { ...box, element: elements.push({ pieces, faces: [], part }) - 1 };
    });
    return { enrichment, parts };
  });
  const faces = [
    ...mesh.faces.flatMap((face) => divideFace(face, divisions)),
    ...divisions.flatMap(innerFaces),
  ];
  faces.forEach(({ left, right }, face) => {
    elements[left].faces.push({ face, side: 'left' });
    if (right !== undefined) elements[right].faces.push({ face, side: 'right' });
  });
  return { ...mesh, elements, faces };
}
