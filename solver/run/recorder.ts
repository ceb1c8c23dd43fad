import type { Solution } from '../dg/solution.ts';
import { writeCheckpoint, type Checkpoint } from '../io/checkpoints.ts';
import { SnapshotStore, type FrameContent, type FrameSource } from '../io/snapshot-store.ts';
import type { MarchOptions, MarchState, Pause } from '../march/journal.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from '../post/field.ts';
import { reportedTime } from './march-options.ts';
import type { Problem } from './problem.ts';
import { collect } from './release.ts';
import { planSnapshots, thin, type SnapshotPlan } from './snapshot-plan.ts';

/** Milliseconds between two at the least, and the share of the run's time that they may take. */
const LIVE = { interval: 1000, share: 0.05 };
const CHECKPOINTS = { interval: 10_000, share: 0.01 };
const LARGE_SOLUTION_BYTES = 1e8;

/** A task that is repeated by the clock, and less often where it is slow. */
class Chore {
  private readonly pace: typeof LIVE;
  private dueAt: number;

  constructor(pace: typeof LIVE, delay: number) {
    this.pace = pace;
    this.dueAt = performance.now() + delay;
  }

  get isDue(): boolean {
    return ranks.some(ranks.isFirst && performance.now() >= this.dueAt);
  }

  do(task: () => void): void {
    const startedAt = performance.now();
    task();
    const cost = performance.now() - startedAt;
    this.dueAt = startedAt + Math.max(this.pace.interval, cost / this.pace.share);
  }
}

export interface Recording {
  folder: string;
  problem: Problem;
  solve: MarchOptions['solve'];
  initial: Solution;
  /** Whether the elements' bases change as the run goes. */
  isRebased?: boolean;
  fieldOf(solution: Solution): Field;
  /** What a checkpoint says beside the march. */
  notes(): Omit<Checkpoint, 'march' | 'snapshotInterval'>;
  resumed?: { checkpoint: Checkpoint; isFallback: boolean };
  onLive?(step: number): void;
}

function sourceOf({ problem, initial, fieldOf, isRebased }: Recording): FrameSource {
  const { mesh, solve } = problem.case;
  if (mesh.adapt ?? solve.accuracy ?? isRebased) return { fieldOf };
  const functions = problem.discretisation.elements.map(({ template }) => template.basis);
  return { fieldOf, basis: { functions, origin: initial } };
}

/** Writes the snapshots, live frames and checkpoints of a run as they fall due. */
export class Recorder {
  private recording: Recording;
  private readonly store: SnapshotStore;
  private readonly live = new Chore(LIVE, 0);
  private readonly checkpoints = new Chore(CHECKPOINTS, CHECKPOINTS.interval);
  private plan?: SnapshotPlan;
  /** The time up to which snapshots have been taken. */
  private covered?: number;
  private isLatestDamaged: boolean;

  constructor(recording: Recording) {
    const { folder, resumed } = recording;
    this.recording = recording;
    this.isLatestDamaged = resumed?.isFallback ?? false;
    this.store = new SnapshotStore(
      folder,
      sourceOf(recording),
      resumed?.checkpoint.march.journal.step ?? -1,
    );
    // Before the march has made its copies of the solution, there is room for this one.
    if (this.takesSnapshots || recording.onLive) this.store.writeMesh();
    this.tidy();
  }

  /** Goes on with the next leg of the run. */
  moveTo(recording: Recording): this {
    this.recording = recording;
    this.store.moveTo(sourceOf(recording));
    return this;
  }

  onPause(pause: Pause): void {
    const { onLive } = this.recording;
    let content: FrameContent | undefined;
    const read = (): FrameContent => (content ??= pause.read());
    if (this.takesSnapshots) this.takeSnapshot(pause, read);
    if (onLive && this.live.isDue) {
      this.store.start(read());
      this.live.do(() => this.store.showLive(read()));
      onLive(pause.step);
    }
    if (this.checkpoints.isDue) this.checkpoints.do(() => this.save(pause.state()));
  }

  save(march: MarchState): void {
    const { folder, notes, problem } = this.recording;
    const checkpoint = { ...notes(), march, snapshotInterval: this.plan?.interval };
    writeCheckpoint(
      folder,
      checkpoint,
      problem.discretisation.mesh.halo?.first ?? 0,
      this.isLatestDamaged,
    );
    this.isLatestDamaged = false;
    this.tidy();
  }

  close(): void {
    this.store.close();
  }

  private get takesSnapshots(): boolean {
    const { solve, problem } = this.recording;
    return solve.mode === 'unsteady' && problem.case.outputs.snapshots !== 0;
  }

  /** The copies that writing leaves behind would otherwise pile up beside the solution. */
  private tidy(): void {
    if (this.recording.initial.byteLength > LARGE_SOLUTION_BYTES) collect();
  }

  private takeSnapshot({ step, time, dt }: Pause, read: () => FrameContent): void {
    const { problem, solve, resumed } = this.recording;
    const { store } = this;
    const { endTime = Infinity } = solve;
    // A step takes the multiples of the interval that it is nearest to, but the end is the last step's.
    const reach = time < endTime ? Math.min(time + dt / 2, endTime * (1 - 1e-9)) : time + dt / 2;
    if (!this.plan) {
      store.start(read());
      this.plan = planSnapshots(problem, solve, dt, store.bytesOf(read()));
      if (!this.plan.dropsOldest)
        this.plan.interval = resumed?.checkpoint.snapshotInterval || this.plan.interval;
    }
    const { interval, most } = this.plan;
    const last = store.snapshots.at(-1);
    // The last snapshot of a resumed run has taken some multiples already.
    this.covered ??= last ? last.time / reportedTime(problem.case, 1 as number) + dt / 2 : 0;
    const isDue = Math.floor(reach / interval) > Math.floor(this.covered / interval);
    if (last && (!isDue || last.step === step)) return;
    this.covered = Math.max(this.covered, reach);
    store.add({ step, time: reportedTime(problem.case, time) }, read());
    this.tidy();
    if (store.snapshots.length > most) store.keep(thin(this.plan, store.snapshots, time));
  }
}
