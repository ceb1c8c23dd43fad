import { TRANSONIC_MACH } from '../case/defaults.ts';
import { within, type Sizing } from '../mesh/sizing.ts';
import type { Demand } from '../mesh/tree.ts';
import { machNumber, windAxes } from '../physics/free-stream.ts';
import { coarseness, shockedWallSize, type ResolvedCase } from './resolve.ts';
import { roamingShockSize } from './roaming-shocks.ts';

/** How much finer than the wall's the cells between a blunt nose and its bow shock may be. */
const LAYER_REFINEMENT = { steady: 16, unsteady: 2 };
/** An oblique shock lies ever closer to its wall. The cells between them are so many times finer than the wall's at this Mach number, and at most. */
const WINDWARD = { mach: 2, plane: { at: 1, most: 4 }, axisymmetric: { at: 2, most: 16 } };
/** How fast 2D cells grow where there are shocks, at medium resolution and degree 3, and over how many body sizes. */
const SHOCKED_GROWTH = { rate: 0.15, reach: 1.5 };

export function shockSizing(
  input: ResolvedCase,
  wallSize: number,
  size: number,
  detail = Infinity,
): Partial<Sizing> {
  const { dimension, isAxisymmetric, solve } = input;
  const mach = machNumber(input) ?? 0;
  if (mach < TRANSONIC_MACH) return {};
  const rate = SHOCKED_GROWTH.rate * coarseness(input);
  // The cells of a turbulent layer are far smaller than shocks need.
  const needed =
    input.equations === 'rans-sa' ? coarseness(input) * shockedWallSize(mach, size) : 0;
  const finest = Math.max(wallSize, needed);
  const isSlipping = input.equations === 'euler' && solve.mode === 'steady';
  const { at, most } = WINDWARD[isAxisymmetric ? 'axisymmetric' : 'plane'];
  const windward = wallSize / Math.min(most, at * (mach / WINDWARD.mach) ** 1.5);
  const supersonic = {
    mach,
    direction: windAxes(input).drag,
    isAxisymmetric,
    coarseness: coarseness(input),
    windwardSize: isSlipping && dimension === 2 ? windward : undefined,
    leastSize: wallSize / Math.min(detail ** 2, LAYER_REFINEMENT[solve.mode]),
  };
  return {
    supersonic: mach > 1 ? supersonic : undefined,
    slowGrowth:
      dimension === 2 ? { rate, reach: SHOCKED_GROWTH.reach * size, size: finest } : undefined,
  };
}

/** A wall size that is given larger holds there too. */
export function roamingShocks(input: ResolvedCase, wallSize: number): Demand[] {
  const size = coarseness(input) * roamingShockSize(input, input.domain);
  return size < Infinity ? [within(input.domain, Math.max(wallSize, size))] : [];
}
