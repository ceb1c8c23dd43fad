import { facetCorners } from '../mesh/facet.ts';
import type { Element, Face } from '../mesh/mesh.ts';
import { along, centroid, extent, type Point } from '../numerics/space.ts';

/** Cells that differ by less than this share of their size are alike. */
const TOLERANCE = 1e-10;

/** An element's faces in an order that depends on its shape alone, and a name for that shape. */
export interface Likeness {
  faces: Element['faces'];
  /** The same for cells that differ by a shift and a power of two. */
  key: string;
}

/** Orders the faces on one side of a cell with the first axis running fastest. */
function compareCorners(a: Point, b: Point): number {
  const axis = a.findLastIndex((value, k) => value !== b[k]);
  return axis < 0 ? 0 : a[axis] - b[axis];
}

/** The faces on each side of a plain box, or nothing if it is cut, merged or has a broken side. */
export function facesBySide(
  { pieces, faces }: Element,
  all: readonly Face[],
): Element['faces'][] | undefined {
  const [{ cell, isCut, simplices }] = pieces;
  if (pieces.length > 1 || isCut || simplices) return undefined;
  const sides = [...cell.min, ...cell.max].map(
    (): { use: Element['faces'][number]; corner: Point }[] => [],
  );
  for (const use of faces) {
    const { patch } = all[use.face];
    if (patch.kind !== 'flat' || !patch.whole) return undefined;
    sides[2 * patch.axis + (patch.sign > 0 === (use.side === 'left') ? 1 : 0)].push({
      use,
      corner: patch.min,
    });
  }
  return sides.map((side) =>
    side.sort((a, b) => compareCorners(a.corner, b.corner)).map(({ use }) => use),
  );
}

/** That of a whole simplex with straight sides. */
export function simplexLikeness(
  { pieces, faces }: Element,
  all: readonly Face[],
  isAxisymmetric = false,
): Likeness | undefined {
  const [{ cell, isCut, simplices }] = pieces;
  if (pieces.length > 1 || isCut || simplices?.length !== 1 || simplices[0].bends) return undefined;
  const size = extent(cell)[0];
  const nameOf = (point: Point): string =>
    point.map((x, k) => Math.round((x - cell.min[k]) / size / TOLERANCE)).join();
  const named: { use: Element['faces'][number]; place: string; nodes: string }[] = [];
  for (const use of faces) {
    const { patch, shift } = all[use.face];
    if (patch.kind !== 'facets' || patch.facets.length > 1 || patch.facets[0].degree > 1)
      return undefined;
    const corners = facetCorners(patch.facets[0]).map((corner) =>
      shift && use.side === 'right' ? along(corner, shift, 1) : corner,
    );
    named.push({ use, place: nameOf(centroid(corners)), nodes: corners.map(nameOf).join() });
  }
  named.sort((a, b) => (a.place < b.place ? -1 : 1));
  const mantissa = size / 2 ** Math.round(Math.log2(size) + 0.013);
  const measures = [mantissa, isAxisymmetric ? cell.min[1] / size : 0];
  return {
    faces: named.map(({ use }) => use),
    key: [
      ...measures.map((measure) => Math.round(measure / TOLERANCE)),
      ...simplices[0].corners.map(nameOf),
      ...named.map(({ nodes }) => nodes),
    ].join(' '),
  };
}
