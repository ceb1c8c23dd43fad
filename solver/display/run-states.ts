import type { RunStatus } from '../io/summary.ts';

/** The solver's own verdicts, and the states of a run that has none. */
export type RunState = RunStatus | 'queued' | 'running' | 'cancelled' | 'failed' | 'interrupted';

/** Whether a run ended for no fault of its case, and can go on as it is. */
export function canResume({ state, error = '' }: { state: RunState; error?: string }): boolean {
  if (state === 'failed') return /was ended by|cannot be written|still being written/.test(error);
  return ['stopped', 'interrupted', 'cancelled'].includes(state);
}

/** Whether the solver has come to its end with a run, well or badly. */
export const hasVerdict = ({ state }: { state: RunState }): boolean =>
  ['converged', 'finished', 'not-converged', 'diverged'].includes(state);
