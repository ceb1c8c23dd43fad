import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { eulerFlux } from '../euler.ts';
import { primitives, soundSpeed, type Gas, type State, type Vector } from '../gas.ts';

/**
 * The two-wave flux of Harten, Lax and van Leer, with Davis's wave speeds. It damps shear and
 * entropy waves along a shock, which is what keeps a carbuncle from growing.
 */
export function hll(gas: Gas, left: State, right: State, normal: Vector): Expr[] {
  const [L, R] = [primitives(gas, left), primitives(gas, right)];
  const [uL, uR] = [dot(L.velocity, normal), dot(R.velocity, normal)];
  const [cL, cR] = [soundSpeed(gas, L), soundSpeed(gas, R)];
  const sL = math`min(${uL} - ${cL}, ${uR} - ${cR}, 0)`;
  const sR = math`max(${uL} + ${cL}, ${uR} + ${cR}, 0)`;
  const [fL, fR] = [eulerFlux(gas, left, normal), eulerFlux(gas, right, normal)];
  const spread = math`1 / (${sR} - ${sL})`;
  return fL.map(
    (_, v) =>
      math`(${sR} * ${fL[v]} - ${sL} * ${fR[v]} + ${sL} * ${sR} * (${right[v]} - ${left[v]})) * ${spread}`,
  );
}
