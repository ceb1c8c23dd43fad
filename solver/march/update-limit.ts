import type { Solution } from '../dg/solution.ts';
import { highest } from './element-numbers.ts';
import type { ImplicitSystem } from './implicit-system.ts';

/** The most that one update may change an element's density or pressure, as a root mean square. */
const MOST_CHANGE = 0.25;

/** The share of a change that is safe to take, and the whole number of the element that changes most. */
export function safeShare(
  { offsets, setup }: ImplicitSystem,
  state: Solution,
  change: Solution,
): { share: number; element: number } {
  const { variables, dimension, velocity } = setup.equations;
  // A scalar may have any value.
  if (velocity) return { share: 1, element: 0 };
  const energy = variables - 1;
  let [worst, element] = [0, 0];
  for (let e = 0; e + 1 < offsets.length; e++) {
    const mean = offsets[e];
    const density = state[mean];
    let kinetic = 0;
    for (let k = 1; k <= dimension; k++) kinetic += (state[mean + k] / density) ** 2 / 2;
    let [ofDensity, ofPressure] = [0, 0];
    for (let i = mean; i < offsets[e + 1]; i += variables) {
      let internal = change[i + energy] + kinetic * change[i];
      for (let k = 1; k <= dimension; k++) internal -= (state[mean + k] / density) * change[i + k];
      ofDensity += (change[i] / density) ** 2;
      ofPressure += (internal / (state[mean + energy] - density * kinetic)) ** 2;
    }
    const size = Math.max(ofDensity, ofPressure);
    if (size > worst) [worst, element] = [size, e];
  }
  [worst, element] = highest(setup.discretisation.mesh, worst, element);
  return { share: Math.min(1, MOST_CHANGE / Math.sqrt(worst)), element };
}
