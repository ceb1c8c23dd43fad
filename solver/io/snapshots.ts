import type { Field } from '../post/field.ts';
import type { WallLoad } from '../post/wall-loads.ts';
import { readRunField, readRunLoads } from './run-folder.ts';

/** A stored moment of an unsteady run. */
export interface Snapshot {
  step: number;
  /** In the case's units, as in `history.csv`. */
  time: number;
}

/** The step of a snapshot; the solution that the run ended with; or the latest of a run under way. */
export type Frame = number | 'last' | 'live';

export interface Moment {
  /** Those of one run share their `patches` and `walls`. */
  field: Field;
  loads(): WallLoad[];
}

/** In order of time. None for a steady run. */
export function listSnapshots(folder: string): Snapshot[] {
  void folder;
  return [];
}

/** Reads the frames of a run, and its mesh only once. */
export function openFrames(folder: string): (frame: Frame) => Moment {
  let field: Field | undefined;
  return () => {
    const last = (field ??= readRunField(folder));
    return { field: last, loads: () => readRunLoads(folder, last) };
  };
}
