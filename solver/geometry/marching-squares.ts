import type { ScalarField } from '../case/formula.ts';
import { findRoot } from '../numerics/roots.ts';
import { between, extent, type Box, type Point } from '../numerics/space.ts';

/**
 * Closed polygons with their vertices on the zero contour and the negative side on their left.
 * Everything on the border of the lattice of `cells` × `cells` squares counts as positive.
 */
export function marchSquares(level: ScalarField, box: Box, cells: number): Point[][] {
  const width = cells + 3;
  const size = extent(box);
  const position = (node: number): Point => [
    box.min[0] + (((node % width) - 1) / cells) * size[0],
    box.min[1] + ((Math.floor(node / width) - 1) / cells) * size[1],
  ];
  const negative = new Uint8Array(width * width);
  for (let j = 1; j < width - 1; j++) {
    for (let node = j * width + 1; node < (j + 1) * width - 1; node++) {
      negative[node] = level(position(node)) < 0 ? 1 : 0;
    }
  }

  // A lattice edge is numbered by its lower node and its axis.
  const edgeBetween = (a: number, b: number): number =>
    2 * Math.min(a, b) + (Math.abs(a - b) === 1 ? 0 : 1);
  const successors = new Map<number, number>();
  for (let node = 0; node < width * (width - 1) - 1; node++) {
    const count =
      negative[node] + negative[node + 1] + negative[node + width] + negative[node + width + 1];
    if (count % 4 === 0) continue;
    const corners = [node, node + 1, node + width + 1, node + width];
    const crossed = corners
      .map((corner, i) => [corner, corners[(i + 1) % 4]])
      .filter(([a, b]) => negative[a] !== negative[b]);
    const joined = level(between(position(corners[0]), position(corners[2]), 0.5)) < 0;
    crossed.forEach(([a, b], i) => {
      const [c, d] = crossed[(i + (joined ? 1 : crossed.length - 1)) % crossed.length];
      if (negative[a]) successors.set(edgeBetween(a, b), edgeBetween(c, d));
    });
  }

  const polygons: Point[][] = [];
  for (const first of successors.keys()) {
    const polygon: Point[] = [];
    for (
      let edge = first, next = successors.get(edge);
      next !== undefined;
      edge = next, next = successors.get(edge)
    ) {
      successors.delete(edge);
      const node = edge >> 1;
      const [a, b] = [position(node), position(node + (edge & 1 ? width : 1))];
      polygon.push(
        between(
          a,
          b,
          findRoot((t) => level(between(a, b, t)), 0, 1),
        ),
      );
    }
    polygons.push(polygon);
  }
  return polygons;
}
