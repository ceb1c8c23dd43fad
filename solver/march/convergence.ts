import { total } from '../numerics/arrays.ts';
import type { ForceCoefficients } from './forces.ts';
import type { Sample } from './sample.ts';

/** Coefficients below `floor` are judged as if they were that large, so that a zero force can settle. */
export interface JudgedForces {
  names: readonly (keyof ForceCoefficients)[];
  floor: number;
}

export const ALL_FORCES: JudgedForces = { names: ['cd', 'cl', 'cm'], floor: 0.1 };
/** For a drag that is zero but for errors, judged against the pressures that cancel to give it. */
export const INVISCID_DRAG: JudgedForces = { names: ['cd'], floor: 1 };

/** A step that changes the solution by less than this share is round-off. */
export const ROUND_OFF = 2e-15;
/** Forces are judged over this last share of the run, which grows with the slowest decay. */
const WINDOW = 0.2;
/** Steady forces mean little before the residual has fallen this far. */
const RESIDUAL_FOR_FORCES = 1e-3;
/** A run of this length that has come no closer in its last two thirds never will. */
const STALL_STEPS = 30_000;

/** The most that a limiter's jitter may keep the residual at, and swing the forces by. More is unsteady flow. */
const JITTER = { residual: 0.05, forces: 0.01 };
/** A residual has stopped falling once its mean over one window is this share of that over the one before. */
const LEVEL = 0.95;
const LEAST_WINDOW = 10;

/** How far a falling measure has come from 1 to its goal, in orders of magnitude. */
export const approach = (value: number, goal: number): number => Math.log(value) / Math.log(goal);

export interface ConvergenceState {
  progress: number;
  step: number;
  advancedAt: { step: number; progress: number };
}

/** The stopping rule of a steady run. */
export class Convergence {
  /** From 0 to 1, where the run has converged. It never falls. */
  progress = 0;
  private readonly tolerance: number;
  private readonly forceTolerance: number;
  private readonly judged: JudgedForces;
  private readonly jitters: boolean;
  private advancedAt = { step: 0, progress: 0 };
  private step = 0;

  /** With `jitters`, the flow may never come to rest, as where a limiter acts on a shock. */
  constructor(tolerance: number, forceTolerance: number, judged = ALL_FORCES, jitters = false) {
    this.jitters = jitters;
    this.judged = judged;
    this.tolerance = tolerance;
    this.forceTolerance = forceTolerance;
  }

  get state(): ConvergenceState {
    return { progress: this.progress, step: this.step, advancedAt: this.advancedAt };
  }

  set state(state: ConvergenceState) {
    ({ progress: this.progress, step: this.step, advancedAt: this.advancedAt } = state);
  }

  get isStalled(): boolean {
    return this.step > STALL_STEPS && this.step > 3 * this.advancedAt.step;
  }

  /** Returns the progress. */
  update(samples: readonly Sample[]): number {
    const last = samples[samples.length - 1];
    const byResidual =
      (last.change ?? 1) <= ROUND_OFF ? 1 : approach(last.residual, this.tolerance);
    const byForces =
      this.forceTolerance > 0 && last.forces
        ? Math.min(
            approach(forceDrift(samples, this.judged), this.forceTolerance),
            approach(last.residual, RESIDUAL_FOR_FORCES),
          )
        : 0;
    const byLevel = Number(this.jitters && this.isLevel(samples));
    this.progress = Math.min(1, Math.max(this.progress, byResidual, byForces, byLevel));
    this.step = last.step;
    if (this.progress > this.advancedAt.progress + 0.01)
      this.advancedAt = { step: last.step, progress: this.progress };
    return this.progress;
  }

  /** Whether the last two windows differ by no more than jitter, in their means of residual and forces. */
  private isLevel(samples: readonly Sample[]): boolean {
    const { judged, forceTolerance } = this;
    const count = Math.floor(WINDOW * samples.length);
    if (forceTolerance === 0 || count < LEAST_WINDOW) return false;
    const windows = [samples.slice(-2 * count, -count), samples.slice(-count)];
    const means = (of: (sample: Sample) => number): number[] =>
      windows.map((window) => total(window.map(of)) / count);
    const [before, now] = means(({ residual }) => residual);
    if (now > JITTER.residual || now < LEVEL * before) return false;
    if (!windows[1][0].forces) return true;
    const forces = judged.names.map((name) => means((sample) => sample.forces?.[name] ?? 0));
    const size = Math.max(judged.floor, ...forces.map(([, last]) => Math.abs(last)));
    return (
      forces.every(([first, last]) => Math.abs(last - first) <= forceTolerance * size) &&
      forceDrift(samples, judged) <= JITTER.forces
    );
  }
}

/** The widest range of any judged force over the window, relative to the largest of them. */
function forceDrift(samples: readonly Sample[], judged: JudgedForces): number {
  const recent = samples
    .slice(Math.floor((1 - WINDOW) * samples.length))
    .flatMap(({ forces }) => forces ?? []);
  if (recent.length < LEAST_WINDOW) return 1;
  let [drift, size] = [0, judged.floor];
  for (const name of judged.names) {
    let [low, high] = [Infinity, -Infinity];
    for (const forces of recent)
      [low, high] = [Math.min(low, forces[name]), Math.max(high, forces[name])];
    drift = Math.max(drift, high - low);
    size = Math.max(size, Math.abs(recent[recent.length - 1][name]));
  }
  return drift / size;
}
