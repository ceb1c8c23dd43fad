import type { Surface } from '../geometry/bodies.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { along, boundingBox, centre, distance, extent, type Point } from '../numerics/space.ts';
import { windAxes } from '../physics/free-stream.ts';
import type { Scene } from './plan.ts';
import { bodySize } from './resolve.ts';

/** The eddy viscosity behind a body, over the stream's speed and the body's width. A real wake has less. */
const STRENGTH = 0.15;
/** Widths downstream over which the square of a wake's width grows by that of the body. */
const SPREADING = 4;

function wakeOf({ points }: Surface, stream: Point, largest: number): (point: Point) => number {
  const stations = points.map((point) => innerProduct(point, stream));
  const shadow = boundingBox(points.map((point, i) => along(point, stream, -stations[i])));
  const { min, max } = boundingBox(stations.map((station) => [station]));
  const [middle, span] = [
    centre(shadow),
    Math.hypot(...extent(shadow)) / Math.sqrt(stream.length - 1),
  ];
  return (point) => {
    const station = innerProduct(point, stream);
    const run = Math.max(0, station - min[0]);
    const aside = distance(along(point, stream, -station), middle);
    const share =
      Math.min(1, run / (max[0] - min[0])) *
      Math.exp(-(aside ** 2) / (span * (span + run / SPREADING)));
    return STRENGTH * Math.min(span, largest) * share || 0;
  };
}

/** A generous guess at the eddy viscosity in the wakes of a case's bodies. */
export function wakeEddies({
  case: input,
  geometry,
}: Pick<Scene, 'case' | 'geometry'>): (point: Point) => number {
  const held = input.flow ? geometry.surfaces.filter(({ isOuter }) => isOuter) : [];
  const wakes = held.map((surface) =>
    wakeOf(surface, windAxes(input).drag, bodySize([surface], input.reference.length)),
  );
  return (point) => Math.max(0, ...wakes.map((wake) => wake(point)));
}
