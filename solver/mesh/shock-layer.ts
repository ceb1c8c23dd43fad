import type { Geometry } from '../geometry/bodies.ts';
import { nosesOf, type Hit, type Stream } from '../geometry/nose.ts';
import { innerProduct, range } from '../numerics/arrays.ts';
import { along, boundingBox } from '../numerics/space.ts';
import type { WallSize } from './wall-sizes.ts';

/** In stand-offs from the wall: where the shock may be. The cells before that are twice as large. */
const BAND = { from: 0.8, to: 1.2 };
/**
 * A captured shock errs in total pressure by up to two thirds of its cell over the nose's radius. So
 * its cells ahead of the stagnation point go by that radius, up to a number across the layer.
 */
const CELLS = { perRadius: 64, mostAcross: 20 };
/** The sine of the angle between normal and stream at which they are twice as large. */
const DOUBLING_SINE = 0.2;
/** By dimension, how much larger they get at most where the wall faces the stream. */
const MOST_GROWTH = [0, 0, 3, Infinity];

export interface SupersonicStream extends Stream {
  /** The size of cells relative to the usual one, and the least that they may measure. */
  coarseness: number;
  leastSize: number;
  /** Where given, that of the cells between a slender body and its oblique shock. */
  windwardSize?: number;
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
export function shockLayerSizes(geometry: Geometry, stream: SupersonicStream): WallSize[] {
  const { direction, coarseness, leastSize } = stream;
  const dimension = direction.length;
  return nosesOf(geometry, stream).flatMap(({ hits, blunt, radius, standOff }) => {
    const oblique = blunt.length < hits.length / 2 ? obliqueLayerSizes(hits, stream) : [];
    if (blunt.length === 0) return oblique;
    // The weak shock that stands far off needs no cells as small as the nose would.
    const share = Math.max(1 / CELLS.perRadius, standOff / radius / CELLS.mostAcross);
    const finest = Math.max(leastSize, coarseness * radius * share);
    const inLayer = blunt.flatMap(({ point, normal, cosine }) => {
      const growth = 1 + (1 - cosine ** 2) / DOUBLING_SINE ** 2;
      const size = finest * Math.min(growth, MOST_GROWTH[dimension] / cosine);
      const distance = standOff / cosine;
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
