import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Refinement } from '../adapt/refinement.ts';
import { InputError } from '../errors/input-error.ts';
import type { MarchState } from '../march/journal.ts';
import type { Sample } from '../march/sample.ts';
import { FILES, writeInto } from './run-folder.ts';
import { readSealed, writeSealed, type List, type Window } from './sealed-file.ts';

const FORMAT = { word: 'CUTCHECK', version: 2, name: 'checkpoint' };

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

/** A rank's runs of the elements and of the unknowns, and how many unknowns there are in all. */
export interface Share {
  elements: [from: number, to: number];
  unknowns: [from: number, to: number];
  allUnknowns: number;
}

/** Stands in the head for a list of the file. */
interface Reference {
  list: number;
  as: 'numbers' | 'map' | 'set';
}

/** Copies a march's state, with `change` applied to whatever it has something to say of. */
function mapState(value: unknown, change: (value: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const changed = change(value);
  if (changed !== undefined) return changed;
  if (Array.isArray(value)) return value.map((item) => mapState(item, change));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      key === 'journal' ? item : mapState(item, change),
    ]),
  );
}

/**
 * The one before is kept, unless it `isDamaged`. The file is the same for any number of ranks, since
 * in the state of a march each array of doubles runs over the unknowns or the elements, and each map
 * or set is of elements. `first` is the whole number of this rank's first element.
 */
export function writeCheckpoint(
  folder: string,
  checkpoint: Checkpoint,
  first: number,
  isDamaged = false,
): void {
  const [latest, previous] = pathsIn(folder);
  const lists: List[] = [];
  const march = mapState(checkpoint.march, (value): Reference | undefined => {
    if (value instanceof Float64Array)
      return {
        as: 'numbers',
        list: lists.includes(value) ? lists.indexOf(value) : lists.push(value) - 1,
      };
    if (!(value instanceof Map || value instanceof Set)) return undefined;
    const entries = [...value.entries()].map(([element, item]) => [first + element, item]);
    return { as: value instanceof Map ? 'map' : 'set', list: lists.push(entries) - 1 };
  });
  const beforeNaming = (): void => {
    if (existsSync(latest) && !isDamaged) renameSync(latest, previous);
  };
  writeInto(join(folder, FILES.checkpoints), () =>
    writeSealed(
      latest,
      FORMAT,
      { head: { ...checkpoint, march }, lists },
      { flush: true, beforeNaming },
    ),
  );
}

/** All of it, or one rank's share. */
export function readCheckpoint(path: string, share?: Share): Checkpoint {
  const window: Window | undefined =
    share &&
    ((length, kind) =>
      kind === 'Array'
        ? [0, length]
        : length === share.allUnknowns
          ? share.unknowns
          : share.elements);
  const { head, lists } = readSealed<Checkpoint>(path, FORMAT, window);
  const [from, to] = share?.elements ?? [0, Infinity];
  const march = mapState(head.march, (value) => {
    if (!('as' in value && 'list' in value)) return undefined;
    const { as, list } = value as Reference;
    if (as === 'numbers') return lists[list];
    const entries = new Map(
      (lists[list] as [number, unknown][])
        .filter(([element]) => element >= from && element < to)
        .map(([element, item]) => [element - from, item]),
    );
    return as === 'map' ? entries : new Set(entries.keys());
  });
  return { ...head, march: march as MarchState };
}

/** The newest one that is sound, and what is wrong with any that were passed over. */
export function findCheckpoint(folder: string): {
  path?: string;
  caseSum?: number;
  faults: string[];
} {
  const faults: string[] = [];
  for (const path of pathsIn(folder).filter(existsSync)) {
    try {
      const { head } = readSealed<Checkpoint>(path, FORMAT, () => [0, 0], true);
      return { path, caseSum: head.identity.caseSum, faults };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
    }
  }
  return { faults };
}
