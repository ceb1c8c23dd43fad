import { multiIndices, product, range, total } from '../numerics/arrays.ts';
import { gaussJacobi, type Rule } from '../numerics/quadrature.ts';
import { determinant, difference, type Point } from '../numerics/space.ts';

/** A triangle or tetrahedron, straight or quadratic. Its corners are in positive order. */
export interface Simplex {
  corners: Point[];
  /** How far the middle of each edge of `EDGES` lies from its chord. Absent where all are straight. */
  bends?: (Point | undefined)[];
}

/** The first one is a segment's, and the first three are a triangle's. */
export const EDGES = [
  [0, 1],
  [0, 2],
  [1, 2],
  [0, 3],
  [1, 3],
  [2, 3],
];

export const edgesOf = (corners: readonly unknown[]): number[][] =>
  EDGES.slice(0, (corners.length * (corners.length - 1)) / 2);

/** By dimension, the side across from each corner, in the order whose normal points outward. */
export const SIDES: Record<number, number[][]> = {
  2: [
    [1, 2],
    [2, 0],
    [0, 1],
  ],
  3: [
    [1, 2, 3],
    [0, 3, 2],
    [0, 1, 3],
    [0, 2, 1],
  ],
};

export const spansOf = ([first, ...rest]: readonly Point[]): Point[] =>
  rest.map((corner) => difference(corner, first));

/** Of the straight simplex; negative if its corners are in the other order. */
export function simplexVolume(corners: readonly Point[]): number {
  return determinant(spansOf(corners)) / (corners.length === 3 ? 2 : 6);
}

/** The straight simplex's corners' shares in a point, which are all positive inside it. */
export function barycentric(corners: readonly Point[], point: Point): number[] {
  const volume = simplexVolume(corners);
  return corners.map((_, i) => simplexVolume(corners.with(i, point)) / volume);
}

/** The point in which the corners have these shares. */
export function pointOf({ corners, bends }: Simplex, shares: readonly number[]): Point {
  const point = corners[0].slice();
  for (let i = 1; i < corners.length; i++)
    for (let k = 0; k < point.length; k++) point[k] += shares[i] * (corners[i][k] - corners[0][k]);
  bends?.forEach((bend, e) => {
    const share = 4 * shares[EDGES[e][0]] * shares[EDGES[e][1]];
    if (bend) for (let k = 0; k < point.length; k++) point[k] += share * bend[k];
  });
  return point;
}

const referenceRules = new Map<number, Rule>();

/** A collapsed Gauss rule on the unit simplex, exact to this degree. Its points are the corners' shares. */
export function referenceRule(dimension: number, exactness: number): Rule {
  const key = 4 * exactness + dimension;
  let rule = referenceRules.get(key);
  if (rule) return rule;
  const lines = range(dimension).map((k) => gaussJacobi(Math.ceil((exactness + 1) / 2), k));
  rule = { points: [], weights: [] };
  for (const index of multiIndices(lines.map((line) => line.nodes.length))) {
    const nodes = index.map((i, k) => lines[k].nodes[i]);
    const shares = nodes.map((x, k) => x * product(nodes.slice(k + 1).map((later) => 1 - later)));
    rule.points.push([1 - total(shares), ...shares]);
    rule.weights.push(product(index.map((i, k) => lines[k].weights[i])));
  }
  referenceRules.set(key, rule);
  return rule;
}

/** Exact to this degree on a straight simplex. Points where a bent one folds over are left out. */
export function simplexRule(simplex: Simplex, exactness: number): Rule {
  const { corners, bends } = simplex;
  const { points, weights } = referenceRule(corners.length - 1, exactness);
  const spans = spansOf(corners);
  const straight = determinant(spans);
  const tangents = spans.map((span) => [...span]);
  function stretchAt(shares: Point): number {
    for (let axis = 0; axis < spans.length; axis++)
      for (let k = 0; k < spans.length; k++) tangents[axis][k] = spans[axis][k];
    bends?.forEach((bend, e) => {
      const [i, j] = EDGES[e];
      for (let axis = 0; bend && axis < spans.length; axis++) {
        const first = i === axis + 1 ? shares[j] : i === 0 ? -shares[j] : 0;
        const slope = 4 * (first + (j === axis + 1 ? shares[i] : 0));
        for (let k = 0; k < spans.length; k++) tangents[axis][k] += slope * bend[k];
      }
    });
    return determinant(tangents);
  }
  const rule: Rule = { points: [], weights: [] };
  points.forEach((shares, q) => {
    const weight = weights[q] * (bends ? stretchAt(shares) : straight);
    if (!(weight > 0)) return;
    rule.points.push(pointOf(simplex, shares));
    rule.weights.push(weight);
  });
  return rule;
}
