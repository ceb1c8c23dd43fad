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
  isTurbulent?: boolean;
  /** Only of a scalar. */
  diffusivity?: number;
}

export function conditionsOf({ flow, scalar, solve, equations }: Case): Conditions {
  const { mach, reynolds, knudsen, speed, alpha, beta } = flow ?? {};
  return {
    mode: solve.mode,
    mach,
    reynolds,
    knudsen,
    speed,
    alpha,
    beta,
    isTurbulent: equations === 'rans-sa' || undefined,
    diffusivity: scalar?.diffusivity,
  };
}
