import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Problem } from './problem.ts';

const [LARGE_BYTES, HUGE_BYTES] = [1e9, 4e9];

/** A `thorough` collection also hands the heap's spare pages back to the system. */
export function collect(thorough = false): void {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc') as (options: object) => void;
  gc({ type: 'major', execution: 'sync', flavor: thorough ? 'last-resort' : 'regular' });
}

/** The collector does not count shared memory, and left to itself keeps that of several ended engines. */
export async function freeEndedEngines(): Promise<void> {
  await setImmediate();
  collect();
}

/** Where memory matters more than the tenths of a second that this takes. */
export async function freeIfLarge({ memoryBytes }: Problem): Promise<void> {
  if (memoryBytes <= LARGE_BYTES) return;
  await setImmediate();
  collect(memoryBytes > HUGE_BYTES);
}
