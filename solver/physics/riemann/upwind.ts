import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { RiemannSolver } from '../euler.ts';
import type { Gas } from '../gas.ts';

export const streamOf = ({ streamX, streamY, streamZ }: Gas, dimension: number): Expr[] =>
  [streamX, streamY, streamZ].slice(0, dimension);

/** The exact flux of a scalar that the stream carries. */
export const upwind: RiemannSolver = (gas, [left], [right], normal) => {
  const across = dot(streamOf(gas, normal.length), normal);
  return [math`max(${across}, 0) * ${left} + min(${across}, 0) * ${right}`];
};
