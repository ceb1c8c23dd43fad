import type { Solution } from '../dg/solution.ts';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { addScaled, range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import type { ImplicitSystem } from './implicit-system.ts';

/** A small disturbance of a steady flow: it grows as exp(growth · t), and repeats at `frequency`. */
export interface Mode {
  growth: number;
  frequency: number;
}

const ARNOLDI_STEPS = 40;
/** A Ritz value counts as an eigenvalue once its residual is below this share of it. */
const RITZ_TOLERANCE = 0.05;
const LINEAR_TOLERANCE = 1e-2;

/** Adds what is new in a vector to an orthonormal basis. Returns its parts along the whole of that. */
function extend(basis: Float64Array[], vector: Float64Array): number[] {
  const parts = basis.map((unit) => {
    const part = ranks.product(unit, vector);
    addScaled(vector, -part, unit);
    return part;
  });
  const size = ranks.norm(vector);
  basis.push(vector.map((value) => value / size));
  return [...parts, size];
}

/**
 * The oscillating disturbance of a steady state that grows fastest, by
 * Arnoldi's method on (shift - Jacobian)⁻¹. `shift` should be near the angular frequencies sought.
 */
export async function leastStableMode(
  system: ImplicitSystem,
  state: Solution,
  seed: Solution,
  shift: number,
  signal?: AbortSignal,
): Promise<Mode | undefined> {
  const { EigenvalueDecomposition } = await import('ml-matrix');
  const { whole } = system;
  const steps = ARNOLDI_STEPS;
  system.shifts.fill(shift);
  system.factor(whole, state);
  const at = system.evaluate(state);
  const basis: Float64Array[] = [];
  extend(
    basis,
    seed.map((value, i) => value / whole.columnScales[i]),
  );
  const columns: number[][] = [];
  for (const k of range(steps)) {
    const right = system.scaled(whole, system.unscaled(whole, basis[k]));
    columns.push(extend(basis, system.solve(whole, at, right, LINEAR_TOLERANCE).solution));
    await yieldToEvents();
    if (ranks.some(signal?.aborted)) return undefined;
  }
  if (!columns.flat().every(Number.isFinite)) return undefined;

  const hessenberg = range(steps).map((i) => columns.map((column) => column[i] ?? 0));
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    hessenberg,
  );
  let found: Mode | undefined;
  imaginaryEigenvalues.forEach((imaginary, k) => {
    if (imaginary <= 0) return;
    // Columns k and k + 1 hold the real and imaginary parts of a pair's vector.
    const parts = [k, k + 1].map((column) => eigenvectorMatrix.getColumn(column));
    const tail = Math.hypot(...parts.map((part) => part[steps - 1])) / Math.hypot(...parts.flat());
    const size = Math.hypot(realEigenvalues[k], imaginary);
    const mode = {
      growth: shift - realEigenvalues[k] / size ** 2,
      frequency: imaginary / size ** 2 / (2 * Math.PI),
    };
    if (
      tail * columns[steps - 1][steps] < RITZ_TOLERANCE * size &&
      mode.growth > (found?.growth ?? -Infinity)
    )
      found = mode;
  });
  return found;
}
