import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Case } from '../case/defaults.ts';
import { readCase } from '../case/read.ts';
import { refuse } from '../errors/input-error.ts';
import { findCheckpoint } from '../io/checkpoints.ts';
import { refuseIfClaimed } from '../io/folder-claim.ts';
import { caseChecksum, FILES, isRunFolder, readSummary } from '../io/run-folder.ts';
import type { Summary } from '../io/summary.ts';
import { ranks } from '../parallel/ranks.ts';
import { runCase, type RunOptions } from './run.ts';

export interface ResumeOptions extends Omit<RunOptions, 'out' | 'resumed'> {
  /** As for `--set`, of keys under `solve`. */
  set?: string[];
}

const CHANGEABLE = ['endTime', 'maxSteps', 'tolerance', 'forceTolerance', 'cfl', 'timeStep'];

/** The case of a run, with changes that leave its mesh and its kind of march as they are. */
function changedCase(folder: string, settings: string[]): Case {
  const keys = settings.map((setting) => {
    const key = /^\s*solve\.(\w+)\s*=/.exec(setting)?.[1] ?? '';
    if (CHANGEABLE.includes(key)) return key;
    return refuse(
      `--set ${setting}`,
      `a resumed run can change only ${CHANGEABLE.map((name) => `solve.${name}`).join(', ')}. For other changes, start a new run from this one with --from`,
    );
  });
  const input = readCase(join(folder, FILES.case), settings);
  // Who names an end means it, and is not stopped earlier by settled forces.
  if (keys.includes('endTime') && !keys.includes('forceTolerance'))
    input.solve.forceTolerance = undefined;
  return input;
}

function nothingLeft(
  { status, steps, time = 0 }: Summary,
  { mode, endTime = Infinity, maxSteps = Infinity }: Case['solve'],
  isChanged: boolean,
): string | undefined {
  if (status === 'diverged')
    return isChanged ? undefined : 'diverged, and would again; try a lower solve.cfl with --set';
  if (status === 'converged' && !isChanged)
    return 'has converged; to go further, give a lower solve.tolerance with --set';
  if (
    mode === 'unsteady' &&
    (time >= endTime * (1 - 1e-14) || (status === 'finished' && !isChanged))
  )
    return `has finished at time ${Number(time.toPrecision(6))}; to go further, give a later solve.endTime with --set`;
  if (steps >= maxSteps)
    return `has taken its ${steps} steps; to go further, give a higher solve.maxSteps with --set`;
  return undefined;
}

/** Continues a run from its last sound checkpoint. One that was killed before its first starts again. */
export async function resumeRun(folder: string, options: ResumeOptions = {}): Promise<Summary> {
  const { set = [] } = options;
  if (!existsSync(folder)) refuse(folder, 'no such run folder');
  if (!isRunFolder(folder))
    refuse(folder, `is not a run folder: it has no ${FILES.case} that Cutwater wrote`);
  refuseIfClaimed(folder);
  const input = changedCase(folder, set);
  const ended = existsSync(join(folder, FILES.summary)) ? readSummary(folder) : undefined;
  const reason = ended && nothingLeft(ended, input.solve, set.length > 0);
  if (reason) refuse(folder, `has nothing left to do. The run ${reason}`);
  const { path, caseSum, faults } = ranks.first(() => findCheckpoint(folder));
  if (!path && (faults.length > 0 || (ended && ended.status !== 'diverged')))
    refuse(
      folder,
      [`has no checkpoint to go on from. Run its ${FILES.case} again.`, ...faults].join('\n'),
    );
  if (path && caseSum !== caseChecksum(folder))
    refuse(
      join(folder, FILES.case),
      'was changed since the checkpoint was written. Undo that, or start a new run from this one with --from',
    );
  return runCase(input, { ...options, out: folder, resumed: { path, faults } });
}
