import { volumeRule } from '../dg/discretisation.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import type { Solution } from '../dg/solution.ts';
import { elementStiffness } from '../dg/stiffness.ts';
import { ranks } from '../parallel/ranks.ts';

/** Of its size: a scalar that varies by less is uniform but for round-off. */
const LEAST_SPREAD = 1e-8;

export interface ScalarScales {
  /** The highest. */
  speed: number;
  /** The time over which each element's stiffest mode would act at that speed. */
  times: number[];
}

/** Nothing for a gas. */
export function scalarScales({
  discretisation,
  equations,
  gas,
}: OperatorSetup): ScalarScales | undefined {
  const { velocity, diffusion } = equations;
  if (!velocity) return undefined;
  let speed = 0;
  for (const element of discretisation.elements)
    for (const point of volumeRule(element).points)
      speed = Math.max(speed, Math.hypot(...velocity(point)));
  speed = ranks.max(speed);
  const times = discretisation.elements.map((element) => {
    const { convective, viscous } = elementStiffness(element, diffusion?.scheme);
    return 1 / (Math.hypot(speed * convective, gas.mu * viscous) || 1);
  });
  return { speed, times };
}

/**
 * How much a modal scalar varies, or is about to in one explicit step. Its size would not do, since a
 * temperature may vary by one kelvin in three hundred.
 */
export function spreadOf(
  { state, rate, steps }: { state: Solution; rate: Solution; steps: Float64Array },
  offsets: readonly number[],
): number {
  const shortest = ranks.min(steps.reduce((a, b) => Math.min(a, b)));
  let [low, high, change] = [Infinity, -Infinity, 0];
  for (let e = 0; e < steps.length; e++) {
    const mean = state[offsets[e]];
    const swing = Math.hypot(...state.subarray(offsets[e] + 1, offsets[e + 1]));
    [low, high] = [Math.min(low, mean - swing), Math.max(high, mean + swing)];
    change = Math.max(change, shortest * Math.abs(rate[offsets[e]]));
  }
  [low, high, change] = [ranks.min(low), ranks.max(high), ranks.max(change)];
  return Math.max(high - low, change, LEAST_SPREAD * Math.abs(high)) || 1;
}
