import { refuse } from '../../errors/input-error.ts';
import { boundingBox, centroid, extent, type Box, type Point } from '../../numerics/space.ts';
import { keyOf, type CellMesh } from '../cell-mesh.ts';
import { edgesOf, SIDES } from '../simplex.ts';
import type { Demand } from '../tree.ts';
import { Bisection, type Judge } from './bisection.ts';
import { Rounding } from './rounding.ts';
import { pick, rimOf } from './shapes.ts';

/** Root boxes across a round domain, so that a quadratic edge follows its border closely. */
const LEAST_ROUND_SHAPE = 4;
/** Of its size: how far beyond the box of a moved simplex its descendants may lie. */
const DRIFT = 0.3;

export interface SimplexRequest {
  domain: Box;
  /** Whether to mesh the disc or ball in `domain`, which is then a square or cube. */
  isRound: boolean;
  /** Root boxes along each axis. A round domain takes the most of them along all. */
  shape: number[];
  periodic: boolean[];
  demands: Demand[];
  /** Where the nodes of a round domain should stay on their grid. */
  core?: Box;
}

function roundShape({ domain, shape, periodic }: SimplexRequest): number[] {
  const sides = extent(domain);
  if (Math.max(...sides) > (1 + 1e-9) * Math.min(...sides))
    refuse('domain', 'a round domain needs min and max to span the same length along every axis');
  if (periodic.includes(true)) refuse('domain.boundaries', 'a round domain has no periodic sides');
  let count = Math.max(...shape);
  while (count < LEAST_ROUND_SHAPE) count *= 2;
  return shape.map(() => count);
}

/** Whether a simplex crosses a diagonal plane of a cube of this width, where rounding has a crease. */
function crossesDiagonal(corners: readonly Point[], width: number): boolean {
  const changesSign = (level: (point: Point) => number): boolean =>
    corners.some((point) => level(point) < 0) && corners.some((point) => level(point) > 0);
  return edgesOf(corners[0]).some(
    ([i, j]) => changesSign((at) => at[i] - at[j]) || changesSign((at) => at[i] + at[j] - width),
  );
}

/** Names the faces on the border of the grid, and takes their edges out to the circle or sphere. */
function roundBorder(mesh: CellMesh, grid: Point[], width: number, rounding: Rounding): void {
  for (const { corners } of mesh.cells) {
    for (const side of SIDES[mesh.dimension]) {
      const face = pick(corners, side);
      const isOnBorder = grid[face[0]].some(
        (x, k) => (x === 0 || x === width) && face.every((node) => grid[node][k] === x),
      );
      if (!isOnBorder) continue;
      mesh.names.set(keyOf(face), 'outer');
      for (const edge of rimOf(face))
        mesh.middles.set(keyOf(edge), rounding.project(centroid(pick(mesh.nodes, edge))));
    }
  }
}

/** A conforming mesh of triangles or tetrahedra, graded until no demand objects to the box of any. */
export function generateSimplices(request: SimplexRequest): CellMesh {
  const { domain, isRound, periodic, demands, core } = request;
  const shape = isRound ? roundShape(request) : request.shape;
  const rounding = isRound ? new Rounding(domain, core) : undefined;
  const bisection = new Bisection(shape, periodic, demands);
  const grid = bisection.nodes;
  const nodes: Point[] = [];
  const isMoved: boolean[] = [];

  const placeNewNodes = (): void => {
    while (nodes.length < grid.length) {
      const point = grid[nodes.length].map((x, k) =>
        x === shape[k]
          ? domain.max[k]
          : domain.min[k] + (x / shape[k]) * (domain.max[k] - domain.min[k]),
      );
      const moved = rounding?.move(point) ?? point;
      nodes.push(moved);
      isMoved.push(moved !== point);
    }
  };
  const reach = Math.max(...domain.min.map(Math.abs), ...domain.max.map(Math.abs));

  const judge: Judge<Demand[]> = (corners, candidates) => {
    placeNewNodes();
    const isBent = isRound && corners.some((node) => isMoved[node]);
    if (isBent && crossesDiagonal(pick(grid, corners), shape[0]))
      return { isLarge: true, state: candidates };
    if (candidates.length === 0) return { isLarge: false, state: candidates };
    const box = boundingBox(pick(nodes, corners));
    const size = Math.max(...extent(box));
    if (size <= 1e-10 * reach)
      refuse('mesh', 'its cells would be too small for the size and place of the domain');
    const margin = DRIFT * size;
    const wide = isBent
      ? { min: box.min.map((x) => x - margin), max: box.max.map((x) => x + margin) }
      : box;
    const state = candidates.filter((demand) => demand(wide));
    return { isLarge: isBent ? state.some((demand) => demand(box)) : state.length > 0, state };
  };

  const dimension = shape.length === 2 ? 2 : 3;
  const cells = bisection
    .refine(judge)
    .map((corners) => ({ shape: dimension === 2 ? 'triangle' : 'tetrahedron', corners }) as const);
  const mesh: CellMesh = { dimension, nodes, cells, middles: new Map(), names: new Map() };
  if (rounding) roundBorder(mesh, grid, shape[0], rounding);
  return mesh;
}
