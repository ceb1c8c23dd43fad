import type { indicatorNames } from '../case/adaptation.ts';
import type { Solution } from '../dg/solution.ts';
import { total } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { Reading, type Flow } from './reading.ts';
import { wallTurns } from './wall-turns.ts';

export type FeatureName = Exclude<(typeof indicatorNames)[number], 'error'>;

/** How much of a feature an element holds. It has no unit, and does not fall at a shock or a corner. */
type Feature = (reading: Reading) => (e: number) => number;

/** The fall of velocity from the left of a face to its right: along the normal, and squared in all. */
function velocityFall(left: Float64Array, right: Float64Array, normal: Point): [number, number] {
  let [across, squared] = [0, 0];
  for (let k = 0; k < normal.length; k++) {
    const fall = left[k + 1] / left[0] - right[k + 1] / right[0];
    across += fall * normal[k];
    squared += fall ** 2;
  }
  return [across, squared];
}

/** The change of velocity between two solution points that the vorticity makes, and the slip at the faces. */
const vorticity: Feature = (reading) => (e) => {
  const slip = reading.jump(e, (left, right, normal) => {
    const [across, squared] = velocityFall(left, right, normal);
    return Math.max(0, squared - across ** 2);
  });
  const squares = reading
    .points(e)
    .map(
      ({ state: { gradient: g }, weight }) =>
        weight * ((g[3] - g[1]) ** 2 + (g[2] - g[6]) ** 2 + (g[7] - g[5]) ** 2),
    );
  const spacing = reading.size(e) / (reading.degree(e) + 1);
  return (spacing * Math.sqrt(total(squares)) + slip) / reading.sound(e);
};

/** The change of ln(p / ρ^γ) between two solution points, and its jump at the faces. */
const entropy: Feature = (reading) => (e) => {
  const entropyOf = (pressure: number, density: number): number =>
    Math.log(pressure) - reading.flow.gas.gamma * Math.log(density);
  const at = (state: Float64Array): number => entropyOf(reading.pressure(state), state[0]);
  const jump = reading.jump(e, (left, right) => (at(left) - at(right)) ** 2);
  const points = reading
    .points(e)
    .map(({ state, weight }) => ({ weight, value: entropyOf(state.pressure, state.density) }));
  const mean = total(points.map(({ weight, value }) => weight * value));
  const variance = total(points.map(({ weight, value }) => weight * (value - mean) ** 2));
  // A straight line rises by √12 of its deviation.
  return Math.sqrt(12 * variance) / (reading.degree(e) + 1) + jump;
};

/** The dilatation sensor: the fall of velocity across an element and one of its faces, in speeds of sound. */
const shock: Feature = (reading) => (e) => {
  const fall = reading.jump(
    e,
    (left, right, normal) => Math.max(0, velocityFall(left, right, normal)[0]) ** 2,
  );
  const { isAxisymmetric } = reading.flow.discretisation.mesh;
  const compressions = reading
    .points(e)
    .map(({ state: { gradient: g, velocity }, point, weight }) => {
      const hoop = isAxisymmetric && point[1] > 0 ? velocity[1] / point[1] : 0;
      return weight * Math.max(0, -(g[0] + g[4] + g[8] + hoop));
    });
  return (reading.size(e) * total(compressions) + fall) / reading.sound(e);
};

/** The radians by which the wall turns. */
const curvature: Feature = ({ flow }) => {
  const { spreads, kinks } = wallTurns(flow.discretisation);
  return (e) => Math.max(spreads[e], kinks[e]);
};

/** The size of the part of the highest degree, or its side's half of a jump at a face if that is larger. */
const detail: Feature = (reading) => {
  const change = new Float64Array(reading.flow.equations.variables);
  return (e) => {
    const jump = reading.jump(e, (left, right) => {
      for (let v = 0; v < change.length; v++) change[v] = left[v] - right[v];
      return reading.squaredChange(e, change);
    });
    return Math.max(reading.amplitudes(e).at(-1) ?? 0, jump / 2);
  };
};

export const features = { detail, vorticity, entropy, shock, curvature };

export function featureStrength(name: FeatureName, reading: Reading): Float64Array {
  return reading.map(features[name](reading)).map((value) => value || 0);
}

/** For each element, a number that is larger the sooner it should be refined, and that refining lowers. */
export function featureIndicator(name: FeatureName, flow: Flow, solution: Solution): Float64Array {
  const reading = new Reading(flow, solution);
  // The L2 norm along a line through a jump falls as the root of the size.
  return featureStrength(name, reading).map((value, e) => value * Math.sqrt(reading.size(e)));
}
