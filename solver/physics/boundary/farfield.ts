import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed, type Gas, type Primitives } from '../gas.ts';
import { hllc } from '../riemann/hllc.ts';
import { openBoundary, type BoundaryCondition, type BoundaryPoint } from './condition.ts';

/**
 * The density of a flow brought to this pressure, by Hugoniot's relation. That keeps its entropy to
 * third order, where a linear one would put a floor under the error of a high degree.
 */
function compressed({ gamma }: Gas, flow: Primitives, pressure: Expr): Expr {
  const ratio = math`max(${pressure} / ${flow.pressure}, 0)`;
  return math`${flow.density} * ((${gamma} + 1) * ${ratio} + ${gamma} - 1) / ((${gamma} - 1) * ${ratio} + ${gamma} + 1)`;
}

/** Each characteristic that enters carries the given state, and each that leaves the inner one. */
function characteristicState({ gas, inside, given, normal }: BoundaryPoint): Primitives {
  const [inner, outer] = [primitives(gas, inside), primitives(gas, given)];
  const c = soundSpeed(gas, inner);
  const un = dot(inner.velocity, normal);
  const impedance = math`${inner.density} * ${c}`;
  const dp = math`${outer.pressure} - ${inner.pressure}`;
  const du = math`${dot(outer.velocity, normal)} - ${un}`;
  const entering = (speed: Expr, strength: Expr): Expr => math`${speed} < 0 ? ${strength} : 0`;
  const backward = entering(math`${un} - ${c}`, math`(${dp} - ${impedance} * ${du}) / 2`);
  const forward = entering(math`${un} + ${c}`, math`(${dp} + ${impedance} * ${du}) / 2`);
  const pressure = math`${inner.pressure} + ${forward} + ${backward}`;
  const leaving = math`${inner.density} + (${forward} + ${backward}) / ${c}^2`;
  return {
    density: math`${un} < 0 ? ${compressed(gas, outer, pressure)} : ${leaving}`,
    velocity: inner.velocity.map((u, k) => {
      const shear = entering(un, math`${outer.velocity[k]} - ${u} - ${du} * ${normal[k]}`);
      return math`${u} + (${forward} - ${backward}) / ${impedance} * ${normal[k]} + ${shear}`;
    }),
    pressure,
  };
}

const characteristic = openBoundary(
  characteristicState,
  ({ given, normal }) => math`${dot(normal, given.slice(1))} < 0`,
);

/** Behind a shock the gas is too far from a supersonic stream for linear waves, so there the stream stands as a neighbour. */
export const farfield: BoundaryCondition = {
  ...characteristic,
  flux(point) {
    const { gas, inside, given, normal } = point;
    const stream = primitives(gas, given);
    const isSupersonic = math`${soundSpeed(gas, stream)}^2 < ${dot(stream.velocity, stream.velocity)}`;
    const nonlinear = hllc(gas, inside, given, normal);
    return characteristic
      .flux(point)
      .map((linear, v) => math`${isSupersonic} ? ${nonlinear[v]} : ${linear}`);
  },
};
