import { polygonContains } from '../geometry/curve.ts';
import { best, innerProduct, range } from '../numerics/arrays.ts';
import {
  along,
  between,
  contains,
  difference,
  distance,
  extent,
  unitVector,
  type Point,
} from '../numerics/space.ts';
import type { Field, Patch } from './field.ts';
import { flowAt, type FlowValues } from './quantities.ts';

/** A point this share of a cell inside a body is taken to lie on its wall. */
const WALL_TOLERANCE = 1e-8;

export function distanceToPatch({ polygons }: Patch, point: Point): number {
  if (!polygons || polygons.filter((polygon) => polygonContains(polygon, point)).length % 2 === 1)
    return 0;
  const toEdges = polygons.flatMap((polygon) =>
    polygon.map((a, i) => {
      const b = polygon[(i + 1) % polygon.length];
      const fraction = innerProduct(difference(point, a), difference(b, a)) / distance(a, b) ** 2;
      return distance(point, between(a, b, Math.min(Math.max(fraction, 0), 1)));
    }),
  );
  return Math.min(...toEdges);
}

/** The flow at a point, or null where `isSolid` or outside the domain. */
export function probeField(
  field: Field,
  isSolid: (point: Point) => boolean,
  point: Point,
): FlowValues | null {
  const margin = (patch: Patch): number => WALL_TOLERANCE * (patch.max[0] - patch.min[0]);
  const near = field.patches.filter((patch) => contains(patch, point, margin(patch)));
  const patch = best(near, (candidate) => -distanceToPatch(candidate, point));
  if (!patch) return null;
  const nudged = range(2 * point.length).map((side) =>
    along(
      point,
      unitVector(point.length, side >> 1, side & 1 ? 1 : -1),
      WALL_TOLERANCE * extent(patch)[0],
    ),
  );
  return nudged.every(isSolid) ? null : flowAt(field, patch.element, point);
}
