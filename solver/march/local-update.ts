import type { Solution } from '../dg/solution.ts';

/** The factors by which one update may change an element's mean density and pressure. */
const DENSITY = { least: 0.5, most: 2.5 };
const PRESSURE = { least: 0.3, most: 10 };
const LEAST_SHARE = 1e-3;

/**
 * Adds to each element the largest share of its change that its mean can bear, and returns those shares.
 * A shock that moves changes a few elements many times over, and one share for all would hold the rest back.
 */
export function updateLocally(
  state: Solution,
  change: Solution,
  offsets: readonly number[],
  variables: number,
): Float64Array {
  const shares = new Float64Array(offsets.length - 1);
  const internalEnergy = (mean: number, share: number): number => {
    let squares = 0;
    for (let k = mean + 1; k < mean + variables - 1; k++)
      squares += (state[k] + share * change[k]) ** 2;
    const energy = mean + variables - 1;
    return (
      state[energy] + share * change[energy] - squares / (2 * (state[mean] + share * change[mean]))
    );
  };
  const isWithin = (factor: number, { least, most }: typeof DENSITY): boolean =>
    factor >= least && factor <= most;
  for (let e = 0; e < shares.length; e++) {
    const mean = offsets[e];
    const before = internalEnergy(mean, 0);
    for (let share = 1; share > LEAST_SHARE; share *= 0.7) {
      if (!isWithin(1 + (share * change[mean]) / state[mean], DENSITY)) continue;
      if (!isWithin(internalEnergy(mean, share) / before, PRESSURE)) continue;
      shares[e] = share;
      for (let i = mean; i < offsets[e + 1]; i++) state[i] += share * change[i];
      break;
    }
  }
  return shares;
}
