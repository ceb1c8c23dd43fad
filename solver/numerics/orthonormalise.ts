import { addScaled } from './arrays.ts';

/**
 * Gram-Schmidt in place and in order, each vector twice, under the inner product with `weights`.
 * Entries past the weights take no part in it, and so record what was done to the rest.
 * A vector of which less than `dependence` is new becomes zero.
 */
export function orthonormalise(
  vectors: readonly Float64Array[],
  weights: ArrayLike<number>,
  dependence = 0,
): void {
  const shares = Float64Array.from(weights);
  const inner = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let q = 0; q < shares.length; q++) sum += shares[q] * a[q] * b[q];
    return sum;
  };
  vectors.forEach((vector, i) => {
    const before = Math.sqrt(inner(vector, vector));
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < i; j++) addScaled(vector, -inner(vector, vectors[j]), vectors[j]);
    }
    const norm = Math.sqrt(inner(vector, vector));
    const factor = norm > dependence * before ? 1 / norm : 0;
    for (let q = 0; q < vector.length; q++) vector[q] *= factor;
  });
}
