import type { Geometry, Surface } from '../geometry/bodies.ts';
import { tangentsOf } from '../geometry/projection.ts';
import { innerProduct, multiIndices, range, total } from '../numerics/arrays.ts';
import { along, boundingBox, extent, type Box, type Point } from '../numerics/space.ts';
import type { WallSize } from './wall-sizes.ts';

/** By dimension: the rays across a body's shadow, and the steps that each takes through its box. */
const RAYS = [0, 0, 256, 28];
const STEPS = [0, 0, 256, 48];
const HALVINGS = 12;
/** A wall is blunt where the cosine between its normal and the stream is above this. */
const BLUNT = 0.5;
/** That cosine's mean over the blunt part of a ball's shadow. It is 1 on a flat face. */
const ROUND_COSINE = 0.82;
/** A flat face holds its shock so many times as far off as a round one of its width. */
const FLAT_STAND_OFF = 3;
/** In stand-offs: how far out the cells stay small. */
const REACH = 1.25;

export interface SupersonicStream {
  mach: number;
  direction: Point;
  isAxisymmetric?: boolean;
  /** Cells across the layer at the stagnation point, and the least that they may measure. */
  across: number;
  leastSize: number;
}

/** Billig's fits of a bow shock's distance from a round nose, over the nose's radius. */
export function standOff(mach: number, isPlane: boolean): number {
  return isPlane ? 0.386 * Math.exp(4.67 / mach ** 2) : 0.143 * Math.exp(3.24 / mach ** 2);
}

interface Hit {
  point: Point;
  normal: Point;
  cosine: number;
}

/** Where a lattice of rays along the stream first meets a blunt wall, and the share of the shadow that each stands for. */
function bluntHits(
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
    if (!(cosine > BLUNT)) return [];
    const normal = place([-1, ...slopes].map((part) => part * cosine));
    return [{ point: place([depths[ray], ...offsetsOf(index)]), normal, cosine }];
  });
  return { hits, spacings };
}

/** The cells that hold the gas between a blunt nose and its bow shock. They grow as the wall turns away from the stream. */
export function shockLayerSizes(
  { surfaces, inside }: Geometry,
  { mach, direction, isAxisymmetric, across, leastSize }: SupersonicStream,
): WallSize[] {
  return surfaces
    .filter(({ isOuter, isVessel }) => isOuter && !isVessel)
    .flatMap((surface) => {
      const { hits, spacings } = bluntHits(surface, inside, direction);
      if (hits.length === 0) return [];
      const widths = spacings.map((_, k) => k);
      const isPlane = direction.length === 2 && !isAxisymmetric;
      const area = hits.length * spacings.reduce((a, b) => a * b);
      const isHalf = isAxisymmetric && boundingBox(surface.points).min[1] > -spacings[0];
      const halfWidth = widths.length === 1 ? area / (isHalf ? 1 : 2) : Math.sqrt(area / Math.PI);
      const cosine = total(hits.map((hit) => hit.cosine)) / hits.length;
      const flatness = Math.max(0, (cosine - ROUND_COSINE) / (1 - ROUND_COSINE));
      const radius =
        (halfWidth / Math.sqrt(1 - BLUNT ** 2)) * (1 + (FLAT_STAND_OFF - 1) * flatness);
      const distance = Math.min(standOff(mach, isPlane), 50) * radius;
      return hits.flatMap(({ point, normal, cosine }) => {
        const size =
          Math.max(leastSize, distance / across) / cosine ** (direction.length === 2 ? 1 : 3);
        const thickness = (REACH * distance) / cosine;
        return range(Math.ceil(thickness / size) + 1).map((i): { place: Box; size: number } => ({
          place: boundingBox([along(point, normal, Math.min(i * size, thickness))]),
          size,
        }));
      });
    });
}
