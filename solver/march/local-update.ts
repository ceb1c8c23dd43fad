import type { Solution } from '../dg/solution.ts';
import type { Equations } from '../physics/equations.ts';

/** The factors by which one update may change an element's mean density and pressure. */
const DENSITY = { least: 0.5, most: 2.5 };
const PRESSURE = { least: 0.3, most: 10 };
/** Of its total energy: the most kinetic energy that the change of its velocity may have. */
const KICK = 0.1;

const shareWithin = (change: number, { least, most }: typeof DENSITY): number =>
  Math.min(1, (change < 0 ? 1 - least : most - 1) / Math.abs(change));

/**
 * Adds to each element the largest share of its change that its mean can bear, and returns those shares.
 * A shock that moves changes a few elements many times over, and one share for all would hold the rest back.
 *
 * The mean pressure changes as the linear model says. In hypersonic gas it is so small a part of the
 * energy that the square of a change of velocity would use it up.
 */
export function updateLocally(
  state: Solution,
  change: Solution,
  offsets: readonly number[],
  { variables, dimension }: Equations,
): Float64Array {
  return Float64Array.from(offsets.slice(0, -1), (mean, e) => {
    const [density, energy] = [state[mean], mean + variables - 1];
    let [internal, heating, kick] = [state[energy], change[energy], 0];
    for (let k = mean + 1; k <= mean + dimension; k++) {
      const u = state[k] / density;
      internal -= (u * state[k]) / 2;
      heating -= u * (change[k] - (u * change[mean]) / 2);
      kick += (change[k] - u * change[mean]) ** 2 / 2;
    }
    const share = Math.min(
      shareWithin(change[mean] / density, DENSITY),
      shareWithin(heating / internal, PRESSURE),
      Math.sqrt((KICK * density * state[energy]) / kick),
    );
    for (let i = mean; i < offsets[e + 1]; i++) state[i] += share * change[i];
    state[energy] += (share ** 2 * kick) / state[mean];
    return share;
  });
}

/**
 * Gives an element the average of its neighbours' means. One that has drained to a vacuum cannot
 * come back by updates, whose linear model fails there.
 */
export function refill(
  state: Solution,
  offsets: readonly number[],
  variables: number,
  element: number,
  neighbours: readonly number[],
): void {
  if (neighbours.length === 0) return;
  state.fill(0, offsets[element], offsets[element + 1]);
  for (const other of neighbours)
    for (let v = 0; v < variables; v++)
      state[offsets[element] + v] += state[offsets[other] + v] / neighbours.length;
}
