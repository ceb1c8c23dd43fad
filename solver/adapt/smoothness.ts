import type { Solution } from '../dg/solution.ts';
import { features } from './indicators.ts';
import { Reading, type Flow } from './reading.ts';
import { wallTurns } from './wall-turns.ts';

/** Radians. The facets of a smooth wall meet at less, even in the largest cells that a wall gets. */
export const SHARP_CORNER = 0.7;
/** In speeds of sound: twice the fall of velocity across an element from which it gets a viscosity. */
const SHOCK_COMPRESSION = 0.1;
/** A standing shock has at least this mean Mach number beside it, and a stagnation point does not. */
const NEARLY_SONIC = 0.95;
/** The ratio of the parts of two successive degrees. Those of a step fall to 0.6 at best. */
const SLOW_DECAY = 0.5;
/** Parts as small as this are round-off, or what the iteration has left. */
const NOISE = 1e-9;

/** Whether the parts of rising degree fall too slowly for one more to gain much. */
function decaysSlowly(amplitudes: readonly number[]): boolean {
  const top = amplitudes[amplitudes.length - 1];
  if (amplitudes.length < 2 || top < NOISE) return false;
  // The best rate from any lower degree, since an even or odd function lacks every other one.
  const rates = amplitudes
    .slice(0, -1)
    .map((lower, i) => (top / lower) ** (1 / (amplitudes.length - 1 - i)));
  return Math.min(...rates) > SLOW_DECAY;
}

function shocksIn(reading: Reading, isSteady: boolean): (e: number) => boolean {
  const { discretisation, equations } = reading.flow;
  if (!equations.capturing) return () => false;
  const compression = features.shock(reading);
  const isNearSonic = (e: number): boolean =>
    discretisation.elements[e].faces.some(({ face }) => {
      const { left, right = left } = discretisation.mesh.faces[face];
      return Math.max(reading.mach(left), reading.mach(right)) > NEARLY_SONIC;
    });
  return (e) => compression(e) > SHOCK_COMPRESSION && (!isSteady || isNearSonic(e));
}

export function smoothnessOf(reading: Reading, isSteady: boolean): (e: number) => boolean {
  const { kinks } = wallTurns(reading.flow.discretisation);
  const hasShock = shocksIn(reading, isSteady);
  return (e) => kinks[e] < SHARP_CORNER && !decaysSlowly(reading.amplitudes(e)) && !hasShock(e);
}

/**
 * For each element, whether a higher degree would serve it better than smaller cells: it holds no
 * shock and no sharp corner of a wall, and its modes decay fast.
 */
export function smoothElements(flow: Flow, solution: Solution, isSteady = true): boolean[] {
  const isSmooth = smoothnessOf(new Reading(flow, solution), isSteady);
  return flow.discretisation.elements.map((_, e) => isSmooth(e));
}
