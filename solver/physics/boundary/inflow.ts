import { dot } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed } from '../gas.ts';
import { openBoundary, type BoundaryCondition } from './condition.ts';

/** Holds velocity and temperature. Pressure comes with the wave that leaves, unless none can. */
export const inflow: BoundaryCondition = openBoundary(
  ({ gas, inside, given, normal }) => {
    const [inner, outer] = [primitives(gas, inside), primitives(gas, given)];
    const [unInner, unOuter] = [dot(inner.velocity, normal), dot(outer.velocity, normal)];
    const subsonic = math`${inner.pressure} + ${inner.density} * ${soundSpeed(gas, inner)} * (${unInner} - ${unOuter})`;
    const pressure = math`${unOuter} + ${soundSpeed(gas, outer)} <= 0 ? ${outer.pressure} : ${subsonic}`;
    return {
      density: math`${outer.density} * ${pressure} / ${outer.pressure}`,
      velocity: outer.velocity,
      pressure,
    };
  },
  () => 1,
);
