import type { Solution } from '../dg/solution.ts';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { range } from '../numerics/arrays.ts';
import { ARNOLDI_STEPS, type ImplicitSystem } from './implicit-system.ts';

/** A small disturbance of a steady flow: it grows as exp(growth · t), and repeats at `frequency`. */
export interface Mode {
  growth: number;
  frequency: number;
}

/** A Ritz value counts as an eigenvalue once its residual is below this share of it. */
const RITZ_TOLERANCE = 0.05;
const LINEAR_TOLERANCE = 1e-2;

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
  const { whole, modes: basis } = system;
  const steps = ARNOLDI_STEPS;
  system.shifts.fill(shift);
  system.factor(whole, state);
  const at = system.evaluate(state);
  basis.at(0).set(seed.map((value, i) => value / whole.columnScales[i]));
  basis.orthonormalise(0);
  const columns: number[][] = [];
  for (const k of range(steps)) {
    const right = system.scaled(whole, system.unscaled(whole, basis.at(k)));
    basis.at(k + 1).set(system.solve(whole, at, right, LINEAR_TOLERANCE).solution);
    columns.push(basis.orthonormalise(k + 1));
    await yieldToEvents();
    if (signal?.aborted) return undefined;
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
