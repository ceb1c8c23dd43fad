import { runStates } from '../runs/run-states.ts';

const looks: Record<string, { label: string; tone: string }> = {
  ...runStates,
  waiting: { label: 'Waiting', tone: 'neutral' },
  'not-run': { label: 'Not run', tone: 'neutral' },
  deleted: { label: 'Run deleted', tone: 'neutral' },
};

/** A point has the state of its run, or one of the ways of having none. */
export const pointLook = (status: string): { label: string; tone: string } => looks[status];
