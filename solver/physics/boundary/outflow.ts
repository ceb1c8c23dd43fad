import { dot } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed } from '../gas.ts';
import { openBoundary, type BoundaryCondition } from './condition.ts';

/** Holds the pressure where the flow leaves slower than sound, and nothing where it is faster. */
export const outflow: BoundaryCondition = openBoundary(
  ({ gas, inside, given, normal }) => {
    const inner = primitives(gas, inside);
    const c = soundSpeed(gas, inner);
    const dp = math`${dot(inner.velocity, normal)} < ${c} ? ${primitives(gas, given).pressure} - ${inner.pressure} : 0`;
    return {
      density: math`${inner.density} + ${dp} / ${c}^2`,
      velocity: inner.velocity.map(
        (u, k) => math`${u} - ${dp} / (${inner.density} * ${c}) * ${normal[k]}`,
      ),
      pressure: math`${inner.pressure} + ${dp}`,
    };
  },
  () => 0,
);
