import { pointOf } from '../mesh/simplex.ts';
import { innerProduct, multiIndices } from '../numerics/arrays.ts';
import {
  between,
  boundingBox,
  boxGap,
  centre,
  centroid,
  difference,
  perpendicular,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { isOnSide, isTree } from './cell-sides.ts';
import { contour, outline } from './contour.ts';
import { Grid } from './grid.ts';
import { boxLattice, simplexLattice, SQUARE_BORDER } from './lattices.ts';
import { hullOf, sizeOf, type Layout, type Patch } from './layout.ts';
import { subdivisions, tessellate, type Division, type Tiles } from './tessellate.ts';

/** In 2D, a line. The normal may have any length. */
export interface Plane {
  normal: Point;
  origin: Point;
}

export interface Slice {
  /** Triangles in 3D, and segments in 2D. */
  grid: Grid;
  /** In 3D, the borders of the cells. */
  edges: Grid;
}

/** Of the smallest cell: a plane along the sides of cells is moved this far into one row of them. */
const NUDGE = 1e-9;

type Height = (point: Point) => number;

/** The polygon in which a plane meets a box, turning about the normal. */
function boxSection({ min, max }: Box, height: Height, normal: Point): Tiles {
  const points = multiIndices([2, 2, 2]).flatMap((ends) => {
    const corner = ends.map((end, k) => (end ? max : min)[k]);
    return ends.flatMap((end, k) => {
      const other = corner.with(k, max[k]);
      const [a, b] = [height(corner), height(other)];
      return end || a < 0 === b < 0 ? [] : [between(corner, other, a / (a - b))];
    });
  });
  if (points.length === 0) return { points, cells: [] };
  const middle = centroid(points);
  const first = difference(points[0], middle);
  const second = perpendicular([normal, first]);
  const angles = points.map((point) => {
    const arm = difference(point, middle);
    return Math.atan2(innerProduct(arm, second), innerProduct(arm, first));
  });
  return { points, cells: [[...points.keys()].sort((a, b) => angles[a] - angles[b])] };
}

function sectionOf(patch: Patch, height: Height, normal: Point, detail: number): Tiles {
  if (normal.length === 3 && !patch.simplices) return boxSection(patch, height, normal);
  const isBent = patch.simplices?.some((simplex) => simplex.bends);
  const simplices = patch.simplices?.filter((simplex) => {
    const heights = hullOf(simplex).map(height);
    return Math.min(...heights) < 0 && Math.max(...heights) >= 0;
  });
  const tiles = tessellate({ ...patch, simplices }, isBent ? Math.max(detail, 3) : 1);
  return contour(tiles, tiles.points.map(height));
}

/** What a box holds of a convex polygon, or of a segment. */
function clip(polygon: Point[], { min, max }: Box): Point[] {
  const isSegment = polygon.length === 2;
  const depths = min.flatMap((_, k): Height[] => [
    (point) => point[k] - min[k],
    (point) => max[k] - point[k],
  ]);
  return depths.reduce(
    (points, depth) =>
      points.flatMap((point, i) => {
        const next = isSegment ? points[1] : points[(i + 1) % points.length];
        const [a, b] = [depth(point), depth(next)];
        const kept = a < 0 ? [] : [point];
        return a < 0 === b < 0 ? kept : [...kept, between(point, next, a / (a - b))];
      }),
    polygon,
  );
}

/** Divides a segment, or each triangle of a polygon, into tiles no longer than `spacing`. */
function addDivided(grid: Grid, polygon: Point[], spacing: number, patch: number): void {
  if (polygon.length <= grid.dimension) return;
  const count = Math.max(1, Math.ceil(sizeOf(boundingBox(polygon)) / spacing - 1e-6));
  const { points, cells } = simplexLattice(grid.dimension, count);
  for (let last = grid.dimension; last < polygon.length; last++) {
    const corners = [polygon[0], ...polygon.slice(last + 1 - grid.dimension, last + 1)];
    grid.add({ points: points.map((shares) => pointOf({ corners }, shares)), cells }, patch);
  }
}

const overlapOf = (a: Box, b: Box): Box => ({
  min: a.min.map((x, k) => Math.max(x, b.min[k])),
  max: a.max.map((x, k) => Math.min(x, b.max[k])),
});

/** The common case, at a fraction of the cost: a box in a plane across an axis, whose normal has this sign. */
function addRectangle(
  { grid, edges }: Slice,
  { min, max }: Box,
  axis: number,
  sign: number,
  level: number,
  count: number,
  patch: number,
): void {
  const [u, v] = [(axis + 3 + sign) % 3, (axis + 3 - sign) % 3];
  if (min[u] >= max[u] || min[v] >= max[v]) return;
  const place = ([s, t]: number[]): Point => {
    const point = min.with(axis, sign * level);
    point[u] = (1 - s) * min[u] + s * max[u];
    point[v] = (1 - t) * min[v] + t * max[v];
    return point;
  };
  const { points, cells } = boxLattice(2, count);
  const first = grid.add({ points: points.map(place), cells: [] }, patch);
  for (const [a, b, c, d] of cells) {
    grid.addCell([a, b, c], first);
    grid.addCell([a, c, d], first);
  }
  edges.add({ points: boxLattice(2, 1).points.map(place), cells: [SQUARE_BORDER] }, patch);
}

/** The fluid in a plane, with `detail` tiles across each cell. With `within`, the part in that box. */
export function sliceOf(
  layout: Layout,
  plane: Plane,
  detail: number | Division,
  within?: Box,
): Slice {
  const { domain, patches } = layout;
  const length = Math.hypot(...plane.normal);
  const normal = plane.normal.map((component) => component / length);
  const exact = innerProduct(normal, plane.origin);
  const smallest = patches.reduce((least, patch) => Math.min(least, sizeOf(patch)), Infinity);
  const inward = innerProduct(normal, centre(domain)) < exact ? -1 : 1;
  const level = exact + inward * Math.max(NUDGE * smallest, 1e-15 * Math.abs(exact));
  const height: Height = (point) => innerProduct(normal, point) - level;

  const isMet = (patch: Patch): boolean => {
    let [low, high] = [-level, -level];
    for (let k = 0; k < normal.length; k++) {
      low += normal[k] * (normal[k] > 0 ? patch.min : patch.max)[k];
      high += normal[k] * (normal[k] > 0 ? patch.max : patch.min)[k];
    }
    return low < 0 && high >= 0 && (!within || boxGap(patch, within) === 0);
  };
  const met = [...patches.keys()].filter((index) => isMet(patches[index]));
  const countOf =
    typeof detail === 'number'
      ? (): number => subdivisions(detail, 2 * met.length, normal.length - 1)
      : detail(met.map((index) => patches[index]));
  const axis = normal.length === 3 ? normal.findIndex((part) => Math.abs(part) === 1) : -1;
  const slice = { grid: new Grid(normal.length - 1), edges: new Grid(1) };
  const shown = (points: Point[]): Point[] => (within ? clip(points, within) : points);
  const hasBoxes = isTree(layout);
  for (const index of met) {
    const count = countOf(patches[index]);
    if (axis >= 0 && !patches[index].simplices) {
      const box = within ? overlapOf(patches[index], within) : patches[index];
      addRectangle(slice, box, axis, normal[axis], level, count, index);
      continue;
    }
    const section = sectionOf(patches[index], height, normal, count);
    const spacing = sizeOf(patches[index]) / count;
    for (const cell of section.cells) {
      const polygon = cell.map((corner) => section.points[corner]);
      addDivided(slice.grid, shown(polygon), spacing, index);
    }
    const isFaceted = hasBoxes && patches[index].simplices?.every(({ bends }) => !bends);
    for (const edge of normal.length === 3 ? outline(section) : [])
      if (!isFaceted || isOnSide(edge, section.points, patches[index]))
        addDivided(slice.edges, shown(edge), Infinity, index);
  }
  return slice;
}
