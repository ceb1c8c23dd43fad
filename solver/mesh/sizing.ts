import type { Geometry, Surface } from '../geometry/bodies.ts';
import type { Loop } from '../geometry/curve.ts';
import { innerProduct, range } from '../numerics/arrays.ts';
import {
  along,
  boundingBox,
  boxGap,
  centre,
  extent,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { facetedSizes } from './faceted/sizes.ts';
import { gapSizes } from './gap-sizes.ts';
import { edgeSizes, outlineSizes } from './outline-sizes.ts';
import { shockLayerSizes, type SupersonicStream } from './shock-layer.ts';
import type { Demand } from './tree.ts';
import { surfaceSizes, type WallSize, type WallSizing } from './wall-sizes.ts';

/** By dimension, how much cells may grow per unit of distance: two for each level, or one. */
const GROWTH = [0, 0, 0.5, 1];
/** How much more of a curved wall a 3D cell may hold. Halving it costs four times the cells. */
const SPACE_ANGLE = 1.5;
/** Of its distance from the origin. In a smaller cut cell, round-off would spoil the rules. */
const LEAST_CELL = 1e-6;

export interface Sizing extends WallSizing {
  domain: Box;
  /** The size of the largest body. */
  bodySize: number;
  /** Absent where the flow leaves no wake. `length` is how far it stays fully resolved, and `across` the most cells that its width needs. */
  wake?: { direction: Point; length: number; across?: number };
  /** The direction of a steady, inviscid, plane stream, whose lift the trailing edges set. */
  kuttaStream?: Point;
  supersonic?: SupersonicStream;
  /** Shocks run far from the walls, so within this reach cells grow from this size at a lower rate. */
  slowGrowth?: { rate: number; reach: number; size: number };
  /** No-slip sides of the domain. */
  walledSides: Box[];
}

const isLarger = (cell: Box, size: number): boolean =>
  cell.max.some((high, k) => high - cell.min[k] > size * (1 + 1e-9));

/** Cells of `size` at `source`, and larger with distance from it. */
function around(source: Box, size: number, slow?: Sizing['slowGrowth']): Demand {
  const growth = GROWTH[source.min.length];
  return (cell) => {
    const gap = Math.max(0, boxGap(cell, source) - size / 2);
    const spared = slow ? (growth - slow.rate) * Math.min(gap, slow.reach) : 0;
    return isLarger(cell, size + growth * gap - spared);
  };
}

/** Cells of `size` inside a box, and no demand on others. */
export function within(region: Box, size: number): Demand {
  return (cell) =>
    isLarger(cell, size) &&
    cell.min.every((low, k) => low < region.max[k] && cell.max[k] > region.min[k]);
}

/** A row of boxes down the wake, twice as coarse as the wall at first, and then ever coarser. */
function wakeDemands({ points }: Surface, { wallSize, bodySize, wake }: Sizing): Demand[] {
  if (!wake) return [];
  const { direction, length, across = Infinity } = wake;
  const stations = points.map((point) => innerProduct(point, direction));
  const { min, max } = boundingBox(stations.map((station) => [station]));
  const shadow = boundingBox(points.map((point, i) => along(point, direction, -stations[i])));
  const start = along(centre(shadow), direction, (min[0] + max[0]) / 2);
  const widths = extent(shadow);
  const reach = widths.map((width) => (widths.length === 2 ? Math.hypot(...widths) : width) / 2);
  const finest = Math.max(2 * wallSize, bodySize / 32, (2 * Math.max(...reach)) / across);
  const demands: Demand[] = [];
  for (let s = 0; s < 40 * length;) {
    const behind = Math.max(0, s - (max[0] - min[0]) / 2);
    const size = finest * Math.max(1, behind / length) ** 1.25;
    const middle = along(start, direction, s);
    demands.push(around({ min: along(middle, reach, -1), max: along(middle, reach, 1) }, size));
    s += size;
  }
  return demands;
}

/** A boundary layer on a side of the domain matters less the farther it is from the bodies. */
function sideDemand(side: Box, bodies: Box, { wallSize }: Sizing): Demand {
  const spread = side.min.length === 3 ? 0.5 : 0.1;
  return (cell) => around(side, 2 * wallSize + spread * boxGap(cell, bodies))(cell);
}

function planeSizes(outline: readonly Loop[], sizing: Sizing): WallSize[] {
  const { domain, kuttaStream } = sizing;
  const sizes = [
    ...outline.flatMap((loop) => outlineSizes(loop, sizing)),
    ...outline.flatMap((loop) => (kuttaStream ? edgeSizes(loop, kuttaStream, sizing) : [])),
    ...gapSizes(outline, domain, sizing),
  ];
  return sizes.map(({ place, size }) => {
    const least = Math.min(LEAST_CELL * Math.hypot(...place.min), sizing.cornerSize);
    return { place, size: Math.max(size, least) };
  });
}

export function automaticDemands(geometry: Geometry, sizing: Sizing): Demand[] {
  const { outline, levelSet, facets, surfaces } = geometry;
  const { supersonic, slowGrowth } = sizing;
  const bodies = boundingBox(surfaces.flatMap(({ points }) => points));
  // A wall size coarser than the usual angle on a round body is taken at its word.
  const wallAngle = Math.max(sizing.wallAngle, (2.02 * sizing.wallSize) / sizing.bodySize);
  const spatial = { ...sizing, wallAngle: SPACE_ANGLE * wallAngle };
  const walls =
    outline.length > 0
      ? planeSizes(outline, { ...sizing, wallAngle })
      : facets
        ? facetedSizes(facets, sizing.domain, spatial)
        : surfaceSizes(levelSet, sizing.domain, spatial);
  return [
    ...walls.map(({ place, size }) => around(place, size)),
    ...(slowGrowth ? walls.map(({ place }) => around(place, slowGrowth.size, slowGrowth)) : []),
    ...(supersonic ? shockLayerSizes(geometry, supersonic) : []).map(({ place, size }) =>
      around(place, size),
    ),
    ...surfaces.flatMap((surface) => wakeDemands(surface, sizing)),
    ...sizing.walledSides.map((side) => sideDemand(side, bodies, sizing)),
  ];
}

/** Root cells, 4 to 8 across the domain's shortest axis, that halve down to at most `size`. */
export function rootShape(domain: Box, size: number): number[] {
  const sides = extent(domain);
  const levels = Math.max(0, Math.floor(Math.log2(Math.min(...sides) / (4 * size)) + 1e-9));
  return range(sides.length).map((k) => Math.ceil(sides[k] / (size * 2 ** levels) - 1e-9));
}
