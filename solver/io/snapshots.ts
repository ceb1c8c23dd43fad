import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../errors/input-error.ts';
import type { Field } from '../post/field.ts';
import type { WallLoad } from '../post/wall-loads.ts';
import { alongWalls } from '../post/wall-order.ts';
import { readField } from './field-file.ts';
import {
  frameField,
  frameLoads,
  readFrame,
  readFrameBasis,
  type FrameBasis,
} from './frame-file.ts';
import { ownField, unpackMesh, type FrameMesh, type OwnFlow } from './own-frame.ts';
import { FILES, readRunField, readRunLoads } from './run-folder.ts';

/** A stored moment of an unsteady run. */
export interface Snapshot {
  step: number;
  /** In the case's units, as in `history.csv`. */
  time: number;
}

/** The step of a snapshot; the solution that the run ended with; or the latest of a run under way. */
export type Frame = number | 'last' | 'live';

export interface Moment {
  /** Those on one mesh share their `patches` and `walls`, but for 1D. */
  field: Field;
  loads(): WallLoad[];
}

type Placed = Pick<Moment, 'field'> & Pick<FrameBasis, 'places'>;

export const snapshotPaths = (
  folder: string,
): Record<'index' | 'mesh' | 'basis', string> & { frame(name: number | 'live'): string } => ({
  index: join(folder, FILES.snapshots, 'index.json'),
  mesh: join(folder, FILES.snapshots, 'mesh.bin'),
  basis: join(folder, FILES.snapshots, 'basis.bin'),
  frame: (name) => join(folder, FILES.snapshots, `${name}.bin`),
});

/** In order of time. None for a steady run. */
export function listSnapshots(folder: string): Snapshot[] {
  const path = snapshotPaths(folder).index;
  if (!existsSync(path)) return [];
  try {
    const listed = JSON.parse(readFileSync(path, 'utf8')) as Snapshot[];
    return listed.map(({ step, time }) => ({ step: Number(step), time: Number(time) }));
  } catch (error) {
    return refuse(path, `cannot be read: ${(error as Error).message}`);
  }
}

/** A run that ends replaces a file by another, perhaps just as the first is being opened. */
function unlessRemoved<T>(path: string, read: (path: string) => T): T | undefined {
  try {
    return read(path);
  } catch (error) {
    if (existsSync(path)) throw error;
    return undefined;
  }
}

/** Reads the frames of a run, and a mesh only once for as long as they stay on it. It follows a run that ends or is resumed. */
export function openFrames(folder: string): (frame: Frame) => Moment {
  const paths = snapshotPaths(folder);
  let mesh: Field | undefined;
  let basis: FrameBasis | undefined;
  let own: (FrameMesh & { packed: Uint8Array }) | undefined;
  let last: { writtenAt: number; moment: Moment } | undefined;

  const writtenAt = (): number | undefined =>
    statSync(join(folder, FILES.field), { throwIfNoEntry: false })?.mtimeMs;

  function ended(): Moment {
    if (last && last.writtenAt === writtenAt()) return last.moment;
    const read = readRunField(folder);
    // A run that adapts has no basis for all its frames, and may end on another mesh when it is resumed.
    const shared = existsSync(paths.basis) ? (mesh ??= read) : read;
    const elements = read.elements.map(({ coefficients }, e) => ({
      space: shared.elements[e].space,
      coefficients,
    }));
    // In 1D, steps that follow shocks move the cells.
    const field = shared === read || read.domain.min.length === 1 ? read : { ...shared, elements };
    const moment = { field, loads: () => readRunLoads(folder, field) };
    last = { writtenAt: writtenAt() ?? 0, moment };
    return moment;
  }

  function sharedFrame(path: string, change: Float32Array): Placed {
    const shared = (mesh ??= unlessRemoved(paths.mesh, readField) ?? ended().field);
    const common = (basis ??= readFrameBasis(paths.basis));
    if (
      change.length !== common.origin.length ||
      common.functions.length !== shared.elements.length
    )
      refuse(path, 'belongs to another mesh');
    return { field: frameField(shared, common, change), places: common.places };
  }

  function ownFrame({ mesh: packed, coefficients }: OwnFlow): Placed {
    if (!own || Buffer.compare(own.packed, packed) !== 0) own = { packed, ...unpackMesh(packed) };
    return { field: ownField(own, coefficients), places: own.places };
  }

  const stored = (name: number | 'live'): Moment | undefined =>
    unlessRemoved(paths.frame(name), (path) => {
      const frame = readFrame(path);
      const placed = 'change' in frame ? sharedFrame(path, frame.change) : ownFrame(frame);
      const { field } = placed;
      return {
        field,
        loads() {
          const loads = frameLoads(field, placed, frame);
          return field.domain.min.length === 2 ? alongWalls(field, loads).flat() : loads;
        },
      };
    });

  return (frame) => {
    if (typeof frame === 'number')
      return stored(frame) ?? refuse(folder, `has no snapshot of step ${frame}`);
    // A run that was killed ends with its live frame.
    const isLive = frame === 'live' || writtenAt() === undefined;
    return (isLive && stored('live')) || ended();
  };
}
