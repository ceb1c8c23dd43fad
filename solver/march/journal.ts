import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { Case } from '../case/defaults.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import type { Solution } from '../dg/solution.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Separation } from './calming.ts';
import { bodyForces, overRanks, totalForces, type ForceFrame } from './forces.ts';
import type { Sample } from './sample.ts';

export type MarchStatus = 'converged' | 'finished' | 'stopped' | 'not-converged' | 'diverged';

/** What a march needs to go on later. Each kind of march adds its own. */
export interface MarchState {
  solution: Solution;
  journal: { step: number; time: number; reviewedAt: number; samples: Sample[] };
}

/** A march between two steps. Neither function changes its course, and what they give holds only until it goes on. */
export interface Pause {
  step: number;
  time: number;
  /** About the length of its steps. */
  dt: number;
  read(): { solution: Solution; walls: WallPoint[] };
  state(): MarchState;
}

export interface MarchOptions {
  solve: Case['solve'] & { cfl: number };
  forceFrame?: ForceFrame;
  /** Whether an explicit scheme limits the solution after each stage. */
  isLimited?: boolean;
  /**
   * Whether the equations leave the circulation, and so the lift, to the start. A steady run then
   * judges the drag alone, and does not chase the drift that errors cause.
   */
  hasFreeCirculation?: boolean;
  separation?: Separation;
  /** Whether so fast a stream meets a wall that the march need not wait to find shocks. */
  expectsShocks?: boolean;
  /** For a start from another run: the usual start, whose residual the later ones are set against. */
  coldStart?: Solution;
  /** Until then, a body set going at once fills the flow with sound that nobody asked about. */
  startTime?: number;
  /** The groups of elements that no gas can leave, or in which nothing holds the level of a scalar. */
  sealedRegions?: Set<number>[];
  /** Whether an unsteady run has seen enough to end before its time. */
  hasSettled?(samples: readonly Sample[]): boolean;
  /** Called with each sample, and the share of the run that is done. */
  onSample?(sample: Sample, fraction: number): void;
  /** Called at the start, and after each step. */
  onPause?(pause: Pause): void;
  /** Asked after each pause: whether the march is to end there, with no sample, for one on another mesh to go on. */
  handsOver?(): boolean;
  /** Where the same march on the same problem left off. */
  from?: MarchState;
  signal?: AbortSignal;
}

export interface MarchResult {
  status: MarchStatus;
  samples: Sample[];
  /** That of the last sample, which in a diverged run is the last that was sound. */
  solution: Solution;
  walls: WallPoint[];
  /** To go on from, unless it diverged. */
  state?: MarchState;
  /** Whether it ended for `handsOver`. */
  isHandedOver?: boolean;
  /** Of that solution, in a steady run. */
  rate?: Solution;
  /** The elements that were given a viscosity because the flow would not settle. */
  calmed?: number[];
  hasShocks?: boolean;
  /** Of a scalar that has no steady state: what a region, with this element in it, gains in a unit of time. */
  drift?: { element: number; gain: number };
  /** The element has its number in the whole mesh. */
  failure?: { step: number; element: number };
}

/** Milliseconds between looks at the signal. */
const LISTEN_INTERVAL = 50;
/** Whether a run has settled is asked each time it has grown by this factor. */
const REVIEW_GROWTH = 1.02;

/** What every kind of march keeps of its course, and the reasons to end that they share. */
export class Journal {
  readonly samples: Sample[];
  step = 0;
  time = 0;
  /** Those of the last sample. */
  walls: WallPoint[] = [];
  private readonly options: MarchOptions;
  private readonly isSteady: boolean;
  private listenedAt = performance.now();
  private reviewedAt = 0;
  private isSettled = false;

  constructor(options: MarchOptions) {
    this.options = options;
    this.isSteady = options.solve.mode === 'steady';
    const earlier = options.from?.journal;
    this.samples = [...(earlier?.samples ?? [])];
    if (earlier) ({ step: this.step, time: this.time, reviewedAt: this.reviewedAt } = earlier);
  }

  /** Notes where it stands, cheaply. The function gives that state, whatever has been added since. */
  mark(): () => MarchState['journal'] {
    const { step, time, reviewedAt, samples } = this;
    const { length } = samples;
    return () => ({ step, time, reviewedAt, samples: samples.slice(0, length) });
  }

  pause(dt: number, read: Pause['read'], state: Pause['state']): void {
    this.options.onPause?.({ step: this.step, time: this.time, dt, read, state });
  }

  /** `judge` gives a steady run's progress, with the new sample counted. */
  record(
    walls: WallPoint[],
    measures: Pick<Sample, 'residual' | 'change'>,
    judge = (): number => 0,
  ): void {
    const { step, time, isSteady, samples } = this;
    const { solve, forceFrame, onSample, hasSettled } = this.options;
    const bodies = forceFrame && bodyForces(walls, forceFrame).map(overRanks);
    const forces = bodies && totalForces(bodies);
    const sample = { step, time: isSteady ? undefined : time, ...measures, forces, bodies };
    this.walls = walls;
    samples.push(sample);
    if (time > REVIEW_GROWTH * this.reviewedAt) {
      this.reviewedAt = time;
      this.isSettled = hasSettled?.(samples) ?? false;
    }
    const towardsGoal = isSteady
      ? judge()
      : this.isSettled
        ? 1
        : time / (solve.endTime ?? Infinity);
    onSample?.(sample, Math.max(towardsGoal || 0, step / (solve.maxSteps ?? Infinity) || 0));
  }

  /** Counts a step of this length, or of what is left of the run. Returns its length. */
  advance(wanted: number): number {
    const { endTime = Infinity } = this.options.solve;
    const dt = Math.min(wanted, endTime - this.time);
    this.step++;
    this.time = dt === endTime - this.time ? endTime : this.time + dt;
    return dt;
  }

  ending(): MarchStatus | undefined {
    const { solve, signal } = this.options;
    if (!this.isSteady && (this.isSettled || this.time >= (solve.endTime ?? Infinity)))
      return 'finished';
    if (ranks.some(signal?.aborted)) return 'stopped';
    if (this.step < (solve.maxSteps ?? Infinity)) return undefined;
    return this.isSteady ? 'not-converged' : 'stopped';
  }

  /** Lets signals and messages through now and then. */
  async listen(): Promise<void> {
    if (performance.now() - this.listenedAt < LISTEN_INTERVAL) return;
    await yieldToEvents();
    this.listenedAt = performance.now();
  }

  result(status: MarchStatus, solution: Solution, state?: MarchState): MarchResult {
    return { status, samples: this.samples, solution, walls: this.walls, state };
  }

  handOver(state: MarchState): MarchResult {
    return { ...this.result('stopped', state.solution, state), isHandedOver: true };
  }

  diverged(solution: Solution, element: number): MarchResult {
    return { ...this.result('diverged', solution), failure: { step: this.step, element } };
  }
}
