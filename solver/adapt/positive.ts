import { POSITIVITY_FLOORS } from '../physics/gas.ts';

/** Of the state that starts at `at`, drawn towards `mean` until only `kept` of the difference is left. */
function internalEnergy(states: Float64Array, at: number, mean: Float64Array, kept = 1): number {
  const value = (v: number): number => mean[v] + kept * (states[at + v] - mean[v]);
  let energy = value(mean.length - 1);
  for (let v = 1; v < mean.length - 1; v++) energy -= value(v) ** 2 / (2 * value(0));
  return energy;
}

/**
 * The share of their differences from an element's mean that states of a gas may keep, for density
 * and pressure to stay above their floors (Zhang and Shu, 2010). It is 1 if the mean is no state.
 */
export function positiveShare(states: Float64Array, mean: Float64Array): number {
  const energy = internalEnergy(mean, 0, mean);
  if (!(mean[0] > 0 && energy > 0)) return 1;
  const shareFor = (value: number, middle: number, floor: number): number =>
    value < floor * middle ? ((1 - floor) * middle) / (middle - value) : 1;
  let forDensity = 1;
  for (let at = 0; at < states.length; at += mean.length)
    forDensity = Math.min(forDensity, shareFor(states[at], mean[0], POSITIVITY_FLOORS[0]));
  // The internal energy is concave in the state, so its chord errs on the safe side.
  let forEnergy = 1;
  for (let at = 0; at < states.length; at += mean.length) {
    const own = internalEnergy(states, at, mean, forDensity);
    forEnergy = Math.min(forEnergy, shareFor(own, energy, POSITIVITY_FLOORS[1]));
  }
  return forDensity * forEnergy;
}
