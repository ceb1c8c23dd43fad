import type { Operator } from '../dg/operator.ts';
import type { Solution } from '../dg/solution.ts';
import { norm } from '../numerics/arrays.ts';
import { Anderson } from './anderson.ts';
import { ALL_FORCES, Convergence, INVISCID_DRAG } from './convergence.ts';
import { Journal, type MarchOptions, type MarchResult, type MarchStatus } from './journal.ts';
import { acousticWeights } from './scales.ts';
import { explicitSchemes } from './schemes.ts';
import { Stepper } from './stepper.ts';

const STEPS_PER_SAMPLE = 25;
/** Steps between two extrapolations of a steady run. */
const STEPS_PER_LEG = 100;

/** With local steps to a steady state, or with one step for all through time. */
class ExplicitMarch {
  private readonly operator: Operator;
  private readonly options: MarchOptions;
  private readonly stepper: Stepper;
  private readonly isSteady: boolean;
  private readonly convergence: Convergence;
  private readonly anderson: Anderson;
  private readonly journal: Journal;
  private readonly solution: Solution;
  private readonly rate: Solution;
  private legStart: Solution;
  private peakRate = 0;

  constructor(operator: Operator, initial: Solution, options: MarchOptions) {
    const { scheme, cfl, mode, tolerance = 0, forceTolerance = 0 } = options.solve;
    this.operator = operator;
    this.options = options;
    this.journal = new Journal(options);
    this.stepper = new Stepper(
      operator,
      explicitSchemes[scheme === 'rk4' ? 'rk4' : 'ssprk53'],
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
    if (options.coldStart) this.peakRate = this.rateAt(options.coldStart);
    this.stepper.load(initial);
  }

  async run(): Promise<MarchResult> {
    const { stepper, journal, solution } = this;
    while (stepper.isPhysical) {
      if (journal.step % STEPS_PER_SAMPLE === 0 || this.ending()) {
        if (!this.takeSample()) break;
        const status = this.ending();
        if (status) return journal.result(status, solution);
        const endsLeg = journal.step > 0 && journal.step % STEPS_PER_LEG === 0;
        if (this.isSteady && endsLeg && !this.options.hasFreeCirculation) this.extrapolate();
      }
      this.advance('step');
      await journal.listen();
    }
    // Trouble spreads by cells in a stage. Going over it again, stage by stage, shows where it began.
    const end = journal.step + 1;
    stepper.load(solution);
    ({ step: journal.step, time: journal.time = 0 } = journal.samples.at(-1) ?? { step: 0 });
    while (stepper.isPhysical && journal.step < end) this.advance('stepCarefully');
    return journal.diverged(solution, stepper.worstElement());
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
    return norm(this.rate);
  }

  /** Measures the solution and keeps it, unless its rate shows that it is no longer physical. */
  private takeSample(): boolean {
    const { operator, rate, solution, journal, convergence } = this;
    const walls = operator.evaluate(rate);
    const size = norm(rate);
    if (!Number.isFinite(size)) return false;
    operator.read(solution);
    this.peakRate = Math.max(this.peakRate, size);
    const change = (size * this.stepper.stableStep) / norm(solution);
    journal.record(walls, { residual: size / this.peakRate || 0, change }, () =>
      convergence.update(journal.samples),
    );
    return true;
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
