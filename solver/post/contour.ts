import { innerProduct } from '../numerics/arrays.ts';
import { between, difference, perpendicular, type Point } from '../numerics/space.ts';
import { BOX_SIMPLICES } from './lattices.ts';
import type { Tiles } from './tessellate.ts';

/** Where the level is on the way from `low` to `high`, given the fraction that a line would give. */
export type Crossing = (low: Point, high: Point, fraction: number) => Point;

/**
 * Marching triangles and tetrahedra: where `values`, one for each point, pass through zero. Zero
 * itself counts as above. The normals of the segments or triangles point toward higher values.
 */
export function contour(
  { points, cells }: Tiles,
  values: readonly number[],
  crossing: Crossing = between,
): Tiles {
  const result: Tiles = { points: [], cells: [] };
  const known = new Map<number, number>();
  const cut = (low: number, high: number): number => {
    const key = low * points.length + high;
    let number = known.get(key);
    if (number === undefined) {
      const fraction = values[low] / (values[low] - values[high]);
      number = result.points.push(crossing(points[low], points[high], fraction)) - 1;
      known.set(key, number);
    }
    return number;
  };
  const add = (cell: number[], low: number, high: number): void => {
    const [first, ...rest] = cell.map((corner) => result.points[corner]);
    const normal = perpendicular(rest.map((point) => difference(point, first)));
    const isRising = innerProduct(normal, difference(points[high], points[low])) >= 0;
    result.cells.push(isRising ? cell : cell.reverse());
  };
  const isLow = (corner: number): boolean => values[corner] < 0;
  const isHigh = (corner: number): boolean => values[corner] >= 0;

  for (const cell of cells) {
    if (!cell.some(isLow) || !cell.some(isHigh)) continue;
    const dimension = points[0].length;
    const simplices =
      cell.length === dimension + 1
        ? [cell]
        : BOX_SIMPLICES[dimension].map((part) => part.map((corner) => cell[corner]));
    for (const simplex of simplices) {
      const [lows, highs] = [simplex.filter(isLow), simplex.filter(isHigh)];
      const ring = lows.flatMap((low) => highs.map((high) => cut(low, high)));
      if (ring.length === 4) {
        add([ring[0], ring[1], ring[3]], lows[0], highs[1]);
        add([ring[0], ring[3], ring[2]], lows[1], highs[0]);
      } else if (ring.length === dimension) add(ring, lows[0], highs[0]);
    }
  }
  return result;
}

/** The edges that only one of these polygons has. */
export function outline({ points, cells }: Tiles): Point[][] {
  const single = new Map<number, Point[]>();
  for (const cell of cells) {
    cell.forEach((a, i) => {
      const b = cell[(i + 1) % cell.length];
      const key = Math.min(a, b) * points.length + Math.max(a, b);
      if (!single.delete(key)) single.set(key, [points[a], points[b]]);
    });
  }
  return [...single.values()];
}
