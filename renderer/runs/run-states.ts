import type { RunState } from '../../electron/backend/project/runs.ts';

interface StateLook {
  label: string;
  tone: 'neutral' | 'active' | 'good' | 'caution' | 'bad';
  remark?: string;
}

export const runStates: Record<RunState, StateLook> = {
  queued: { label: 'Queued', tone: 'neutral', remark: 'It starts when the runs before it end.' },
  running: { label: 'Running', tone: 'active' },
  converged: { label: 'Converged', tone: 'good' },
  finished: { label: 'Finished', tone: 'good' },
  stopped: { label: 'Stopped', tone: 'neutral' },
  cancelled: { label: 'Cancelled', tone: 'neutral', remark: 'It was stopped before it started.' },
  interrupted: {
    label: 'Interrupted',
    tone: 'caution',
    remark: 'Cutwater ended before the solver could write a result.',
  },
  'not-converged': { label: 'Not converged', tone: 'caution' },
  diverged: { label: 'Diverged', tone: 'bad' },
  failed: { label: 'Failed', tone: 'bad' },
};
