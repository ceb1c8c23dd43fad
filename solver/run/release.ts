import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Problem } from './problem.ts';

const LARGE_BYTES = 1e9;

export function collect(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

/** The collector does not count shared memory, and left to itself keeps that of several ended engines. */
export async function freeEndedEngines(): Promise<void> {
  await setImmediate();
  collect();
}

/** Where memory matters more than the tenths of a second that this takes. */
export async function freeIfLarge({ memoryBytes }: Problem): Promise<void> {
  if (memoryBytes > LARGE_BYTES) await freeEndedEngines();
}
