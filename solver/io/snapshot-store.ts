import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import type { Solution } from '../dg/solution.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from '../post/field.ts';
import { writeField } from './field-file.ts';
import {
  changeFrom,
  frameBytes,
  placesOf,
  writeFrame,
  writeFrameBasis,
  type FrameBasis,
} from './frame-file.ts';
import { packCoefficients, packMesh } from './own-frame.ts';
import { clearFolder, FILES, writeAlone, writeInto } from './run-folder.ts';
import { writeWhole } from './sealed-file.ts';
import { listSnapshots, snapshotPaths, type Snapshot } from './snapshots.ts';

export interface FrameContent {
  solution: Solution;
  walls: readonly WallPoint[];
}

/** The mesh that frames are on. */
export interface FrameSource {
  /** Absent in a run that adapts, whose frames each hold their own mesh. */
  basis?: Omit<FrameBasis, 'places'>;
  fieldOf(solution: Solution): Field;
}

/** A damaged list must not keep a run from going on. */
function listIfSound(folder: string): Snapshot[] {
  try {
    return listSnapshots(folder);
  } catch {
    return [];
  }
}

/** Writes the snapshots and the live frame of a run, so that they can be read at any time. */
export class SnapshotStore {
  snapshots: readonly Snapshot[] = [];
  private readonly folder: string;
  private readonly paths: ReturnType<typeof snapshotPaths>;
  private source: FrameSource;
  private packedMesh?: Uint8Array;
  private hasMesh = false;
  private isStarted = false;

  /** Of the snapshots that are there, it keeps those up to `lastStep`. */
  constructor(folder: string, source: FrameSource, lastStep: number) {
    this.folder = folder;
    this.paths = snapshotPaths(folder);
    this.source = source;
    const listed = ranks.first(() => existsSync(this.paths.index) && listIfSound(folder));
    if (!listed) return;
    this.keep(listed.filter(({ step }) => step <= lastStep));
    if (!ranks.isFirst) return;
    const kept = new Set(this.snapshots.map(({ step }) => step));
    for (const name of readdirSync(join(folder, FILES.snapshots))) {
      const step = parseInt(name);
      if (step >= 0 && !kept.has(step)) rmSync(this.paths.frame(step), { force: true });
    }
  }

  /** The frames from here on are on another mesh. */
  moveTo(source: FrameSource): void {
    [this.source, this.packedMesh] = [source, undefined];
  }

  /** About the size of a frame's file. */
  bytesOf({ solution, walls }: FrameContent): number {
    const { basis, fieldOf } = this.source;
    const own = basis ? 0 : 4 * solution.length + packMesh(fieldOf(solution), walls).length;
    return ranks.sum(frameBytes(solution, walls) + own);
  }

  /** Writes the mesh that the frames share, unless that is done. */
  writeMesh(): void {
    if (this.hasMesh) return;
    const { basis, fieldOf } = this.source;
    writeInto(join(this.folder, FILES.snapshots), () => {
      if (basis) writeField(this.paths.mesh, fieldOf(basis.origin));
    });
    this.hasMesh = true;
  }

  /** The same for all else that they share. */
  start({ walls }: FrameContent): void {
    if (this.isStarted) return;
    const { basis } = this.source;
    this.writeMesh();
    if (basis)
      writeInto(this.folder, () =>
        writeFrameBasis(this.paths.basis, { ...basis, places: placesOf(walls) }),
      );
    this.isStarted = true;
  }

  showLive(content: FrameContent): void {
    this.write('live', content);
  }

  add(snapshot: Snapshot, content: FrameContent): void {
    this.write(snapshot.step, content);
    this.keep([...this.snapshots, snapshot]);
  }

  /** Deletes all others. */
  keep(snapshots: readonly Snapshot[]): void {
    const kept = new Set(snapshots);
    writeAlone(this.folder, () => {
      writeWhole(this.paths.index, `${JSON.stringify(snapshots)}\n`);
      for (const snapshot of this.snapshots)
        if (!kept.has(snapshot)) rmSync(this.paths.frame(snapshot.step), { force: true });
    });
    this.snapshots = snapshots;
  }

  /** Once the run's solution is written, which holds the mesh and the latest frame. */
  close(): void {
    if (!ranks.isFirst) return;
    for (const path of [this.paths.frame('live'), this.paths.mesh]) rmSync(path, { force: true });
    if (this.snapshots.length === 0) clearFolder(join(this.folder, FILES.snapshots));
  }

  private write(name: number | 'live', content: FrameContent): void {
    this.start(content);
    writeInto(this.folder, () =>
      writeFrame(this.paths.frame(name), this.flowOf(content), content.walls),
    );
  }

  private flowOf({ solution, walls }: FrameContent): Parameters<typeof writeFrame>[1] {
    const { basis, fieldOf } = this.source;
    if (basis) return { change: changeFrom(basis.origin, solution) };
    const field = fieldOf(solution);
    this.packedMesh ??= packMesh(field, walls);
    return { mesh: this.packedMesh, coefficients: packCoefficients(field) };
  }
}
