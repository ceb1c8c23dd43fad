import type { Case } from '../../case/defaults.ts';
import type { RiemannSolver } from '../euler.ts';
import { hll } from './hll.ts';
import { hllc } from './hllc.ts';
import { laxFriedrichs } from './lax-friedrichs.ts';
import { roe } from './roe.ts';

export const riemannSolvers: Record<NonNullable<Case['method']['flux']>, RiemannSolver> = {
  'lax-friedrichs': laxFriedrichs,
  roe,
  hllc,
  hll,
};
