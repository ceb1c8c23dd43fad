import { ruleOfFace, type Discretisation } from '../dg/discretisation.ts';
import { areaVector, facetCorners } from '../mesh/facet.ts';
import type { Face } from '../mesh/mesh.ts';
import { best, innerProduct } from '../numerics/arrays.ts';
import { difference, perpendicular, type Point } from '../numerics/space.ts';
import { sizeOf } from '../post/layout.ts';

/** Of a cell's side: the normal of a smaller facet is noise. */
const LEAST_FACET = 1e-3;
/** Of the smallest cell: corners that are nearer than this are one. */
const GRAIN = 1e-6;
/** The share of a curved edge whose chord stands in for its tangent. */
const TANGENT_SHARE = 1e-3;

/** In radians, for each element. Both are 0 away from the walls of bodies. */
export interface WallTurns {
  /** Between the normals of its own walls. */
  spreads: Float64Array;
  /** Between the normals that meet at any corner of its walls, on either side of its border. */
  kinks: Float64Array;
}

const angleBetween = (a: Point, b: Point): number =>
  Math.acos(Math.max(-1, Math.min(1, innerProduct(a, b) / Math.hypot(...a) / Math.hypot(...b)))) ||
  0;

/** Two sweeps find the widest pair, or nearly. */
function widestAngle(normals: readonly Point[]): number {
  const farthest = (from: Point): Point => best(normals, (to) => angleBetween(from, to)) ?? from;
  const edge = farthest(normals[0]);
  return angleBetween(edge, farthest(edge));
}

function cornersOf(patch: Face['patch'], size: number): { point: Point; normal: Point }[] {
  if (patch.kind === 'flat') return [];
  if (patch.kind === 'facets')
    return patch.facets.flatMap((facet) => {
      const corners = facetCorners(facet);
      const normal = areaVector(corners);
      if (Math.hypot(...normal) < LEAST_FACET * size ** (normal.length - 1)) return [];
      return corners.map((point) => ({ point, normal }));
    });
  return patch.edges.flatMap(({ start, end, wall }) => {
    if (!wall) return [];
    const at = (share: number): Point => wall.curve.at(wall.from + share * (wall.to - wall.from));
    const normalAt = (share: number): Point =>
      perpendicular([difference(at(share + TANGENT_SHARE), at(share))]);
    if (Math.hypot(...difference(end, start)) < GRAIN * size) return [];
    return [
      { point: start, normal: normalAt(0) },
      { point: end, normal: normalAt(1 - TANGENT_SHARE) },
    ];
  });
}

export function wallTurns(discretisation: Discretisation): WallTurns {
  const { mesh, elements } = discretisation;
  const [spreads, kinks] = [0, 1].map(() => new Float64Array(elements.length));
  const walls = [...mesh.faces.keys()].filter((face) => mesh.faces[face].body !== undefined);
  for (const [e, faces] of Map.groupBy(walls, (face) => mesh.faces[face].left)) {
    const normals = faces.flatMap((face) => {
      const { weights, normals: all } = ruleOfFace(discretisation, face);
      return all.filter((_, q) => weights[q] > 0);
    });
    if (normals.length > 0) spreads[e] = widestAngle(normals);
  }

  const grain =
    GRAIN * elements.reduce((least, { cell }) => Math.min(least, sizeOf(cell)), Infinity);
  const isOnAxis = ({ point }: { point: Point }): boolean =>
    Boolean(mesh.isAxisymmetric) && point[1] <= grain;
  const corners = walls.flatMap((face) => {
    const { left, patch } = mesh.faces[face];
    const own = cornersOf(patch, sizeOf(elements[left].cell));
    // The wall that closes a vessel along the axis has no area, and a tip on the axis meets its own image.
    if (own.every(isOnAxis)) return [];
    const images = own
      .filter(isOnAxis)
      .map(({ point, normal: [x, y] }) => ({ point, normal: [x, -y] }));
    return [...own, ...images].map((corner) => ({ ...corner, element: left }));
  });
  const placeOf = ({ point }: { point: Point }): string =>
    point.map((x) => Math.round(x / grain)).join();
  for (const meeting of Map.groupBy(corners, placeOf).values()) {
    const kink = widestAngle(meeting.map(({ normal }) => normal));
    for (const { element } of meeting) kinks[element] = Math.max(kinks[element], kink);
  }
  return { spreads, kinks };
}
