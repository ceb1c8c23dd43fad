import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { eulerFlux } from '../euler.ts';
import { primitives, soundSpeed, type Gas, type State, type Vector } from '../gas.ts';

/** The local Lax-Friedrichs flux: Xiao et al., equations 9 and 10. */
export function laxFriedrichs(gas: Gas, left: State, right: State, normal: Vector): Expr[] {
  const [sL, sR] = [left, right].map((state) => {
    const flow = primitives(gas, state);
    return math`abs(${dot(flow.velocity, normal)}) + ${soundSpeed(gas, flow)}`;
  });
  const [fL, fR] = [eulerFlux(gas, left, normal), eulerFlux(gas, right, normal)];
  return fL.map(
    (_, v) => math`0.5 * (${fL[v]} + ${fR[v]} - max(${sL}, ${sR}) * (${right[v]} - ${left[v]}))`,
  );
}
