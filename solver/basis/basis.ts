import { multiIndices, product, range, total } from '../numerics/arrays.ts';
import { orthonormalise } from '../numerics/orthonormalise.ts';
import { legendre } from '../numerics/polynomials.ts';
import { gauss, type Rule } from '../numerics/quadrature.ts';
import { products, spaceValues, type PolynomialSpace } from './space.ts';

/** Each basis function as coefficients of its space's Legendre products. */
export type Basis = Float64Array[];

/** Gram-Schmidt on functions given as [point][function], with zeros for those of which only `dependence` is new. */
export function orthonormalCombinations(
  values: readonly Float64Array[],
  weights: readonly number[],
  dependence = 0,
): Basis {
  const [count, size] = [values.length, values[0].length];
  const vectors = range(size).map((i) => {
    const vector = new Float64Array(count + size);
    values.forEach((row, q) => (vector[q] = row[i]));
    vector[count + i] = 1;
    return vector;
  });
  const volume = total(weights);
  orthonormalise(
    vectors,
    weights.map((weight) => weight / volume),
    dependence,
  );
  return vectors.map((vector) => vector.slice(count));
}

/** Functions of mean square 1 on the rule's region, in order of degree, so the first is 1. */
export function orthonormalBasis(space: PolynomialSpace, { points, weights }: Rule): Basis {
  return orthonormalCombinations(
    points.map((point) => spaceValues(space, point)),
    weights,
  );
}

/** The Lagrange polynomials of a tensor space's Gauss points, the first axis running fastest. */
export function nodalBasis(space: PolynomialSpace): Basis {
  const { nodes, weights } = gauss(space.degree + 1);
  return multiIndices(space.frame.origin.map(() => nodes.length)).map((index) => {
    const weight = product(index.map((i) => weights[i]));
    return products(
      space,
      index.map((i) => legendre(space.degree, 2 * nodes[i] - 1).values),
    ).map((value) => value * weight);
  });
}
