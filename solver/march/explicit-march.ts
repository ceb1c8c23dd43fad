import { deepestHalving } from '../dg/level-steps.ts';
import type { Operator } from '../dg/operator.ts';
import type { Solution } from '../dg/solution.ts';
import { ranks } from '../parallel/ranks.ts';
import { Anderson } from './anderson.ts';
import { ALL_FORCES, Convergence, INVISCID_DRAG, type ConvergenceState } from './convergence.ts';
import {
  Journal,
  type MarchOptions,
  type MarchResult,
  type MarchState,
  type MarchStatus,
  type Pause,
} from './journal.ts';
import { Limiter } from './limiter/limiter.ts';
import { stateOfSolution } from './limiter/state-in-place.ts';
import { acousticWeights } from './scales.ts';
import { explicitSchemes } from './schemes.ts';
import { Stepper } from './stepper.ts';

/** Of the shortest length. */
const STEPS_PER_SAMPLE = 25;
/** Steps between two extrapolations of a steady run. */
const STEPS_PER_LEG = 100;
/** Beyond this, saving the legs would cost more than learning them again. */
const MOST_LEG_BYTES = 500e6;

/** A scalar's rate so many times its earlier peak, at which one step changes it by this share, is an instability's. */
const RUNAWAY = { growth: 2, change: 0.5 };

/** Always from before the sample of its step, since a run that goes on may take none there. */
interface ExplicitState extends MarchState {
  peakRate: number;
  convergence: ConvergenceState;
  legStart?: Solution;
  legs: Anderson['legs'];
}

/** With local steps to a steady state, or with one step for all through time. */
class ExplicitMarch {
  private readonly operator: Operator;
  private readonly options: MarchOptions;
  private readonly stepper: Stepper;
  private readonly isSteady: boolean;
  private readonly stepsPerSample: number;
  /**
   * What a limiter takes away is no part of the rate, which then never vanishes. Each sample ends a
   * leg, whose change stands in for the rate, and is too rough for Anderson's method.
   */
  private readonly isLimitedSteady: boolean;
  private readonly convergence: Convergence;
  private readonly anderson: Anderson;
  private readonly journal: Journal;
  private readonly solution: Solution;
  private readonly rate: Solution;
  private legStart: Solution;
  private peakRate = 0;
  /** The step and time of `solution`. */
  private kept: { step: number; time: number };

  constructor(operator: Operator, initial: Solution, options: MarchOptions) {
    const { scheme, cfl, mode, tolerance = 0, forceTolerance = 0 } = options.solve;
    this.operator = operator;
    this.options = options;
    this.journal = new Journal(options);
    const limiter = options.isLimited ? new Limiter(operator.setup) : undefined;
    this.stepper = new Stepper(
      operator,
      explicitSchemes[scheme === 'rk4' ? 'rk4' : 'ssprk53'],
      cfl,
      limiter,
    );
    this.isSteady = mode === 'steady';
    this.stepsPerSample = Math.ceil(
      STEPS_PER_SAMPLE / 2 ** deepestHalving(operator.setup.discretisation),
    );
    this.isLimitedSteady = this.isSteady && limiter !== undefined;
    this.convergence = new Convergence(
      tolerance,
      forceTolerance,
      options.hasFreeCirculation ? INVISCID_DRAG : ALL_FORCES,
      this.isLimitedSteady,
    );
    this.anderson = new Anderson(acousticWeights(initial, operator.setup.equations.variables));
    const from = options.from as ExplicitState | undefined;
    this.legStart = from?.legStart ?? initial;
    this.solution = (from?.solution ?? initial).slice();
    if (!from) limiter?.limit(stateOfSolution(operator.setup, this.solution));
    this.kept = { step: this.journal.step, time: this.journal.time };
    this.rate = new Float64Array(operator.size);
    if (from) {
      this.peakRate = from.peakRate;
      this.convergence.state = from.convergence;
      this.anderson.legs = from.legs;
    } else if (options.coldStart) this.peakRate = this.rateAt(options.coldStart);
    this.stepper.load(this.solution);
    // This leaves the traces as a step does, to the last bit, and loading alone may not.
    if (this.stepper.isPhysical) operator.evaluate();
  }

  async run(): Promise<MarchResult> {
    const { operator, stepper, journal, solution } = this;
    const { timeStep, endTime = Infinity } = this.options.solve;
    // Through time only the size of the rate counts, so a pause may have its room.
    const room = this.isSteady ? undefined : this.rate;
    const read = (): ReturnType<Pause['read']> => ({
      solution: operator.read(room),
      walls: operator.evaluate(),
    });
    // The last step is cut short, so a run that is to go further goes on from before it.
    let beforeLastStep: ExplicitState | undefined;
    const state = (into?: Solution): ExplicitState => beforeLastStep ?? this.mark()(into);
    while (stepper.isPhysical) {
      const dt = timeStep ?? stepper.stableStep;
      journal.pause(dt, read, () => state(room));
      if (this.options.handsOver?.()) return journal.handOver(state());
      if (!this.isSteady && endTime - journal.time <= dt) beforeLastStep = state();
      if (journal.step % this.stepsPerSample === 0 || this.ending()) {
        const beforeSample = this.mark();
        if (!this.takeSample()) break;
        const status = this.ending();
        if (status === 'converged') this.anderson.legs.length = 0;
        if (status)
          return {
            ...journal.result(status, solution, beforeLastStep ?? beforeSample(room)),
            rate: room ? undefined : this.rate,
          };
        const endsLeg = journal.step > 0 && journal.step % STEPS_PER_LEG === 0;
        if (this.isLimitedSteady) this.legStart = solution.slice();
        else if (this.isSteady && endsLeg && !this.options.hasFreeCirculation) this.extrapolate();
      }
      this.advance('step');
      await journal.listen();
    }
    // Trouble spreads by cells in a stage. Going over it again, stage by stage, shows where it began.
    const end = journal.step + 1;
    stepper.load(solution);
    ({ step: journal.step, time: journal.time } = this.kept);
    while (stepper.isPhysical && journal.step < end) this.advance('stepCarefully');
    return journal.diverged(solution, stepper.worstElement());
  }

  /** The function gives the state as it is now, until the next step or extrapolation. */
  private mark(): (into?: Solution) => ExplicitState {
    const [journal, convergence, peakRate] = [
      this.journal.mark(),
      this.convergence.state,
      this.peakRate,
    ];
    const { legs } = this.anderson;
    return (into) => ({
      solution: this.operator.read(into),
      journal: journal(),
      peakRate,
      convergence,
      legStart: this.isSteady ? this.legStart : undefined,
      legs: 2 * legs.length * ranks.max(this.solution.byteLength) > MOST_LEG_BYTES ? [] : legs,
    });
  }

  private ending(): MarchStatus | undefined {
    if (this.convergence.progress === 1) return 'converged';
    return this.journal.ending() ?? (this.convergence.isStalled ? 'not-converged' : undefined);
  }

  private advance(how: 'step' | 'stepCarefully'): void {
    const { stepper, journal } = this;
    if (!this.isSteady)
      return stepper[how](journal.advance(this.options.solve.timeStep ?? stepper.stableStep));
    journal.step++;
    stepper[how]();
  }

  /** Loads a solution, and returns the size of its rate. */
  private rateAt(solution: Solution): number {
    this.stepper.load(solution);
    this.operator.evaluate(this.rate);
    return ranks.norm(this.rate);
  }

  /** Measures the solution and keeps it, unless its rate shows that it is no longer physical. */
  private takeSample(): boolean {
    const { operator, rate, solution, journal, convergence } = this;
    const walls = operator.evaluate(rate);
    if (!Number.isFinite(ranks.norm(rate))) return false;
    if (operator.setup.equations.velocity && this.isRunningAway()) return false;
    operator.read(solution);
    if (this.isLimitedSteady && journal.step > 0) this.measureRate();
    const size = ranks.norm(rate);
    this.kept = { step: journal.step, time: journal.time };
    this.peakRate = Math.max(this.peakRate, size);
    const change = (size * this.stepper.stableStep) / ranks.norm(solution);
    journal.record(walls, { residual: size / this.peakRate || 0, change }, () =>
      convergence.update(journal.samples),
    );
    return true;
  }

  /** A scalar has no floor to fall through, so an unstable march would go on until it overflows. */
  private isRunningAway(): boolean {
    const size = ranks.norm(this.rate);
    if (this.journal.step < this.stepsPerSample || size <= RUNAWAY.growth * this.peakRate)
      return false;
    const dt = this.options.solve.timeStep ?? this.stepper.stableStep;
    return size * dt > RUNAWAY.change * ranks.norm(this.operator.read());
  }

  /** Fills `rate` from what the steps since the last regular sample have changed, as if all were the shortest. */
  private measureRate(): void {
    const { rate, solution, legStart } = this;
    const time =
      (this.journal.step % STEPS_PER_SAMPLE || STEPS_PER_SAMPLE) * this.stepper.stableStep;
    for (let i = 0; i < rate.length; i++) rate[i] = (solution[i] - legStart[i]) / time;
  }

  private extrapolate(): void {
    const { stepper, solution } = this;
    let next = this.anderson.extrapolate(this.legStart, solution);
    const stepBefore = stepper.stableStep;
    if (!Number.isFinite(this.rateAt(next)) || !(stepper.stableStep > stepBefore / 2)) {
      this.anderson.forget();
      next = solution.slice();
      stepper.load(next);
    }
    solution.set(next);
    this.legStart = next;
  }
}

export function marchExplicitly(
  operator: Operator,
  initial: Solution,
  options: MarchOptions,
): Promise<MarchResult> {
  return new ExplicitMarch(operator, initial, options).run();
}
