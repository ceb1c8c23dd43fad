import { addScaled, total } from '../numerics/arrays.ts';
import { unitVector, type Point } from '../numerics/space.ts';
import { barycentric } from '../mesh/simplex.ts';
import type { Basis } from './basis.ts';
import { toLocal } from './frame.ts';
import { exponents, type PolynomialSpace } from './space.ts';

/** A linear function of the local coordinates: its value at their origin, and then its slopes. */
type Linear = Float64Array;

/** A coordinate times the Legendre product `low` has this `share` of `high`, and the reverse. */
interface Coupling {
  axis: number;
  low: number;
  high: number;
  share: number;
}

const couplingLists = new Map<number[][], Coupling[]>();

function couplingsOf(list: number[][]): Coupling[] {
  let couplings = couplingLists.get(list);
  if (couplings) return couplings;
  const places = new Map(list.map((powers, i) => [powers.join(), i]));
  couplings = list.flatMap((powers, low) =>
    powers.flatMap((n, axis) => {
      const high = places.get(powers.with(axis, n + 1).join());
      const share = (n + 1) / Math.sqrt((2 * n + 1) * (2 * n + 3));
      return high === undefined ? [] : [{ axis, low, high, share }];
    }),
  );
  couplingLists.set(list, couplings);
  return couplings;
}

function barycentricFunctions({ frame }: PolynomialSpace, corners: Point[]): Linear[] {
  const local = corners.map((corner) => toLocal(frame, corner));
  const [atOrigin, ...atUnits] = corners.map((_, k) =>
    barycentric(local, unitVector(corners.length - 1, k - 1)),
  );
  return atOrigin.map((value, i) => Float64Array.of(value, ...atUnits.map((at) => at[i] - value)));
}

/**
 * Dubiner's basis of a straight triangle or tetrahedron, in a total-degree space: Xiao et al. (23),
 * with the weight 2i + 2j + 2 in (23c). Each factor s^n P_n^(α,0)(u / s) has u and s linear, so
 * Jacobi's recurrence runs on the coefficients themselves, and needs no quadrature.
 */
export function dubinerBasis(space: PolynomialSpace, corners: Point[]): Basis {
  if (space.kind !== 'total') throw new Error('The Dubiner basis spans a total-degree space');
  const list = exponents(space);
  const couplings = couplingsOf(list);
  const addProduct = (sum: Float64Array, linear: Linear, factor: Float64Array): Float64Array => {
    addScaled(sum, linear[0], factor);
    for (const { axis, low, high, share } of couplings) {
      sum[high] += share * linear[axis + 1] * factor[low];
      sum[low] += share * linear[axis + 1] * factor[high];
    }
    return sum;
  };
  const shares = barycentricFunctions(space, corners);
  const sums = [shares[0]];
  for (let k = 1; k < shares.length; k++) sums.push(sums[k - 1].map((x, i) => x + shares[k][i]));

  const basis: Basis = [];
  const found = new Map<number, Float64Array>();
  const keyOf = (powers: number[]): number =>
    powers.reduce((key, n) => key * (space.degree + 1) + n);
  const scratch = new Float64Array(list.length);
  for (const powers of list) {
    const axis = powers.findLastIndex((n) => n > 0);
    const polynomial = new Float64Array(list.length);
    if (axis < 0) polynomial[0] = 1;
    else {
      const n = powers[axis];
      const alpha = 2 * total(powers.slice(0, axis)) + axis;
      const [previous, earlier] = [1, 2].map((back) =>
        back > n ? undefined : found.get(keyOf(powers.with(axis, n - back))),
      );
      const [a, b, c] = jacobiStep(n, alpha);
      const s = sums[axis + 1];
      const step = s.map((x, i) => a * (2 * shares[axis + 1][i] - x) + b * x);
      if (previous) addProduct(polynomial, step, previous);
      if (earlier) {
        const scaled = s.map((x) => -c * x);
        addProduct(polynomial, scaled, addProduct(scratch.fill(0), s, earlier));
      }
    }
    found.set(keyOf(powers), polynomial);
    const scale = inverseNorm(powers);
    basis.push(polynomial.map((coefficient) => scale * coefficient));
  }
  return basis;
}

/** a, b and c in P_n = (a x + b) P_(n-1) - c P_(n-2), for the weight (1 - x)^α. */
function jacobiStep(n: number, alpha: number): number[] {
  if (n === 1) return [(alpha + 2) / 2, alpha / 2, 0];
  const m = 2 * n + alpha;
  const divisor = 2 * n * (n + alpha) * (m - 2);
  return [(m - 1) * m * (m - 2), (m - 1) * alpha ** 2, 2 * (n + alpha - 1) * (n - 1) * m].map(
    (term) => term / divisor,
  );
}

/** One over the root mean square of the function with these degrees. */
function inverseNorm(powers: number[]): number {
  let [degree, square] = [0, 1];
  powers.forEach((n, k) => {
    degree += n;
    square *= (2 * degree + k + 1) / (k + 1);
  });
  return Math.sqrt(square);
}
