import { join, resolve } from 'node:path';
import type { Case } from '../case/defaults.ts';
import { combinations, type Sweep, type SweepPoint, type Variation } from '../display/sweep.ts';
import { InputError } from '../errors/input-error.ts';
import { ranks } from '../parallel/ranks.ts';
import type { ComputeOptions } from './engine.ts';
import { freeEndedEngines } from './release.ts';
import type { SolverMessage } from './progress.ts';
import { runCase } from './run.ts';
import { writeSweep } from './sweep-folder.ts';
import { settingsOf } from './sweep-values.ts';
import { needsColdStart, startKind, warmSource } from './warm-start.ts';

export interface SolvedPoint extends SweepPoint {
  /** Its run folder, once it has been tried. */
  folder?: string;
  /** The run folder whose solution it started from. */
  startedFrom?: string;
  /** Why a point with the status `failed` has no summary. */
  fault?: string;
  /** Whether that was a fault of its case, found in meshing. */
  isRefused?: boolean;
}

export interface SolvedSweep extends Sweep {
  points: SolvedPoint[];
}

export interface SweepOptions extends ComputeOptions {
  /** The folder of the table, the plots and the points' run folders. */
  out: string;
  /** Whether every point starts as its case says, and not from a neighbour. */
  cold?: boolean;
  /** Before each attempt. A point that fails from a neighbour's solution has a second. */
  onStart?(index: number, source: number | undefined): void;
  onMessage?(message: SolverMessage): void;
  onEnd?(index: number, point: SolvedPoint): void;
  /** Aborting it stops the point in hand. Those after it keep the status `cancelled`. */
  signal?: AbortSignal;
}

/** The case of one point, which `read` gives for its settings. A fault in them is put down to `--vary`. */
function pointCase(settings: string[], read: (settings: string[]) => Case): Case {
  try {
    return read(settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reworded = settings.reduce(
      (text, setting) => text.replaceAll(`--set ${setting}`, () => `--vary ${setting}`),
      error.message,
    );
    const isOfCase =
      error.issues.some(({ line }) => line !== undefined) && reworded === error.message;
    const place = isOfCase ? `\nThat was found with ${settings.join(', ')}.` : '';
    throw Object.assign(error, { message: reworded + place });
  }
}

/** Checks every point, then solves them in turn. The table and plots are renewed after each. */
export async function runSweep(
  variations: Variation[],
  read: (settings: string[]) => Case,
  options: SweepOptions,
): Promise<SolvedSweep> {
  const { out, cold, threads, ranks: count, backend, signal, onMessage } = options;
  const isStopped = (): boolean => ranks.some(signal?.aborted);
  const write = (): void => void (ranks.isFirst && writeSweep(out, sweep));
  const points = combinations(variations).map((values): SolvedPoint => ({
    values,
    status: 'cancelled',
  }));
  const cases = points.map(({ values }) => pointCase(settingsOf(variations, values), read));
  const kinds = cold ? [] : cases.map(startKind);
  const sweep = { variations, points };

  async function attempt(index: number, source?: number): Promise<SolvedPoint> {
    options.onStart?.(index, source);
    if (index > 0) await freeEndedEngines();
    const { values } = points[index];
    const folder = join(out, `point-${String(index + 1).padStart(3, '0')}`);
    const startedFrom = source === undefined ? undefined : points[source].folder;
    const input = startedFrom
      ? { ...cases[index], initial: { from: resolve(startedFrom) } }
      : cases[index];
    try {
      const summary = await runCase(input, {
        out: folder,
        threads,
        ranks: count,
        backend,
        signal,
        onMessage,
      });
      return { values, status: summary.status, summary, folder, startedFrom };
    } catch (error) {
      // The other ranks may not know of it.
      if (ranks.count > 1) throw error;
      return {
        values,
        status: 'failed',
        fault: (error as Error).message,
        isRefused: error instanceof InputError,
      };
    }
  }

  write();
  for (const index of points.keys()) {
    if (isStopped()) break;
    const source = warmSource(variations, kinds, index, (i) => points[i]);
    let point = await attempt(index, source);
    if (source !== undefined && needsColdStart(point) && !isStopped()) point = await attempt(index);
    points[index] = point;
    write();
    options.onEnd?.(index, point);
  }
  return sweep;
}
