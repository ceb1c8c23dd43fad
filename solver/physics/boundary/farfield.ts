import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed, type Primitives } from '../gas.ts';
import { hllc } from '../riemann/hllc.ts';
import { openBoundary, type BoundaryCondition, type BoundaryPoint } from './condition.ts';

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
  const entropy = entering(un, math`${outer.density} - ${inner.density} - ${dp} / ${c}^2`);
  return {
    density: math`${inner.density} + (${forward} + ${backward}) / ${c}^2 + ${entropy}`,
    velocity: inner.velocity.map((u, k) => {
      const shear = entering(un, math`${outer.velocity[k]} - ${u} - ${du} * ${normal[k]}`);
      return math`${u} + (${forward} - ${backward}) / ${impedance} * ${normal[k]} + ${shear}`;
    }),
    pressure: math`${inner.pressure} + ${forward} + ${backward}`,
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
