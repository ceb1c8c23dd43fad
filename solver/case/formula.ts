import { plainFunction } from '../kernels/evaluate.ts';
import { input, type Expr } from '../kernels/expression.ts';
import { traceFormula } from '../kernels/formula.ts';
import type { Point } from '../numerics/space.ts';

export type ScalarField = (point: Point) => number;

/** A user's number or formula as a function of position. Axes that the case lacks read as 0. */
export function scalarField(formula: number | string): ScalarField {
  if (typeof formula === 'number') return () => formula;
  const [x, y, z] = [input(), input(), input()];
  const names = new Map<string, Expr>(Object.entries({ x, y, z, pi: Math.PI, e: Math.E }));
  const evaluate = plainFunction(traceFormula(formula, names), [x, y, z]);
  return (point) => evaluate([point[0], point[1] ?? 0, point[2] ?? 0]);
}
