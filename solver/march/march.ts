import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { Case } from '../case/defaults.ts';
import type { Operator, WallPoint } from '../dg/operator.ts';
import type { Solution } from '../dg/solution.ts';
import { longProduct } from '../numerics/arrays.ts';
import { Anderson } from './anderson.ts';
import { ALL_FORCES, Convergence, INVISCID_DRAG } from './convergence.ts';
import { bodyForces, totalForces, type ForceFrame } from './forces.ts';
import type { Sample } from './sample.ts';
import { explicitSchemes } from './schemes.ts';
import { Stepper } from './stepper.ts';

export type MarchStatus = 'converged' | 'finished' | 'stopped' | 'not-converged' | 'diverged';

export interface MarchOptions {
  solve: Case['solve'];
  forceFrame?: ForceFrame;
  /**
   * Whether the equations leave the circulation, and so the lift, to the start. A steady run then
   * judges the drag alone, and does not extrapolate, which would chase the drift that errors cause.
   */
  hasFreeCirculation?: boolean;
  /** Called with each sample, and the share of the run that is done. */
  onSample?(sample: Sample, fraction: number): void;
  signal?: AbortSignal;
}

export interface MarchResult {
  status: MarchStatus;
  samples: Sample[];
  /** That of the last sample, which in a diverged run is the last that was sound. */
  solution: Solution;
  walls: WallPoint[];
  failure?: { step: number; element: number };
}

const STEPS_PER_SAMPLE = 25;
/** Steps between two extrapolations of a steady run. */
const STEPS_PER_LEG = 100;
/** Milliseconds between looks at the signal. */
const LISTEN_INTERVAL = 50;

/** An explicit march: with local steps to a steady state, or with one step for all through time. */
class March {
  private readonly operator: Operator;
  private readonly options: MarchOptions;
  private readonly stepper: Stepper;
  private readonly isSteady: boolean;
  private readonly convergence: Convergence;
  private readonly anderson: Anderson;
  private readonly samples: Sample[] = [];
  private readonly solution: Solution;
  private readonly rate: Solution;
  private legStart: Solution;
  private walls: WallPoint[] = [];
  private peakRate = 0;
  private step = 0;
  private time = 0;

  constructor(operator: Operator, initial: Solution, options: MarchOptions) {
    const { scheme, cfl, mode, tolerance = 0, forceTolerance = 0 } = options.solve;
    this.operator = operator;
    this.options = options;
    this.stepper = new Stepper(
      operator,
      explicitSchemes[scheme === 'auto' ? 'ssprk53' : scheme],
      cfl,
    );
    this.isSteady = mode === 'steady';
    this.convergence = new Convergence(
      tolerance,
      forceTolerance,
      options.hasFreeCirculation ? INVISCID_DRAG : ALL_FORCES,
    );
    this.anderson = new Anderson(acousticWeights(initial, operator.setup.equations.variables));
    this.legStart = initial;
    this.solution = initial.slice();
    this.rate = new Float64Array(operator.size);
    this.stepper.load(initial);
  }

  async run(): Promise<MarchResult> {
    const { stepper, samples, solution } = this;
    const spoilt = (): MarchResult => {
      const failure = { step: this.step, element: stepper.worstElement() };
      return { status: 'diverged', samples, solution, walls: this.walls, failure };
    };
    let listenedAt = performance.now();
    while (stepper.isPhysical) {
      if (this.step % STEPS_PER_SAMPLE === 0 || this.ending()) {
        if (!this.takeSample()) break;
        const status = this.ending();
        if (status) return { status, samples, solution, walls: this.walls };
        const endsLeg = this.step > 0 && this.step % STEPS_PER_LEG === 0;
        if (this.isSteady && endsLeg && !this.options.hasFreeCirculation) this.extrapolate();
      }
      this.advance('step');
      if (performance.now() - listenedAt < LISTEN_INTERVAL) continue;
      await yieldToEvents();
      listenedAt = performance.now();
    }
    // Trouble spreads by cells in a stage. Going over it again, stage by stage, shows where it began.
    const end = this.step + 1;
    stepper.load(solution);
    ({ step: this.step, time: this.time = 0 } = samples.at(-1) ?? { step: 0 });
    while (stepper.isPhysical && this.step < end) this.advance('stepCarefully');
    return spoilt();
  }

  private ending(): MarchStatus | undefined {
    const { solve, signal } = this.options;
    if (this.isSteady && this.convergence.progress === 1) return 'converged';
    if (!this.isSteady && this.time >= (solve.endTime ?? Infinity)) return 'finished';
    if (signal?.aborted) return 'stopped';
    if (this.step >= (solve.maxSteps ?? Infinity))
      return this.isSteady ? 'not-converged' : 'stopped';
    return this.convergence.isStalled ? 'not-converged' : undefined;
  }

  private advance(how: 'step' | 'stepCarefully'): void {
    const { endTime = Infinity } = this.options.solve;
    this.step++;
    if (this.isSteady) return this.stepper[how]();
    const dt = Math.min(this.stepper.stableStep, endTime - this.time);
    this.time = dt === endTime - this.time ? endTime : this.time + dt;
    this.stepper[how](dt);
  }

  /** Measures the solution and keeps it, unless its rate shows that it is no longer physical. */
  private takeSample(): boolean {
    const { operator, rate, solution, step, time, isSteady } = this;
    const { solve, forceFrame, onSample } = this.options;
    const walls = operator.evaluate(rate);
    const size = Math.sqrt(longProduct(rate, rate));
    if (!Number.isFinite(size)) return false;
    this.walls = walls;
    operator.read(solution);
    this.peakRate = Math.max(this.peakRate, size);
    const bodies = forceFrame && bodyForces(walls, forceFrame);
    const sample: Sample = {
      step,
      time: isSteady ? undefined : time,
      residual: size / this.peakRate || 0,
      change: (size * this.stepper.stableStep) / Math.sqrt(longProduct(solution, solution)),
      forces: bodies && totalForces(bodies),
      bodies,
    };
    this.samples.push(sample);
    if (isSteady) this.convergence.update(this.samples);
    const towardsGoal = isSteady ? this.convergence.progress : time / (solve.endTime ?? Infinity);
    onSample?.(sample, Math.max(towardsGoal || 0, step / (solve.maxSteps ?? Infinity) || 0));
    return true;
  }

  private extrapolate(): void {
    const { stepper, solution, operator } = this;
    let next = this.anderson.extrapolate(this.legStart, solution);
    const stepBefore = stepper.stableStep;
    stepper.load(next);
    operator.evaluate(this.rate);
    if (
      !(stepper.stableStep > stepBefore / 2) ||
      !Number.isFinite(longProduct(this.rate, this.rate))
    ) {
      this.anderson.forget();
      next = solution.slice();
      stepper.load(next);
    }
    solution.set(next);
    this.legStart = next;
  }
}

/** Weights under which a sound wave changes density, momentum and energy by about as much. */
function acousticWeights(solution: Solution, variables: number): number[] {
  const speed = Math.sqrt(solution[variables - 1] / solution[0]);
  return Array.from({ length: variables }, (_, v) =>
    v === 0 ? speed : v === variables - 1 ? 1 / speed : 1,
  );
}

export function march(
  operator: Operator,
  initial: Solution,
  options: MarchOptions,
): Promise<MarchResult> {
  return new March(operator, initial, options).run();
}
