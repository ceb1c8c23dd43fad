import type { AxisPlane, Drawing } from '../post/picture.ts';
import {
  cameraAxes,
  shifted,
  unproject,
  type Box,
  type Camera,
  type Framing,
  type Vector,
} from './camera.ts';

/** A camera, and the pixels of its frame. */
export interface Sight {
  camera: Camera;
  size: { width: number; height: number };
}

/** A plane whose normal has a smaller cosine with the line of sight is seen edge on. */
const EDGE_ON = 0.02;

const dot = (a: ArrayLike<number>, b: Vector, at = 0): number =>
  a[at] * b[0] + a[at + 1] * b[1] + a[at + 2] * b[2];

/** Where the line of sight through a point meets a plane. */
export function meetPlane(camera: Camera, point: Vector, plane: AxisPlane): Vector | undefined {
  const { toEye } = cameraAxes(camera);
  const { axis, position } = plane;
  if (Math.abs(toEye[axis]) < EDGE_ON) return undefined;
  const met = shifted(point, toEye, (position - point[axis]) / toEye[axis]);
  return met.with(axis, position) as Vector;
}

/** How far toward the eye from a point its line of sight first meets a surface, if it does. */
export function heightOfSurface(
  camera: Camera,
  point: Vector,
  { points, triangles }: Drawing,
): number {
  const { right, up, toEye } = cameraAxes(camera);
  const [xs, ys, zs] = [right, up, toEye].map((axis) =>
    Float64Array.from(
      { length: points.length / 3 },
      (_, i) => dot(points, axis, 3 * i) - dot(point, axis),
    ),
  );
  const side = (a: number, b: number): number => xs[a] * ys[b] - xs[b] * ys[a];
  let height = -Infinity;
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const area = side(b, c) + side(c, a) + side(a, b);
    const [r, s, t] = [side(b, c) / area, side(c, a) / area, side(a, b) / area];
    if (Math.min(r, s, t) >= 0) height = Math.max(height, r * zs[a] + s * zs[b] + t * zs[c]);
  }
  return height;
}

/** What a frame, enlarged by a factor, shows of a plane within these bounds. */
export function boxInSight(
  { camera, size }: Sight,
  plane: AxisPlane,
  bounds: Box,
  factor = 1,
): Box | undefined {
  const [right, down] = [(factor * size.width) / 2, (factor * size.height) / 2];
  const corners = [-right, right].flatMap((x) =>
    [-down, down].map((y) => meetPlane(camera, unproject(camera, x, y), plane)),
  );
  if (!corners.every((corner) => corner !== undefined)) return undefined;
  const reach = (k: number): number[] =>
    k === plane.axis ? [-Infinity, Infinity] : corners.map((corner) => corner[k]);
  const min = bounds.min.map((low, k) => Math.max(low, Math.min(...reach(k))));
  const max = bounds.max.map((high, k) => Math.min(high, Math.max(...reach(k))));
  return min.every((low, k) => low < max[k]) ? { min, max } : undefined;
}

export const encloses = (outer: Box, inner: Box): boolean =>
  outer.min.every((low, k) => low <= inner.min[k] && inner.max[k] <= outer.max[k]);

const joinBoxes = (boxes: Box[]): Box => ({
  min: boxes[0].min.map((_, k) => Math.min(...boxes.map(({ min }) => min[k]))),
  max: boxes[0].max.map((_, k) => Math.max(...boxes.map(({ max }) => max[k]))),
});

/** For pictures side by side. Those that each have the other's bodies in focus get one framing, round them all. */
export function sharedFramings(framings: (Framing | undefined)[]): (Framing | undefined)[] {
  const known = framings.filter((framing) => framing !== undefined);
  const shows = (a: Framing, b: Framing): boolean =>
    a.dimension === b.dimension && encloses(a.focus, b.bodiesBox ?? b.focus);
  const leaderOf = (own: Framing): Framing =>
    known.find((other) => shows(own, other) && shows(other, own)) ?? own;
  return framings.map((own) => {
    if (!own) return undefined;
    const { dimension, plane, domain } = leaderOf(own);
    const group = known.filter((other) => leaderOf(other) === leaderOf(own));
    const bodies = group.flatMap(({ bodiesBox }) => bodiesBox ?? []);
    const focus = joinBoxes(group.map((each) => each.focus));
    const bodiesBox = bodies.length > 0 ? joinBoxes(bodies) : undefined;
    return { dimension, plane, domain, focus, bodiesBox };
  });
}
