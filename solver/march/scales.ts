import type { Solution } from '../dg/solution.ts';
import type { Equations } from '../physics/equations.ts';

/** Weights under which a sound wave changes density, momentum and energy by about as much. */
export function acousticWeights(solution: Solution, variables: number): number[] {
  if (variables === 1) return [1];
  const speed = Math.sqrt(solution[variables - 1] / solution[0]);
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
  let speed = LEAST_SPEED * sound;
  for (const start of offsets.slice(0, -1)) {
    const mean = solution.subarray(start, start + variables);
    const contrast = Math.abs(mean[variables - 1] / solution[variables - 1] - 1);
    speed = Math.max(
      speed,
      Math.hypot(...mean.subarray(1, 1 + dimension)) / mean[0],
      (sound * Math.min(contrast, 1)) / 2,
    );
  }
  return speed;
}
