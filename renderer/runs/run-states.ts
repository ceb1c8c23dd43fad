import type { RunState } from '../../electron/backend/project/runs.ts';
import type { Progress } from '../../electron/backend/runs/queue.ts';
import { formatBytes, formatCount } from '../../solver/display/format.ts';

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
  cancelled: {
    label: 'Cancelled',
    tone: 'neutral',
    remark: 'It was stopped before it started solving.',
  },
  interrupted: {
    label: 'Interrupted',
    tone: 'caution',
    remark:
      'Cutwater ended before the solver could write a result. Resume goes on from the last checkpoint.',
  },
  'not-converged': { label: 'Not converged', tone: 'caution' },
  diverged: { label: 'Diverged', tone: 'bad' },
  failed: { label: 'Failed', tone: 'bad' },
};

const PHASES: Record<Progress['phase'], string> = {
  starting: 'Starting',
  meshing: 'Meshing',
  compiling: 'Compiling kernels',
  solving: 'Solving',
  estimating: 'Estimating the error',
  adapting: 'Adapting the mesh',
  writing: 'Writing results',
};

export const phaseText = ({ phase, stopping }: Progress): string =>
  stopping ? 'Stopping' : PHASES[phase];

export const sizeText = ({ size }: Progress): string | undefined =>
  size &&
  `${formatCount(size.elements)} elements, about ${formatBytes(size.memoryBytes)} of memory`;
