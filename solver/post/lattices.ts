import { simplexVolume } from '../mesh/simplex.ts';
import { multiIndices, range } from '../numerics/arrays.ts';

/** A reference shape in equal cells. They are shared, and must not be changed. */
export interface Lattice {
  points: number[][];
  cells: number[][];
}

/** Of a line, a quadrilateral and a hexahedron, in VTK's order. */
export const BOX_CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 1],
];

/** By dimension, Kuhn's simplices of a box, all positive: each climbs the axes in another order. */
export const BOX_SIMPLICES: Record<number, number[][]> = {
  1: [[0, 1]],
  2: [
    [0, 1, 2],
    [0, 2, 3],
  ],
  3: [
    [0, 1, 2, 6],
    [0, 2, 3, 6],
    [0, 3, 7, 6],
    [0, 7, 4, 6],
    [0, 4, 5, 6],
    [0, 5, 1, 6],
  ],
};

/** The way round the points of `boxLattice(2, 1)`. */
export const SQUARE_BORDER = [0, 1, 3, 2, 0];

const boxes: Lattice[][] = [[], [], [], []];
const simplices: Lattice[][] = [[], [], [], []];

/** Its points lie in the unit box. */
export function boxLattice(dimension: number, count: number): Lattice {
  const shape = (side: number): number[] => range(dimension).map(() => side);
  return (boxes[dimension][count] ??= {
    points: multiIndices(shape(count + 1)).map((index) => index.map((i) => i / count)),
    cells: multiIndices(shape(count)).map((index) =>
      BOX_CORNERS.slice(0, 2 ** dimension).map((corner) =>
        index.reduce((flat, i, k) => flat + (i + corner[k]) * (count + 1) ** k, 0),
      ),
    ),
  });
}

/** Freudenthal's division: the Kuhn simplices of a box's lattice in which x ≥ y ≥ z. */
function divideSimplex(dimension: number, count: number): Lattice {
  const box = boxLattice(dimension, count);
  const points: number[][] = [];
  const numbers = box.points.map((point) => {
    const shares = [1, ...point].map((x, k) => x - (point[k] ?? 0));
    return shares.every((share) => share >= 0) ? points.push(shares) - 1 : -1;
  });
  const isPositive = (cell: number[]): boolean =>
    dimension === 1 || simplexVolume(cell.map((corner) => points[corner].slice(1))) > 0;
  const cells = box.cells
    .flatMap((cell) => BOX_SIMPLICES[dimension].map((part) => part.map((i) => numbers[cell[i]])))
    .filter((cell) => !cell.includes(-1))
    .map((cell) => (isPositive(cell) ? cell : [cell[1], cell[0], ...cell.slice(2)]));
  return { points, cells };
}

/** Its points are the shares of the corners, and its cells are turned as the simplex is. */
export function simplexLattice(dimension: number, count: number): Lattice {
  return (simplices[dimension][count] ??= divideSimplex(dimension, count));
}
