import type { Case } from '../../case/defaults.ts';
import type { Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { soundSpeed, type Gas, type Primitives } from '../gas.ts';

/** The pressure on a wall that the gas runs into at the speed `un`. */
export type WallPressure = (gas: Gas, flow: Primitives, un: Expr) => Expr;

/** HLLC's, between the gas and its mirror image. */
const mirror: WallPressure = (gas, flow, un) => {
  const c = soundSpeed(gas, flow);
  return math`max(${flow.pressure} + ${flow.density} * ${un} * (${c} + ${un} + abs(${un})), 0)`;
};

/** A vacuum is left this share of the speed of sound, so that the power of it has a derivative. */
const LEAST_SOUND = 1e-6;

/** The exact one, behind a reflected shock or rarefaction: van der Vegt and van der Ven, section 6. */
const riemann: WallPressure = (gas, flow, un) => {
  const [{ gamma }, { density, pressure }] = [gas, flow];
  const c = soundSpeed(gas, flow);
  const piston = math`(${gamma} + 1) / 4 * ${un}`;
  const shock = math`${pressure} + ${density} * ${un} * (${piston} + sqrt(${piston}^2 + ${c}^2))`;
  const sound = math`max(1 + (${gamma} - 1) / 2 * ${un} / ${c}, ${LEAST_SOUND})`;
  const rarefaction = math`${pressure} * ${sound}^(2 * ${gamma} / (${gamma} - 1))`;
  return math`0 < ${un} ? ${shock} : ${rarefaction}`;
};

export const wallPressureLaws: Record<Case['method']['wallPressure'], WallPressure> = {
  mirror,
  riemann,
};
