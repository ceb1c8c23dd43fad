import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Refinement } from '../adapt/refinement.ts';
import { InputError } from '../errors/input-error.ts';
import type { MarchState } from '../march/journal.ts';
import type { Sample } from '../march/sample.ts';
import { FILES, writeInto } from './run-folder.ts';
import { readSealed, seal, writeWhole } from './sealed-file.ts';

const FORMAT = { word: 'CUTCHECK', version: 1, name: 'checkpoint' };

/** All that a run needs to go on, beside its case. */
export interface Checkpoint {
  march: MarchState;
  /** By which a changed case or another mesh is noticed. */
  identity: { caseSum: number; unknowns: number; meshSum: number };
  /** The time between snapshots, in the solver's units. */
  snapshotInterval?: number;
  /** Spent so far. */
  seconds: number;
  linearIterations?: number;
  /** Once its mesh has been adapted. */
  refinement?: Refinement;
  /** The history of the meshes before. */
  past?: Sample[];
  /** What its adapter must know. */
  adapter?: unknown;
}

const pathsIn = (folder: string): string[] =>
  ['latest.bin', 'previous.bin'].map((name) => join(folder, FILES.checkpoints, name));

export const hasCheckpoint = (folder: string): boolean => pathsIn(folder).some(existsSync);

/** The one before is kept, unless it `isDamaged`. */
export function writeCheckpoint(folder: string, checkpoint: Checkpoint, isDamaged = false): void {
  const [latest, previous] = pathsIn(folder);
  writeInto(folder, () => {
    mkdirSync(join(folder, FILES.checkpoints), { recursive: true });
    const content = seal(FORMAT, checkpoint);
    if (existsSync(latest) && !isDamaged) renameSync(latest, previous);
    writeWhole(latest, content, true);
  });
}

/** The newest one that is sound, and what is wrong with any that were passed over. */
export function readCheckpoint(folder: string): { checkpoint?: Checkpoint; faults: string[] } {
  const faults: string[] = [];
  for (const path of pathsIn(folder).filter(existsSync)) {
    try {
      return { checkpoint: readSealed(path, FORMAT) as Checkpoint, faults };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
    }
  }
  return { faults };
}
