import type { Shared } from '../kernels/arena.ts';
import type { ElementBatch } from './element-batches.ts';

/**
 * One Runge-Kutta stage on numbered registers, with L the rate of `state`:
 * next = state + blend (other - state) + weight dt L, and sum.to = sum.from + sum.weight dt L.
 */
export interface Stage {
  state: number;
  next: number;
  weight: number;
  other?: number;
  blend?: number;
  sum?: { from: number; to: number; weight: number };
}

/** One that only finds the rate of the solution. */
export const STILL: Stage = { state: 0, next: 0, weight: 0 };

/** Where the rate is gathered between two passes: in the register that it ends up in, if that is free, which spares the memory a journey. */
export function partialRate(
  { state, next, other = state, sum }: Stage,
  { registers, rate }: ElementBatch,
): Shared<Float64Array> {
  return [state, other, sum?.from, sum?.to].includes(next) ? rate : registers[next];
}
