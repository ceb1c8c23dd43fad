import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed, type Gas, type State, type Vector } from '../gas.ts';

/** The HLLC flux of Toro, Spruce and Speares, with Davis's wave speeds. */
export function hllc(gas: Gas, left: State, right: State, normal: Vector): Expr[] {
  const [L, R] = [primitives(gas, left), primitives(gas, right)];
  const [uL, uR] = [dot(L.velocity, normal), dot(R.velocity, normal)];
  const [cL, cR] = [soundSpeed(gas, L), soundSpeed(gas, R)];
  const sL = math`min(${uL} - ${cL}, ${uR} - ${cR})`;
  const sR = math`max(${uL} + ${cL}, ${uR} + ${cR})`;
  const [mL, mR] = [math`${L.density} * (${sL} - ${uL})`, math`${R.density} * (${sR} - ${uR})`];
  const contact = math`(${R.pressure} - ${L.pressure} + ${mL} * ${uL} - ${mR} * ${uR}) / (${mL} - ${mR})`;

  const upwind = (ofLeft: Expr, ofRight: Expr): Expr =>
    math`${contact} < 0 ? ${ofRight} : ${ofLeft}`;
  const state = left.map((value, v) => upwind(value, right[v]));
  const [u, p, m] = [upwind(uL, uR), upwind(L.pressure, R.pressure), upwind(mL, mR)];
  // A wave that runs away from the face leaves the upwind flux as it is.
  const s = upwind(math`min(${sL}, 0)`, math`max(${sR}, 0)`);
  const slip = math`${s} * (${contact} - ${u}) / (${upwind(sL, sR)} - ${contact})`;
  const carrier = math`${u} + ${slip}`;
  const push = math`${slip} * ${m}`;
  return [
    math`${state[0]} * ${carrier}`,
    ...normal.map((n, k) => math`${state[k + 1]} * ${carrier} + (${p} + ${push}) * ${n}`),
    math`(${state[state.length - 1]} + ${p}) * ${carrier} + ${push} * ${contact}`,
  ];
}
