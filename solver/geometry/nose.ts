import { innerProduct, multiIndices, product, range, total } from '../numerics/arrays.ts';
import { along, boundingBox, extent, type Point } from '../numerics/space.ts';
import type { Geometry, Surface } from './bodies.ts';
import { tangentsOf } from './projection.ts';

/** By dimension: the rays across a body's shadow, and the steps that each takes through its box. */
const RAYS = [0, 0, 128, 28];
const STEPS = [0, 0, 128, 24];
const HALVINGS = 9;
/** A wall is blunt where the cosine between its normal and the stream is above this. */
const BLUNT = 0.5;
/** By dimension, that cosine's mean over the blunt part of a ball's shadow. It is 1 on a flat face. */
const ROUND_COSINE = [0, 0, 0.855, 0.778];
/** A flat face holds its shock so many times as far off as a round one of its width. */
const FLAT_STAND_OFF = 3;
/** In radii: Billig's fits grow without bound towards Mach 1. */
const FARTHEST = 50;

export interface Stream {
  mach: number;
  direction: Point;
  isAxisymmetric?: boolean;
}

/** The side of a body that a supersonic stream meets. */
export interface Nose {
  hits: Hit[];
  blunt: Hit[];
  /** Between the hits, across the stream. */
  spacings: number[];
  /** Of the round nose that is like it, and of its bow shock. Both are 0 if nothing is blunt. */
  radius: number;
  standOff: number;
}

/** Billig's fits of a bow shock's distance from a round nose, over the nose's radius. */
function standOff(mach: number, isPlane: boolean): number {
  return isPlane ? 0.386 * Math.exp(4.67 / mach ** 2) : 0.143 * Math.exp(3.24 / mach ** 2);
}

export interface Hit {
  point: Point;
  normal: Point;
  cosine: number;
}

/** Where a lattice of rays along the stream first meets a wall, and the lattice's spacings. */
function windwardHits(
  { points }: Surface,
  inside: Geometry['inside'],
  direction: Point,
): { hits: Hit[]; spacings: number[] } {
  const dimension = direction.length;
  const tangents = dimension === 2 ? [[-direction[1], direction[0]]] : tangentsOf(direction);
  const axes = [direction, ...tangents];
  const box = boundingBox(points.map((point) => axes.map((axis) => innerProduct(axis, point))));
  const [length, ...widths] = extent(box);
  const place = (local: number[]): Point =>
    axes.reduce((sum, axis, k) => along(sum, axis, local[k]), range(dimension).fill(0));
  const [count, step] = [RAYS[dimension], length / STEPS[dimension]];
  const spacings = widths.map((width) => width / count);
  const lattice = multiIndices(widths.map(() => count));
  const offsetsOf = (index: number[]): number[] =>
    index.map((i, k) => box.min[k + 1] + (i + 0.5) * spacings[k]);
  const depths = lattice.map((index) => {
    const isSolid = (depth: number): boolean => inside(place([depth, ...offsetsOf(index)]));
    let depth = box.min[0] + step / 2;
    while (depth < box.max[0] && !isSolid(depth)) depth += step;
    if (depth >= box.max[0]) return NaN;
    for (let back = step / 2, i = 0; i < HALVINGS; i++, back /= 2)
      if (isSolid(depth - back)) depth -= back;
    return depth;
  });
  const hits = lattice.flatMap((index, ray) => {
    // The gentler side, so that a step in the wall is not taken for a slope.
    const slopes = index.map((i, k) => {
      const [before, after] = [-1, 1].map((way) =>
        i + way < 0 || i + way >= count
          ? NaN
          : (way * (depths[ray + way * count ** k] - depths[ray])) / spacings[k],
      );
      return Math.abs(before) < Math.abs(after) || Number.isNaN(after) ? before : after;
    });
    const cosine = 1 / Math.hypot(1, ...slopes);
    if (Number.isNaN(cosine)) return [];
    const normal = place([-1, ...slopes].map((part) => part * cosine));
    return [{ point: place([depths[ray], ...offsetsOf(index)]), normal, cosine }];
  });
  return { hits, spacings };
}

/** Several sizes of cell may be tried for one body in one stream. */
const known = new WeakMap<Surface, ReturnType<typeof windwardHits> & { key: string }>();

/** The radius of the round nose that would hold its shock as far off as these blunt walls do. */
function noseRadius({ hits, spacings }: ReturnType<typeof windwardHits>, isHalf: boolean): number {
  const area = hits.length * product(spacings);
  const halfWidth = spacings.length === 1 ? area / (isHalf ? 1 : 2) : Math.sqrt(area / Math.PI);
  const cosine = total(hits.map((hit) => hit.cosine)) / hits.length;
  const round = ROUND_COSINE[spacings.length + 1];
  const flatness = Math.max(0, (cosine - round) / (1 - round));
  return (halfWidth / Math.sqrt(1 - BLUNT ** 2)) * (1 + (FLAT_STAND_OFF - 1) * flatness);
}

export function nosesOf(
  { surfaces, inside }: Geometry,
  { mach, direction, isAxisymmetric }: Stream,
): Nose[] {
  const overRadius = Math.min(standOff(mach, direction.length === 2 && !isAxisymmetric), FARTHEST);
  return surfaces
    .filter(({ isOuter, isVessel }) => isOuter && !isVessel)
    .map((surface) => {
      const key = direction.join();
      if (known.get(surface)?.key !== key)
        known.set(surface, { key, ...windwardHits(surface, inside, direction) });
      const { hits, spacings } = known.get(surface) as ReturnType<typeof windwardHits>;
      const blunt = hits.filter(({ cosine }) => cosine > BLUNT);
      const isHalf = isAxisymmetric && boundingBox(surface.points).min[1] > -spacings[0];
      const radius = blunt.length && noseRadius({ hits: blunt, spacings }, Boolean(isHalf));
      return { hits, blunt, spacings, radius, standOff: overRadius * radius };
    });
}
