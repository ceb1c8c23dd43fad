import type { Diffusion } from '../../physics/equations.ts';

type Scheme = Diffusion['scheme'];

/** The factor θ of the term in which the jump meets the test function's gradient. */
export const SYMMETRY: Record<Scheme, number> = { br1: 1, br2: 1, sipg: 1, nipg: -1, iipg: 0 };

/** Whether it penalises the jump at each point, where Bassi and Rebay lift it into the element. */
export function isInteriorPenalty(scheme?: Scheme): boolean {
  return scheme === 'sipg' || scheme === 'nipg' || scheme === 'iipg';
}
