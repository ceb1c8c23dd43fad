import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, type Gas, type State } from '../gas.ts';

/** The state between two, of whose waves one has the very speed of a shock that joins them. */
export function roeAverage(
  gas: Gas,
  left: State,
  right: State,
): { rho: Expr; u: Expr[]; H: Expr; kinetic: Expr; c: Expr } {
  const [L, R] = [primitives(gas, left), primitives(gas, right)];
  const ratio = math`sqrt(${R.density} * (1 / ${L.density}))`;
  const average = (a: Expr, b: Expr): Expr => math`(${a} + ${ratio} * ${b}) * (1 / (1 + ${ratio}))`;
  const rho = math`${ratio} * ${L.density}`;
  const u = L.velocity.map((uL, k) => average(uL, R.velocity[k]));
  const H = average(
    math`(${left[left.length - 1]} + ${L.pressure}) * (1 / ${L.density})`,
    math`(${right[right.length - 1]} + ${R.pressure}) * (1 / ${R.density})`,
  );
  const kinetic = math`0.5 * ${dot(u, u)}`;
  return { rho, u, H, kinetic, c: math`sqrt((${gas.gamma} - 1) * (${H} - ${kinetic}))` };
}
