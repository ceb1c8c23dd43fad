import { multiIndices, product, range, total } from '../numerics/arrays.ts';
import { orthonormalise } from '../numerics/orthonormalise.ts';
import { legendre } from '../numerics/polynomials.ts';
import { gauss, type Rule } from '../numerics/quadrature.ts';
import { exponents, products, spaceValues, type PolynomialSpace } from './space.ts';

/** Each basis function as coefficients of its space's Legendre products. */
export type Basis = Float64Array[];

/** Functions of mean square 1 on the rule's region, in order of degree, so the first is 1. */
export function orthonormalBasis(space: PolynomialSpace, { points, weights }: Rule): Basis {
  const values = points.map((point) => spaceValues(space, point));
  const size = exponents(space).length;
  const vectors = range(size).map((i) => {
    const vector = new Float64Array(points.length + size);
    values.forEach((row, q) => (vector[q] = row[i]));
    vector[points.length + i] = 1;
    return vector;
  });
  const volume = total(weights);
  orthonormalise(
    vectors,
    weights.map((weight) => weight / volume),
  );
  return vectors.map((vector) => vector.slice(points.length));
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
