import type { Solution } from '../dg/solution.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Equations } from '../physics/equations.ts';

/** The first values of the whole solution. */
export const leadingState = (solution: Solution, variables: number): Float64Array =>
  ranks.numbers([...solution.subarray(0, variables)])[0];

/** Weights under which a sound wave changes density, momentum and energy by about as much. */
export function acousticWeights(solution: Solution, variables: number): number[] {
  if (variables === 1) return [1];
  const first = leadingState(solution, variables);
  const speed = Math.sqrt(first[variables - 1] / first[0]);
  return Array.from({ length: variables }, (_, v) =>
    v === 0 ? speed : v === variables - 1 ? 1 / speed : 1,
  );
}

/** Of the speed of sound: the least speed that a flow is taken to have. */
const LEAST_SPEED = 1e-3;

/** The speed that a modal solution has, or that its differences of pressure and density can give it. */
export function speedScale(
  solution: Solution,
  offsets: readonly number[],
  { variables, dimension }: Equations,
): number {
  const [sound] = acousticWeights(solution, variables);
  const energy = leadingState(solution, variables)[variables - 1];
  let speed = LEAST_SPEED * sound;
  for (const start of offsets.slice(0, -1)) {
    const mean = solution.subarray(start, start + variables);
    const contrast = Math.abs(mean[variables - 1] / energy - 1);
    speed = Math.max(
      speed,
      Math.hypot(...mean.subarray(1, 1 + dimension)) / mean[0],
      (sound * Math.min(contrast, 1)) / 2,
    );
  }
  return ranks.max(speed);
}
