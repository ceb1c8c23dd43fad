import { evaluatePolynomials } from '../basis/space.ts';
import { innerProduct } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import type { Primitives } from '../physics/gas.ts';
import { toPascals } from '../physics/units.ts';
import type { Field } from './field.ts';

/** The flow at a point. With `flow.mach`, all but `mach`, `cp` and `vorticity` are ratios to the stream. */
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

/** One element's polynomial at a point, in the solver's units, with the slopes of what it conserves. */
export function stateAt(
  { elements, gas }: Field,
  element: number,
  point: Point,
): Primitives<number> & { slopes: number[][] } {
  const { space, coefficients } = elements[element];
  const { values, slopes } = evaluatePolynomials(space, coefficients, point);
  const density = values[0];
  const velocity = point.map((_, k) => values[k + 1] / density);
  const kinetic = (density * innerProduct(velocity, velocity)) / 2;
  return {
    density,
    velocity,
    pressure: (gas.gamma - 1) * (values[point.length + 1] - kinetic),
    slopes,
  };
}

/** The same in the case's units, with what follows from it. */
export function flowAt(field: Field, element: number, point: Point): FlowValues {
  const { gas, streamPressure, si } = field;
  const { density, velocity, pressure, slopes } = stateAt(field, element, point);
  const [ambient, speed] = [streamPressure ?? 1, si?.speed ?? 1];
  const temperature = pressure / (density * gas.gasConstant);

  const slope = (component: number, axis: number): number =>
    (slopes[component + 1][axis] - velocity[component] * slopes[0][axis]) / density;
  const curl = (i: number, j: number): number => speed * (slope(j, i) - slope(i, j));
  const streamMach = si?.mach ?? 1 / Math.sqrt(gas.gamma * gas.gasConstant);
  return {
    density: density * (si?.density ?? 1),
    velocity: velocity.map((component) => component * speed),
    pressure: si ? toPascals(pressure, ambient, si) : pressure / ambient,
    temperature: temperature * (si?.temperature ?? 1),
    mach: streamMach * Math.sqrt(innerProduct(velocity, velocity) / temperature),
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
