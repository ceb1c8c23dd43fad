import type { Case } from '../case/defaults.ts';

/** What tells one run of a case from another at a glance. */
export interface Conditions {
  mode: 'steady' | 'unsteady';
  mach?: number;
  reynolds?: number;
  knudsen?: number;
  speed?: number;
  alpha?: number;
  beta?: number;
  /** Only of a scalar. */
  diffusivity?: number;
}

export function conditionsOf({ flow, scalar, solve }: Case): Conditions {
  const { mach, reynolds, knudsen, speed, alpha, beta } = flow ?? {};
  return {
    mode: solve.mode,
    mach,
    reynolds,
    knudsen,
    speed,
    alpha,
    beta,
    diffusivity: scalar?.diffusivity,
  };
}
