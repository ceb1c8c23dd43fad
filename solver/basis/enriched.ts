import { addScaled } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { orthonormalCombinations, type Basis } from './basis.ts';
import {
  exponents,
  functionDegrees,
  spaceGradients,
  spaceValues,
  type PolynomialSpace,
} from './space.ts';

/** A continuous function ψ whose products with the polynomials join a basis. Its gradient is `slope` times `direction`. */
export type Profile = (point: Point) => { value: number; slope: number; direction: Point };

/**
 * A product that those before it match to this share adds next to nothing. It would act as a
 * polynomial of a degree too high for the rule, and spoil the conditioning.
 */
const DEPENDENCE = 1e-5;

function timesEach(plain: Float64Array, factors: readonly number[]): Float64Array {
  const all = new Float64Array(plain.length * factors.length);
  factors.forEach((factor, i) =>
    addScaled(all.subarray(i * plain.length, (i + 1) * plain.length), factor, plain),
  );
  return all;
}

/** The Legendre products, each of them times ψ, and each times its slope. The last serve derivatives alone. */
export function enrichedValues(
  space: PolynomialSpace,
  profile: Profile,
  point: Point,
): Float64Array {
  const { value, slope } = profile(point);
  return timesEach(spaceValues(space, point), [1, value, slope]);
}

/** Of the first two kinds, as [axis][function]. */
export function enrichedGradients(
  space: PolynomialSpace,
  profile: Profile,
  point: Point,
): Float64Array[] {
  const [plain, { value, slope, direction }] = [spaceValues(space, point), profile(point)];
  return spaceGradients(space, point).map((slopes, k) => {
    const row = timesEach(slopes, [1, value]);
    addScaled(row.subarray(plain.length), slope * direction[k], plain);
    return row;
  });
}

/**
 * Orthonormal combinations of `enrichedValues`, given as [point][function]. `basis` has the polynomials,
 * and then the products with ψ up to the highest degree at which all are independent. `beyond` has
 * what their derivatives need besides. Elements share kernels if they have as many of each, so it is
 * filled up with zeros.
 */
export function enrichedBasis(
  space: PolynomialSpace,
  values: readonly Float64Array[],
  weights: readonly number[],
): { basis: Basis; beyond: Basis } | undefined {
  const [plain, degrees] = [exponents(space).length, functionDegrees(space)];
  const trial = orthonormalCombinations(
    values.map((row) => row.subarray(0, 2 * plain)),
    weights,
    DEPENDENCE,
  );
  if (trial.slice(0, plain).some((row, i) => row[i] === 0)) return undefined;
  const spoilt = Math.min(...degrees.filter((_, i) => trial[plain + i][plain + i] === 0));
  const isKept = (i: number): boolean => i < plain || i >= 2 * plain || degrees[i - plain] < spoilt;
  if (!isKept(plain)) return undefined;
  const kept = values.map((row) => row.map((value, i) => (isKept(i) ? value : 0)));
  const all = orthonormalCombinations(kept, weights, DEPENDENCE);
  return {
    basis: all
      .slice(0, 2 * plain)
      .filter((_, i) => isKept(i))
      .map((row) => row.slice(0, 2 * plain)),
    beyond: all.slice(2 * plain),
  };
}
