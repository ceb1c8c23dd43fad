import { spaceGradients, spaceValues } from '../basis/space.ts';
import { innerProduct, longProduct } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import type { Field } from './field.ts';

/** The flow at a point. With a free stream, all but `mach`, `cp` and `vorticity` are ratios to it. */
export interface FlowValues {
  density: number;
  velocity: number[];
  pressure: number;
  temperature: number;
  mach: number;
  /** Null where the case has no free stream. */
  cp: number | null;
  /** A vector in 3D. Otherwise its z component. */
  vorticity: number | number[];
}

/** Evaluates one element's polynomial. */
export function flowAt(
  { elements, gas, streamPressure }: Field,
  element: number,
  point: Point,
): FlowValues {
  const { space, coefficients } = elements[element];
  const values = spaceValues(space, point);
  const [density, ...rest] = coefficients.map((row) => longProduct(row, values));
  const velocity = rest.slice(0, -1).map((momentum) => momentum / density);
  const speedSquared = innerProduct(velocity, velocity);
  const pressure = (gas.gamma - 1) * (rest[point.length] - (density * speedSquared) / 2);

  const gradients = spaceGradients(space, point);
  const slope = (component: number, axis: number): number =>
    (longProduct(coefficients[component + 1], gradients[axis]) -
      velocity[component] * longProduct(coefficients[0], gradients[axis])) /
    density;
  const curl = (i: number, j: number): number => slope(j, i) - slope(i, j);
  return {
    density,
    velocity,
    pressure: pressure / (streamPressure ?? 1),
    temperature: pressure / (density * gas.gasConstant),
    mach: Math.sqrt((density * speedSquared) / (gas.gamma * pressure)),
    cp: streamPressure === undefined ? null : 2 * (pressure - streamPressure),
    vorticity:
      point.length === 3
        ? [curl(1, 2), curl(2, 0), curl(0, 1)]
        : point.length === 2
          ? curl(0, 1)
          : 0,
  };
}

/** The scalars that a picture can show. */
export const plottedFields: Record<string, (flow: FlowValues) => number | null> = {
  pressure: (flow) => flow.pressure,
  cp: (flow) => flow.cp,
  vorticity: ({ vorticity }) => (typeof vorticity === 'number' ? vorticity : vorticity[2]),
  speed: (flow) => Math.hypot(...flow.velocity),
  mach: (flow) => flow.mach,
  density: (flow) => flow.density,
  temperature: (flow) => flow.temperature,
};
