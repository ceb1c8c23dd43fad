import { innerProduct } from '../numerics/arrays.ts';
import { findRoot } from '../numerics/roots.ts';
import { along, boundingBox, contains, type Point } from '../numerics/space.ts';
import { wallPoints, type Field } from './field.ts';
import { probeField } from './probe.ts';

/**
 * The length of the reversed flow behind the bodies, on the line along the stream through their
 * middle. Nothing is returned where the flow does not reverse there, or does so out to the boundary.
 */
export function wakeLength(
  field: Field,
  isSolid: (point: Point) => boolean,
  direction: Point,
): number | undefined {
  const normal = [-direction[1], direction[0]];
  const { min, max } = boundingBox(
    wallPoints(field).map((point) => [innerProduct(point, direction), innerProduct(point, normal)]),
  );
  const size = Math.max(max[0] - min[0], max[1] - min[1]);
  const at = (s: number): Point =>
    along(along([0, 0], normal, (min[1] + max[1]) / 2), direction, s);
  const speed = (s: number): number =>
    innerProduct(probeField(field, isSolid, at(s))?.velocity ?? [], direction);

  const stride = size / 200;
  let rear = max[0] + stride;
  while (!isSolid(at(rear - stride))) {
    rear -= stride;
    if (rear < min[0]) return undefined;
  }
  rear = findRoot((s) => (isSolid(at(s)) ? -1 : 1), rear - stride, rear);

  // The wall holds the velocity only weakly, so the first points say little.
  let s = rear + 4 * stride;
  if (speed(s) >= 0) return undefined;
  let next = s;
  while (speed(next) < 0) [s, next] = [next, next + stride + (next - rear) / 20];
  return contains(field.domain, at(next)) ? findRoot(speed, s, next) - rear : undefined;
}
