import { dot, sub, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { eulerFlux } from '../euler.ts';
import { primitives, type Gas, type State, type Vector } from '../gas.ts';
import { roeAverage } from './roe-average.ts';

/** Sound waves slower than this share of the speed of sound keep some dissipation. */
const ENTROPY_FIX = 0.2;

/** The flux of Roe (1981), with Harten's fix against expansion shocks. */
export function roe(gas: Gas, left: State, right: State, normal: Vector): Expr[] {
  const [L, R] = [primitives(gas, left), primitives(gas, right)];
  const { rho, u, H, kinetic, c } = roeAverage(gas, left, right);
  const un = dot(u, normal);

  const du = R.velocity.map((uR, k) => sub(uR, L.velocity[k]));
  const dun = dot(du, normal);
  const dp = math`(${R.pressure} - ${L.pressure}) * (1 / ${c})^2`;
  const [slow, fast] = [-1, 1].map((sign) => {
    const speed = math`abs(${un} + ${sign} * ${c})`;
    const least = math`${ENTROPY_FIX} * ${c}`;
    const fixed = math`${speed} < ${least} ? 0.5 * (${speed}^2 * (1 / ${least}) + ${least}) : ${speed}`;
    return math`0.5 * ${fixed} * (${dp} + ${sign} * ${rho} * ${dun} * (1 / ${c}))`;
  });
  const entropy = math`abs(${un}) * (${R.density} - ${L.density} - ${dp})`;
  const shear = du.map((d, k) => math`abs(${un}) * ${rho} * (${d} - ${dun} * ${normal[k]})`);
  const [mass, push] = [math`${slow} + ${fast} + ${entropy}`, math`(${fast} - ${slow}) * ${c}`];
  const dissipation = [
    mass,
    ...u.map((uk, k) => math`${mass} * ${uk} + ${push} * ${normal[k]} + ${shear[k]}`),
    math`(${slow} + ${fast}) * ${H} + ${push} * ${un} + ${entropy} * ${kinetic} + ${dot(shear, u)}`,
  ];
  const [fL, fR] = [eulerFlux(gas, left, normal), eulerFlux(gas, right, normal)];
  return dissipation.map((value, v) => math`0.5 * (${fL[v]} + ${fR[v]} - ${value})`);
}
