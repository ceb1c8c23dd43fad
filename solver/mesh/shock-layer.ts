import type { Geometry, Surface } from '../geometry/bodies.ts';
import { tangentsOf } from '../geometry/projection.ts';
import { innerProduct, multiIndices, product, range, total } from '../numerics/arrays.ts';
import { along, boundingBox, extent, type Point } from '../numerics/space.ts';
import type { WallSize } from './wall-sizes.ts';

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
/** In stand-offs from the wall: where the shock may be. The cells before that are twice as large. */
const BAND = { from: 0.8, to: 1.2 };
/** In radii: Billig's fits grow without bound towards Mach 1. */
const FARTHEST = 50;
/**
 * A captured shock errs in total pressure by up to two thirds of its cell over the nose's radius. So
 * its cells ahead of the stagnation point go by that radius, up to a number across the layer.
 */
const CELLS = { perRadius: 64, mostAcross: 20 };
/** The sine of the angle between normal and stream at which they are twice as large. */
const DOUBLING_SINE = 0.2;
/** By dimension, how much larger they get at most where the wall faces the stream. */
const MOST_GROWTH = [0, 0, 3, Infinity];

export interface SupersonicStream {
  mach: number;
  direction: Point;
  isAxisymmetric?: boolean;
  /** The size of cells relative to the usual one, and the least that they may measure. */
  coarseness: number;
  leastSize: number;
  /** Where given, that of the cells between a slender body and its oblique shock. */
  windwardSize?: number;
}

/** Billig's fits of a bow shock's distance from a round nose, over the nose's radius. */
function standOff(mach: number, isPlane: boolean): number {
  return isPlane ? 0.386 * Math.exp(4.67 / mach ** 2) : 0.143 * Math.exp(3.24 / mach ** 2);
}

interface Hit {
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

/** Of the Mach angle: how far an oblique shock stands from a wedge, and from a cone. */
const OBLIQUE_ANGLE = { plane: 1, axisymmetric: 0.65 };
/** Of the wall's length. Beyond that, a shock's waves miss the body. */
const OBLIQUE_REACH = 0.7;

/** Cells of one size, since a captured shock sends a wave to the wall wherever their size changes. */
function obliqueLayerSizes(
  hits: readonly Hit[],
  { mach, direction, isAxisymmetric, windwardSize: size }: SupersonicStream,
): WallSize[] {
  if (!size) return [];
  const depths = hits.map(({ point }) => innerProduct(point, direction));
  const [first, last] = [Math.min(...depths), Math.max(...depths)];
  const slope = OBLIQUE_ANGLE[isAxisymmetric ? 'axisymmetric' : 'plane'] / mach;
  return hits.flatMap(({ point, normal }, i) => {
    const height = slope * Math.min(depths[i] - first, OBLIQUE_REACH * (last - first));
    return range(Math.ceil(height / size) + 1).map((k) => ({
      place: boundingBox([along(point, normal, k * size)]),
      size,
    }));
  });
}

/** The cells that hold the gas between a blunt nose and its bow shock. They grow as the wall turns away from the stream. */
export function shockLayerSizes(
  { surfaces, inside }: Geometry,
  stream: SupersonicStream,
): WallSize[] {
  const { mach, direction, isAxisymmetric, coarseness, leastSize } = stream;
  const dimension = direction.length;
  const overRadius = Math.min(standOff(mach, dimension === 2 && !isAxisymmetric), FARTHEST);
  return surfaces
    .filter(({ isOuter, isVessel }) => isOuter && !isVessel)
    .flatMap((surface) => {
      const key = direction.join();
      if (known.get(surface)?.key !== key)
        known.set(surface, { key, ...windwardHits(surface, inside, direction) });
      const { hits, spacings } = known.get(surface) as ReturnType<typeof windwardHits>;
      const found = { hits: hits.filter(({ cosine }) => cosine > BLUNT), spacings };
      const isSlender = found.hits.length < hits.length / 2;
      const oblique = isSlender ? obliqueLayerSizes(hits, stream) : [];
      if (found.hits.length === 0) return oblique;
      const isHalf = isAxisymmetric && boundingBox(surface.points).min[1] > -found.spacings[0];
      const radius = noseRadius(found, Boolean(isHalf));
      // The weak shock that stands far off needs no cells as small as the nose would.
      const share = Math.max(1 / CELLS.perRadius, overRadius / CELLS.mostAcross);
      const finest = Math.max(leastSize, coarseness * radius * share);
      const inLayer = found.hits.flatMap(({ point, normal, cosine }) => {
        const growth = 1 + (1 - cosine ** 2) / DOUBLING_SINE ** 2;
        const size = finest * Math.min(growth, MOST_GROWTH[dimension] / cosine);
        const distance = (overRadius * radius) / cosine;
        const count = Math.ceil((BAND.to * distance) / size);
        return range(count + 1).map((i) => {
          const height = (BAND.to * i) / count;
          const place = boundingBox([along(point, normal, height * distance)]);
          return { place, size: height < BAND.from ? 2 * size : size };
        });
      });
      return [...oblique, ...inLayer];
    });
}
