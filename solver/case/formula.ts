import { refuse } from '../errors/input-error.ts';
import { plainFunction } from '../kernels/evaluate.ts';
import { input, type Expr } from '../kernels/expression.ts';
import { traceFormula } from '../kernels/formula.ts';
import { formatPoint, type Point } from '../numerics/space.ts';

export type ScalarField = (point: Point, extras?: readonly number[]) => number;

/** What a formula on a boundary may use too: the unit normal, out of the fluid. */
export const NORMAL_NAMES = ['nx', 'ny', 'nz'];

/**
 * A user's number or formula as a function of position, and of any `extraNames`. Axes that the case
 * lacks read as 0.
 */
export function scalarField(
  formula: number | string,
  extraNames: readonly string[] = [],
): ScalarField {
  if (typeof formula === 'number') return () => formula;
  const [x, y, z] = [input(), input(), input()];
  const names = new Map<string, Expr>(Object.entries({ x, y, z, pi: Math.PI, e: Math.E }));
  const others = extraNames.map(input);
  extraNames.forEach((name, i) => names.set(name, others[i]));
  const evaluate = plainFunction(traceFormula(formula, names), [x, y, z, ...others]);
  return (point, extras = []) => {
    const values = [point[0], point[1] ?? 0, point[2] ?? 0];
    for (let i = 0; i < others.length; i++) values.push(extras[i] ?? 0);
    return evaluate(values);
  };
}

/** The same, but it refuses a point at which the formula under this key has no value. */
export function finiteField(
  formula: number | string,
  key: string,
  extraNames?: readonly string[],
): ScalarField {
  const field = scalarField(formula, extraNames);
  return (point, extras) => {
    const value = field(point, extras);
    return Number.isFinite(value)
      ? value
      : refuse(key, `is ${value} at ${formatPoint(point)}; it must be finite wherever it applies`);
  };
}
