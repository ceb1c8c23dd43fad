import { sideBoundary, type Case } from '../case/defaults.ts';
import { extent, type Box } from '../numerics/space.ts';
import { machNumber } from '../physics/free-stream.ts';

/** Where shocks go everywhere: the cells across the domain's shorter side, but no more than so many in all. */
const EVERYWHERE = { across: { steady: 16, unsteady: 24 }, count: 2000 };
const OPEN_SIDES = ['farfield', 'inflow', 'outflow', 'fixed'];

/**
 * The shocks of a 2D supersonic duct, and of a jump in the initial pressure, cross the whole domain.
 * This is the size that its cells then need, at medium resolution and degree 3.
 */
export function roamingShockSize(input: Case, domain: Box): number {
  const { dimension, initial, method, solve } = input;
  if (dimension !== 2 || method.shocks === 'none') return Infinity;
  const reflects = (side: number): boolean =>
    (side === 2 && input.isAxisymmetric) || !OPEN_SIDES.includes(sideBoundary(input, side).type);
  const isDuct = (machNumber(input) ?? 0) > 1 && reflects(2) && reflects(3);
  const hasJump = solve.mode === 'unsteady' && String(initial?.pressure).includes('?');
  if (!isDuct && !hasJump) return Infinity;
  const [length, height] = extent(domain);
  return Math.max(
    Math.min(length, height) / EVERYWHERE.across[solve.mode],
    Math.sqrt((length * height) / EVERYWHERE.count),
  );
}
