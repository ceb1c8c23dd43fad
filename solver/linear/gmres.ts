import { addScaled } from '../numerics/arrays.ts';
import type { VectorSet } from './vector-set.ts';

/** The most iterations of one solve. A solve that needs more is better served by a shorter step. */
export const KRYLOV_DEPTH = 60;
export const GMRES_VECTORS = KRYLOV_DEPTH + 1;

export interface LinearMap {
  precondition(input: Float64Array, output: Float32Array): void;
  multiply(input: Float32Array, output: Float64Array): void;
}

export interface LinearResult {
  solution: Float64Array;
  iterations: number;
  /** The last residual over the first: NaN if the solve broke down. */
  reduction: number;
}

/** Saad's flexible GMRES from a zero start, which bears a preconditioner that rounds. */
export function gmres(
  vectors: VectorSet,
  map: LinearMap,
  right: Float64Array,
  tolerance: number,
): LinearResult {
  vectors.resize(right.length);
  vectors.at(0).set(right);
  const [size] = vectors.orthonormalise(0);
  const residual = [1];
  const rotations: number[][] = [];
  const columns: Float64Array[] = [];
  let k = 0;
  for (; size > 0 && k < KRYLOV_DEPTH && Math.abs(residual[k]) > tolerance; k++) {
    map.precondition(vectors.at(k), vectors.direction(k));
    map.multiply(vectors.direction(k), vectors.at(k + 1));
    const column = vectors.orthonormalise(k + 1);
    rotations.forEach(([cos, sin], i) => {
      [column[i], column[i + 1]] = [
        cos * column[i] + sin * column[i + 1],
        cos * column[i + 1] - sin * column[i],
      ];
    });
    const length = Math.hypot(column[k], column[k + 1]);
    const [cos, sin] = [column[k] / length, column[k + 1] / length];
    rotations.push([cos, sin]);
    columns.push(Float64Array.from([...column.slice(0, k), length]));
    [residual[k], residual[k + 1]] = [cos * residual[k], -sin * residual[k]];
  }
  const factors = Float64Array.from(residual.slice(0, k));
  for (let i = k - 1; i >= 0; i--) {
    factors[i] /= columns[i][i];
    addScaled(factors.subarray(0, i), -factors[i], columns[i]);
  }
  const solution = new Float64Array(right.length);
  factors.forEach((factor, i) => {
    const [direction, share] = [vectors.direction(i), factor * size];
    for (let j = 0; j < solution.length; j++) solution[j] += share * direction[j];
  });
  return { solution, iterations: k, reduction: size === 0 ? 0 : Math.abs(residual[k]) };
}
