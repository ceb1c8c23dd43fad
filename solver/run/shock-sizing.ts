import { sideBoundary, TRANSONIC_MACH } from '../case/defaults.ts';
import { within, type Sizing } from '../mesh/sizing.ts';
import type { Demand } from '../mesh/tree.ts';
import { extent } from '../numerics/space.ts';
import { machNumber, windAxes } from '../physics/free-stream.ts';
import { coarseness, type ResolvedCase } from './resolve.ts';

/** How much finer than the wall's the cells between a blunt nose and its bow shock may be. */
const LAYER_REFINEMENT = { steady: 16, unsteady: 2 };
/** An oblique shock lies ever closer to its wall. The cells between them are so many times finer than the wall's at this Mach number, and at most. */
const WINDWARD = { mach: 2, plane: { at: 1, most: 4 }, axisymmetric: { at: 2, most: 16 } };
/** How fast 2D cells grow where there are shocks, at medium resolution and degree 3, and over how many body sizes. */
const SHOCKED_GROWTH = { rate: 0.15, reach: 1.5 };
/** Where shocks go everywhere: the cells across the domain's shorter side, but no more than so many in all. */
const EVERYWHERE = { across: { steady: 16, unsteady: 24 }, count: 2000 };
const OPEN_SIDES = ['farfield', 'inflow', 'outflow', 'fixed'];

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
    slowGrowth: dimension === 2 ? { rate, reach: SHOCKED_GROWTH.reach * size } : undefined,
  };
}

/** The shocks of a 2D supersonic duct, and of a blast, cross the whole domain. */
export function roamingShocks(input: ResolvedCase): Demand[] {
  const { domain, dimension, flow, method, solve } = input;
  if (dimension !== 2 || method.shocks === 'none') return [];
  const isDuct = [2, 3].every(
    (side) =>
      (side === 2 && input.isAxisymmetric) || !OPEN_SIDES.includes(sideBoundary(input, side).type),
  );
  if (!(flow ? isDuct && (machNumber(input) ?? 0) > 1 : solve.mode === 'unsteady')) return [];
  const [length, height] = extent(domain);
  const size = Math.max(
    Math.min(length, height) / EVERYWHERE.across[solve.mode],
    Math.sqrt((length * height) / EVERYWHERE.count),
  );
  return [within(domain, size * coarseness(input))];
}
