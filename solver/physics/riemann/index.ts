import type { Case } from '../../case/defaults.ts';
import type { RiemannSolver } from '../euler.ts';
import { hllc } from './hllc.ts';
import { laxFriedrichs } from './lax-friedrichs.ts';

export const riemannSolvers: Record<Case['method']['flux'], RiemannSolver> = {
  'lax-friedrichs': laxFriedrichs,
  hllc,
};
