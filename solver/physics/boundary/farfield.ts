import { dot, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed, type Primitives } from '../gas.ts';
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

export const farfield: BoundaryCondition = openBoundary(
  characteristicState,
  ({ given, normal }) => math`${dot(normal, given.slice(1))} < 0`,
);
