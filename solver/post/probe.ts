import { range } from '../numerics/arrays.ts';
import { along, unitVector, type Point } from '../numerics/space.ts';
import type { Field } from './field.ts';
import { sizeOf } from './layout.ts';
import { locate, WALL_GAP } from './locate.ts';
import { valuesAt, type PointValues } from './quantities.ts';

/** A point this share of a cell inside a body is taken to lie on its wall. */
const WALL_TOLERANCE = 1e-8;
/** Of a cut cell: its straight or unresolved wall may leave out this much of the true fluid. */
const CUT_GAP = 0.25;

/** The flow at a point, or null where `isSolid` or where the mesh has no fluid. */
export function probeField(
  field: Field,
  isSolid: (point: Point) => boolean,
  point: Point,
): PointValues | null {
  const place = locate(field, point, CUT_GAP);
  if (!place || (place.gap > WALL_GAP && !place.patch.isCut)) return null;
  const nudge = WALL_TOLERANCE * sizeOf(place.patch);
  const isBuried = range(2 * point.length).every((side) =>
    isSolid(along(point, unitVector(point.length, side >> 1, side & 1 ? 1 : -1), nudge)),
  );
  return isBuried ? null : valuesAt(field, place.patch.element, point);
}
