import { keyOf, type CellMesh, type CellShape } from '../../../../solver/mesh/cell-mesh.ts';
import { faceRule } from '../../../../solver/mesh/rules.ts';
import { simplexRule } from '../../../../solver/mesh/simplex.ts';
import type { Background } from '../../../../solver/mesh/unstructured/background.ts';
import { pick, TOPOLOGIES } from '../../../../solver/mesh/unstructured/shapes.ts';
import { multiIndices, range, total } from '../../../../solver/numerics/arrays.ts';
import { along, centre, centroid, type Point } from '../../../../solver/numerics/space.ts';

export const OPTIONS = { periodic: [false, false, false], firstBoundary: 10 };

export function randomNumbers(seed: number): () => number {
  let state = seed + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  range(3).forEach(next);
  return next;
}

/** How each shape divides a box, whose corners count with x fastest, and whose middle is 8. */
const DIVISIONS: Record<CellShape, string> = {
  triangle: '013 032',
  quadrilateral: '0132',
  tetrahedron: '0137 0157 0237 0267 0457 0467',
  hexahedron: '01324576',
  prism: '013457 032476',
  pyramid: '01328 45768 01548 23768 02648 13758',
};

export const SHAPES = Object.keys(DIVISIONS) as CellShape[];

/** The unit square or cube in `count` boxes along each axis, taken through `map`. */
export function gridMesh(
  shape: CellShape,
  count: number,
  {
    map = (point: Point) => point,
    isCurved = false,
    keeps = (() => true) as (box: number[]) => boolean,
  } = {},
): CellMesh {
  const { dimension, edges, sides } = TOPOLOGIES[shape];
  const cube = (size: number) => multiIndices(range(dimension).map(() => size));
  const grid = cube(count + 1);
  const nodeAt = (index: number[]) => index.reduceRight((flat, i) => flat * (count + 1) + i, 0);
  const cells = cube(count)
    .filter(keeps)
    .flatMap((box) => {
      const corners = cube(2).map((offset) => nodeAt(along(box, offset, 1)));
      if (shape === 'pyramid') corners.push(grid.push(box.map((i) => i + 0.5)) - 1);
      return DIVISIONS[shape]
        .split(' ')
        .map((word) => ({ shape, corners: pick(corners, [...word].map(Number)) }));
    });
  const place = (point: Point) => map(point.map((x) => x / count));
  const middles = new Map<string, Point>();
  for (const { corners } of isCurved ? cells : []) {
    for (const part of [...edges, ...sides.filter(({ length }) => length === 4)]) {
      const ends = pick(corners, part);
      middles.set(keyOf(ends), place(centroid(pick(grid, ends))));
    }
  }
  return { dimension, nodes: grid.map(place), cells, middles, names: new Map() };
}

export const volumeOf = ({ pieces }: Background) => total(pieces.map(({ volume }) => volume));

/** The worst relative gap between ∫∇f over a cell and ∮f n round it, for f = 1 and a quadratic. */
export function divergenceGap({ pieces, faces }: Background): number {
  const frames = pieces.map(({ cell }) => {
    const size = Math.max(...along(cell.max, cell.min, -1));
    return { origin: centre(cell), size };
  });
  const slopes = [0.7, -0.4, 0.5];
  const linear = (piece: number, point: Point) => {
    const { origin, size } = frames[piece];
    return 1 + total(point.map((x, k) => (slopes[k] * (x - origin[k])) / size));
  };
  const gaps = pieces.map(({ simplices = [], cell }, piece) => {
    const gap = cell.min.flatMap(() => [0, 0]);
    for (const simplex of simplices) {
      const { points, weights } = simplexRule(simplex, simplex.bends ? 5 : 1);
      const integral = total(weights.map((w, q) => w * 2 * linear(piece, points[q])));
      cell.min.forEach((_, k) => (gap[2 * k] += (integral * slopes[k]) / frames[piece].size));
    }
    return gap;
  });
  for (const { left, right, shift, patch } of faces) {
    const { points, weights, normals } = faceRule(patch, 2);
    const add = (piece: number, sign: number, offset?: Point) =>
      points.forEach((point, q) => {
        const f = linear(piece, offset ? along(point, offset, 1) : point) ** 2;
        normals[q].forEach((n, k) => {
          gaps[piece][2 * k] -= sign * weights[q] * n * f;
          gaps[piece][2 * k + 1] -= sign * weights[q] * n;
        });
      });
    add(left, 1);
    if (right !== undefined) add(right, -1, shift);
  }
  return gaps.reduce(
    (worst, gap, i) => Math.max(worst, Math.hypot(...gap) / (pieces[i].cell.shape?.surface ?? 0)),
    0,
  );
}
