import { continuesWall, vertices, type Loop } from '../geometry/curve.ts';
import { innerProduct, range } from '../numerics/arrays.ts';
import {
  along,
  boundingBox,
  boxGap,
  distance,
  extent,
  turningAngle,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { sharpCorners } from './cut-cells.ts';
import type { Demand } from './tree.ts';

/** Cells may grow by this much per unit of distance: about two cells for each level. */
const GROWTH = 0.5;
/** How much finer than the wall's cells tight curves may get. */
const CURVE_REFINEMENT = 16;

export interface Sizing {
  wallSize: number;
  cornerSize: number;
  /** The size of the largest body. */
  bodySize: number;
  /** Radians of a curved wall that one cell may hold. */
  wallAngle: number;
  /** Absent where the flow leaves no wake. `length` is how far it stays fully resolved. */
  wake?: { direction: Point; length: number };
  /** No-slip sides of the domain. */
  walledSides: Box[];
}

const isLarger = (cell: Box, size: number): boolean =>
  Math.max(...extent(cell)) > size * (1 + 1e-9);

/** Cells of `size` at `source`, and larger with distance from it. */
function around(source: Box, size: number): Demand {
  return (cell) => isLarger(cell, size + GROWTH * Math.max(0, boxGap(cell, source) - size / 2));
}

/** Cells of `size` inside a box, and no demand on others. */
export function within(region: Box, size: number): Demand {
  return (cell) =>
    isLarger(cell, size) &&
    cell.min.every((low, k) => low < region.max[k] && cell.max[k] > region.min[k]);
}

function wallDemands(loop: Loop, { wallSize, bodySize, wallAngle, cornerSize }: Sizing): Demand[] {
  // A wall size coarser than the usual angle on a round body is taken at its word.
  const angle = Math.max(wallAngle, (2.02 * wallSize) / bodySize);
  const alongWall = loop.map((edge, i) => {
    const next = loop[(i + 1) % loop.length];
    const turn = continuesWall(edge, next) ? turningAngle(edge.start, edge.end, next.end) : 0;
    const radius = distance(edge.start, next.end) / (2 * Math.sin(turn));
    const size = Math.min(
      wallSize,
      Math.max(angle * radius || wallSize, wallSize / CURVE_REFINEMENT),
    );
    return around(boundingBox([edge.start, edge.end]), size);
  });
  const atCorners = sharpCorners(loop).map((corner) =>
    around({ min: corner, max: corner }, cornerSize),
  );
  return [...alongWall, ...atCorners];
}

/** A row of boxes down the wake, twice as coarse as the wall at first, and then ever coarser. */
function wakeDemands(loop: Loop, { wallSize, bodySize, wake }: Sizing): Demand[] {
  if (!wake) return [];
  const { direction, length } = wake;
  const normal = [-direction[1], direction[0]];
  const { min, max } = boundingBox(
    vertices(loop).map((point) => [innerProduct(point, direction), innerProduct(point, normal)]),
  );
  const start = along(
    along([0, 0], direction, (min[0] + max[0]) / 2),
    normal,
    (min[1] + max[1]) / 2,
  );
  const halfWidth = (max[1] - min[1]) / 2;
  const demands: Demand[] = [];
  for (let s = 0; s < 40 * length;) {
    const behind = Math.max(0, s - (max[0] - min[0]) / 2);
    const size = Math.max(2 * wallSize, bodySize / 32) * Math.max(1, behind / length) ** 1.25;
    const middle = along(start, direction, s);
    demands.push(
      around(
        { min: along(middle, [1, 1], -halfWidth), max: along(middle, [1, 1], halfWidth) },
        size,
      ),
    );
    s += size;
  }
  return demands;
}

/** A boundary layer on a side of the domain matters less the farther it is from the bodies. */
function sideDemand(side: Box, bodies: Box, { wallSize }: Sizing): Demand {
  return (cell) => around(side, 2 * wallSize + 0.1 * boxGap(cell, bodies))(cell);
}

export function automaticDemands(outline: readonly Loop[], sizing: Sizing): Demand[] {
  const bodies = boundingBox(outline.flatMap(vertices));
  return [
    ...outline.flatMap((loop) => [...wallDemands(loop, sizing), ...wakeDemands(loop, sizing)]),
    ...sizing.walledSides.map((side) => sideDemand(side, bodies, sizing)),
  ];
}

/** Root cells, 4 to 8 across the domain's shortest axis, that halve down to at most `size`. */
export function rootShape(domain: Box, size: number): number[] {
  const sides = extent(domain);
  const levels = Math.max(0, Math.floor(Math.log2(Math.min(...sides) / (4 * size)) + 1e-9));
  return range(sides.length).map((k) => Math.ceil(sides[k] / (size * 2 ** levels) - 1e-9));
}
