import type { Profile } from '../mesh/mesh.ts';
import type { Rule } from '../numerics/quadrature.ts';
import type { Point } from '../numerics/space.ts';
import { orthonormalCombinations, type Basis } from './basis.ts';
import { spaceGradients, spaceValues, type PolynomialSpace } from './space.ts';

/** A product that those before it match to this share adds nothing, and would cost half the digits. */
const DEPENDENCE = 1e-6;

/** The Legendre products, and then each of them times the profile. */
export function enrichedValues(
  space: PolynomialSpace,
  profile: Profile,
  point: Point,
): Float64Array {
  const [plain, { value }] = [spaceValues(space, point), profile.at(point)];
  return Float64Array.from([...plain, ...plain.map((entry) => entry * value)]);
}

/** [axis][function] */
export function enrichedGradients(
  space: PolynomialSpace,
  profile: Profile,
  point: Point,
): Float64Array[] {
  const [plain, { value, gradient }] = [spaceValues(space, point), profile.at(point)];
  return spaceGradients(space, point).map((slopes, k) =>
    Float64Array.from([
      ...slopes,
      ...slopes.map((slope, i) => slope * value + plain[i] * gradient[k]),
    ]),
  );
}

/** In terms of `enrichedValues`, and orthonormal: the polynomials, and then what the profile adds to them. */
export function enrichedBasis(
  space: PolynomialSpace,
  profile: Profile,
  { points, weights }: Rule,
): Basis {
  const values = points.map((point) => enrichedValues(space, profile, point));
  return orthonormalCombinations(values, weights, DEPENDENCE);
}
