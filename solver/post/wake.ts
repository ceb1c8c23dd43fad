import { innerProduct } from '../numerics/arrays.ts';
import { findRoot } from '../numerics/roots.ts';
import { along, boundingBox, centre, perpendicular, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from './field.ts';
import { sizeOf, wallPoints } from './layout.ts';
import { locate } from './locate.ts';
import { reflect } from './mirror.ts';
import { probeField } from './probe.ts';

/**
 * The length of the reversed flow behind the bodies, on the line along the stream through their
 * middle. Nothing is returned where the flow does not reverse there, or does so out to the boundary.
 */
export function wakeLength(
  field: Field,
  isSolid: (point: Point) => boolean,
  { drag, lift }: { drag: Point; lift: Point },
): number | undefined {
  const axes = drag.length === 3 ? [drag, lift, perpendicular([drag, lift])] : [drag, lift];
  const walls = field.mirrors.reduce(
    (points, mirror) => points.concat(points.map((point) => reflect(mirror, point))),
    wallPoints(field),
  );
  const turned = walls.map((point) => axes.map((axis) => innerProduct(point, axis)));
  const corners = ranks.all(turned.length > 0 ? Object.values(boundingBox(turned)) : []).flat();
  if (corners.length === 0) return undefined;
  const bodies = boundingBox(corners);
  const origin = centre(bodies).reduce(
    (sum: Point, offset, k) => (k === 0 ? sum : along(sum, axes[k], offset)),
    drag.map(() => 0),
  );
  const velocityAt = (s: number): Point | undefined => {
    const point = along(origin, drag, s);
    const found = [probeField(field, isSolid, point)].filter((own) => own !== null);
    const values = ranks.best(found, () => -(locate(field, point)?.gap ?? 1));
    return values && 'velocity' in values ? values.velocity : undefined;
  };
  const speed = (s: number): number => innerProduct(velocityAt(s) ?? [], drag);

  const stride = sizeOf(bodies) / 200;
  let rear = bodies.max[0] + stride;
  while (velocityAt(rear - stride)) {
    rear -= stride;
    if (rear < bodies.min[0]) return undefined;
  }
  rear = findRoot((s) => (velocityAt(s) ? 1 : -1), rear - stride, rear);

  // The wall holds the velocity only weakly, so in its own cell the flow may seem to run forward.
  let s = rear + 4 * stride;
  while (speed(s) >= 0) {
    s += stride;
    if (s > rear + 50 * stride) return undefined;
  }
  let next = s;
  while (speed(next) < 0) [s, next] = [next, next + stride + (next - rear) / 20];
  return velocityAt(next) ? findRoot(speed, s, next) - rear : undefined;
}
