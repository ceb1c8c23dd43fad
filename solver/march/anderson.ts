import type { Solution } from '../dg/solution.ts';
import { addScaled } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';

/** Relative damping of the least-squares problem, which keeps round-off from steering the run. */
const DAMPING = 1e-3;

const MOST_LEGS = 20;
const MEMORY_BUDGET = 2e9;

/** How many legs are remembered for a solution of this size. Each takes two solutions' room. */
export function legsKept(unknowns: number): number {
  return Math.max(2, Math.min(MOST_LEGS, Math.floor(MEMORY_BUDGET / (16 * unknowns))));
}

/** Solves a small symmetric positive definite system by elimination. Its arguments are overwritten. */
function solve(matrix: Float64Array[], right: number[]): number[] {
  matrix.forEach((pivotRow, i) => {
    matrix.forEach((row, j) => {
      if (j === i) return;
      const factor = row[i] / pivotRow[i];
      addScaled(row, -factor, pivotRow);
      right[j] -= factor * right[i];
    });
  });
  return right.map((value, i) => value / matrix[i][i]);
}

/**
 * Anderson's acceleration (1965) of a march to a steady state. Of the results of the last few legs
 * of the march, it takes the combination whose legs cancel best. That removes the slowly dying
 * sound waves and drifts which would otherwise set the length of the run.
 */
export class Anderson {
  legs: { end: Solution; change: Solution; products: number[] }[] = [];
  private readonly weights: readonly number[];

  /** `weights` make the variables comparable. */
  constructor(weights: readonly number[]) {
    this.weights = weights;
  }

  forget(): void {
    this.legs = [];
  }

  /** Where to start the next leg, given that the last one led from `start` to `end`. */
  extrapolate(start: Solution, end: Solution): Solution {
    const { weights } = this;
    const change = new Float64Array(end.length);
    for (let i = 0; i < end.length; i++)
      change[i] = (end[i] - start[i]) * weights[i % weights.length];
    if (this.legs.length === legsKept(ranks.max(end.length))) {
      this.legs.shift();
      for (const leg of this.legs) leg.products.shift();
    }
    const products = this.legs.map((leg) => ranks.product(leg.change, change));
    this.legs.forEach((leg, i) => leg.products.push(products[i]));
    this.legs.push({
      end: end.slice(),
      change,
      products: [...products, ranks.product(change, change)],
    });

    const gram = this.legs.map((leg, i) =>
      Float64Array.from(leg.products, (value, j) => (i === j ? value * (1 + DAMPING) : value)),
    );
    const shares = solve(
      gram,
      this.legs.map(() => 1),
    );
    const sum = shares.reduce((a, b) => a + b);
    const next = end.slice();
    this.legs.forEach((leg, k) => {
      const share = shares[k] / sum;
      for (let i = 0; i < next.length; i++) next[i] += share * (leg.end[i] - end[i]);
    });
    return next;
  }
}
