import { refuse } from '../errors/input-error.ts';
import type { Loop } from '../geometry/curve.ts';
import type { Box } from '../numerics/space.ts';
import { cutCells } from './cut-cells.ts';
import { smoothSheets } from './faceted/sheets.ts';
import { findFaces } from './faces.ts';
import { smoothGroups } from './level-cut.ts';
import { mergeSmallPieces, type Stabilisation } from './merge.ts';
import type { Element, Face, FacetPatch, Mesh, Pieces } from './mesh.ts';
import type { Cell, Tree } from './tree.ts';

/** Some of a mesh's cells. Those of the `rim` only close the others. */
export interface CellChoice {
  wanted: Set<Box>;
  rim: Set<Box>;
}

/** The fluid of a tree, or of some of its cells, less what a 2D outline encloses. */
export function treePieces(tree: Tree, outline: readonly Loop[] = [], choice?: CellChoice): Pieces {
  const cells = cutCells(tree, outline, choice?.wanted);
  for (const cell of choice?.rim ?? [])
    for (const piece of cells.get(cell as Cell) ?? []) piece.isRim = true;
  return { domain: tree.domain, pieces: [...cells.values()].flat(), faces: findFaces(tree, cells) };
}

/** Adds an immersed 3D wall to one of the element's that it continues, if there is one. */
function joinWall({ patch, body }: Face, element: Element, faces: Face[]): boolean {
  if (patch.kind !== 'facets' || patch.level === undefined || patch.facets[0].nodes[0].length < 3)
    return false;
  return element.faces.some(({ face }) => {
    const { patch: other, body: owner } = faces[face];
    if (other.kind !== 'facets' || other.level !== patch.level || owner !== body) return false;
    const facets = [...other.facets, ...patch.facets];
    if (smoothGroups(facets).length > 1) return false;
    faces[face].patch = { ...other, facets };
    return true;
  });
}

/** The faceted walls of each element, as one face for each smooth part of each body. */
function sortWalls(walls: readonly Face[]): Face[] {
  return [...Map.groupBy(walls, ({ left, body }) => `${left} ${body}`).values()].flatMap((same) => {
    const polygons = same.flatMap(({ patch }) =>
      (patch as FacetPatch).facets.map(({ nodes }) => nodes),
    );
    return smoothSheets(polygons)
      .flatMap((sheet) => smoothGroups(sheet.map((nodes) => ({ degree: 1, nodes }))))
      .map((facets) => ({ ...same[0], patch: { ...(same[0].patch as FacetPatch), facets } }));
  });
}

export function refuseFilledDomain(): never {
  return refuse('bodies', 'they fill the whole domain, and leave no fluid');
}

/** Merges the pieces that are too small to stand alone. */
export function buildMesh(fluid: Pieces, stabilisation: Stabilisation = 'extension'): Mesh {
  const groups = mergeSmallPieces(fluid.pieces, fluid.faces, stabilisation);
  if (groups.length === 0) refuseFilledDomain();
  return joinPieces(
    fluid,
    groups.map(({ members }) => members),
  );
}

/** Makes an element of each group of pieces. */
export function joinPieces(
  { domain, pieces, faces: pieceFaces }: Pieces,
  groups: number[][],
): Mesh {
  const elementOf = new Int32Array(pieces.length).fill(-1);
  groups.forEach((members, element) => members.forEach((piece) => (elementOf[piece] = element)));
  const elements = groups.map((members): Element => ({
    pieces: members.map((i) => pieces[i]),
    faces: [],
  }));
  const faces: Face[] = [];
  const add = (face: Face): void => {
    const index = faces.push(face) - 1;
    elements[face.left].faces.push({ face: index, side: 'left' });
    if (face.right !== undefined) elements[face.right].faces.push({ face: index, side: 'right' });
  };
  const faceted: Face[] = [];
  for (const face of pieceFaces) {
    const left = elementOf[face.left];
    const right = face.right === undefined ? undefined : elementOf[face.right];
    if (left < 0 || right === -1 || (left === right && !face.shift)) continue;
    if (face.patch.kind === 'facets' && face.patch.shell) faceted.push({ ...face, left });
    else if (!joinWall(face, elements[left], faces)) add({ ...face, left, right });
  }
  sortWalls(faceted).forEach(add);
  return { dimension: domain.min.length, domain, elements, faces };
}
