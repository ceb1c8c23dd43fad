import type { ShockViscosity } from '../dg/shock-viscosity.ts';
import type { Solution } from '../dg/solution.ts';
import { norm, range } from '../numerics/arrays.ts';
import { approach } from './convergence.ts';
import type { Evaluation, ImplicitSystem, Subspace } from './implicit-system.ts';
import type { Journal, MarchOptions, MarchResult, MarchState } from './journal.ts';
import { LocalSteps, updateLocally, type LocalStepsState } from './local-update.ts';
import type { SealedTotals } from './sealed-totals.ts';
import { SettlingViscosity, type SettlingState } from './settling-viscosity.ts';

/** Of an element's mean density and pressure: the least at a point. Nearer a vacuum, Newton's linear model is poor. */
const FLOORS = [0.05, 0.005];
/** The start ends once its residual has fallen to this, or after so many steps. */
const START = { residual: 0.02, steps: 150 };
/** The viscosity is held once a step changes it by less than this share, or after so many steps. */
const FOLLOW = { change: 0.04, steps: 30 };
const FORCING = { moving: 0.05, held: 0.01 };
/** A preconditioner is renewed once a solve takes so many more iterations than it did when new. */
const WORN = 4;
/** After so many steps that did not halve the residual, the elements that move by over this share of the most are calmed. */
const RESTLESS = { steps: 6, share: 0.2, growth: 2 };
/** A long step that multiplies the residual by this is taken back, since what it breaks would be mended with viscosity. */
const SETBACK = 2;
const STALL_STEPS = 80;

export interface ShockedState extends MarchState {
  settling: SettlingState;
  steps: LocalStepsState;
  phaseStart: number;
  calmed: Set<number>;
}

/** What the march for smooth flow has set up, and hands over. */
export interface Handover {
  journal: Journal;
  totals: SealedTotals;
  crossings: number[];
  /** The residual that others are set against, and the one that ends the run. */
  reference: number;
  goal: number;
  state: Solution;
  /** Whether that came from another run, whose shocks are about in place. */
  isWarm: boolean;
}

/** Pseudo-transient Newton-Krylov for a flow with shocks. Within a step the viscosity is fixed. */
export class ShockedNewton {
  private readonly system: ImplicitSystem;
  private readonly given: Handover;
  private readonly viscosity: ShockViscosity;
  private readonly settling: SettlingViscosity;
  private readonly steps: LocalSteps;
  private readonly calmed: Set<number>;
  private at: Evaluation;
  private phaseStart: number;
  private progress = 0;
  /** The iterations of the preconditioner's first solve, while it is worth keeping. */
  private fresh?: number;
  private record = { size: Infinity, step: 0, calmedAt: 0 };

  constructor(
    system: ImplicitSystem,
    viscosity: ShockViscosity,
    given: Handover,
    from?: ShockedState,
  ) {
    this.system = system;
    this.viscosity = viscosity;
    this.given = given;
    system.operator.floors.set(FLOORS);
    system.guard.guarded.clear();
    const { isOneWay, diffusion } = system.setup.equations;
    const state = given.state.slice();
    system.bound(state);
    this.settling = new SettlingViscosity(
      viscosity,
      Boolean(isOneWay && !diffusion),
      from?.settling,
    );
    if (given.isWarm && !from) this.leaveStart();
    this.steps = new LocalSteps(given.crossings, viscosity.neighbours, from?.steps);
    this.calmed = new Set(from?.calmed);
    this.phaseStart = from?.phaseStart ?? given.journal.step;
    this.at = system.evaluate(state);
  }

  async run({ solve }: MarchOptions): Promise<MarchResult> {
    const { journal, goal, reference } = this.given;
    for (;;) {
      const isStalled =
        this.settling.phase === 'hold' &&
        journal.step > this.record.step + STALL_STEPS &&
        this.record.size < Infinity;
      const status = journal.ending() ?? (isStalled ? 'not-converged' : undefined);
      if (status) return this.result(status);
      journal.step++;
      const change = this.step();
      if (this.steps.isExhausted) return journal.diverged(this.at.state, this.steps.trouble);
      const size = this.size();
      const residual = size / reference || 0;
      const isDone = this.settling.phase === 'hold' && change === 0 && size <= goal;
      const reached = isDone ? 1 : Math.min(0.99, approach(residual, solve.tolerance ?? 0));
      this.progress = Math.max(this.progress, reached);
      journal.record(this.at.walls, { residual }, () => this.progress);
      if (process.env.LOG)
        console.error(
          ' res',
          residual.toExponential(1),
          'chg',
          change.toPrecision(2),
          'calm',
          this.calmed.size,
          journal.samples.at(-1)?.forces?.cd.toFixed(5),
        ); // LOG
      const { state: solution, walls } = this.at;
      journal.pause(
        0,
        () => ({ solution, walls }),
        () => this.state(),
      );
      if (isDone) return this.result('converged');
      await journal.listen();
    }
  }

  private get subspace(): Subspace {
    return this.settling.phase === 'start' ? this.system.subspaces[0] : this.system.whole;
  }

  private size({ rate } = this.at): number {
    return norm(this.system.scaled(this.subspace, rate));
  }

  private state(): ShockedState {
    return {
      solution: this.at.state,
      journal: this.given.journal.mark()(),
      settling: this.settling.state,
      steps: this.steps.state,
      phaseStart: this.phaseStart,
      calmed: new Set(this.calmed),
    };
  }

  private result(status: MarchResult['status']): MarchResult {
    const { state, rate } = this.at;
    return {
      ...this.given.journal.result(status, state, this.state()),
      rate,
      calmed: [...this.calmed],
      hasShocks: this.viscosity.values.some((value) => value > 0),
    };
  }

  /** Returns by what share the viscosity has changed. */
  private step(): number {
    const { system, settling, steps, subspace } = this;
    const { journal, totals, reference } = this.given;
    const { phase } = settling;
    steps.fill(system.shifts);
    const isKept = this.fresh !== undefined;
    const t0 = performance.now();
    if (!isKept) system.factor(subspace, this.at.state);
    const t1 = performance.now();
    const right = system.scaled(subspace, this.at.rate);
    const { solution, reduction, iterations } = system.solve(
      subspace,
      this.at,
      right,
      phase === 'hold' ? FORCING.held : FORCING.moving,
    );
    this.fresh ??= iterations;
    if (iterations > this.fresh + WORN || !(reduction < 0.2)) this.fresh = undefined;
    if (process.env.LOG)
      process.stderr.write(
        [
          journal.step,
          phase,
          'cfl',
          steps.state.cfl.toPrecision(2),
          'its',
          iterations,
          reduction.toPrecision(1),
          'ms',
          Math.round(t1 - t0),
          Math.round(performance.now() - t1),
          '',
        ].join(' '),
      );
    if (!(reduction < 0.7)) {
      if (!isKept) steps.backOff();
      return 1;
    }

    const state = this.at.state.slice();
    const change = system.unscaled(subspace, solution);
    const taken = updateLocally(state, change, system.offsets, system.setup.equations.variables);
    const isWhole = taken.every((share) => share === 1);
    if (process.env.LOG) process.stderr.write('lim ' + taken.filter((s) => s < 1).length);
    if (!isWhole) this.fresh = undefined;
    totals.restore(state);
    system.bound(state);
    const growth = phase === 'start' ? 0 : this.size(system.evaluate(state)) / norm(right);
    if (!(growth < SETBACK) && steps.isLong) {
      steps.backOff();
      this.fresh = undefined;
      return 1;
    }
    steps.adapt(taken, reduction < 0.2 || isKept, phase === 'hold');
    if (phase === 'hold') this.calmIfRestless(norm(right), solution, taken);
    const age = journal.step - this.phaseStart;
    const renewal = settling.renew(age);
    this.at = system.evaluate(state);

    const isOver =
      phase === 'start'
        ? this.size() < (isWhole ? 1 : 0.2) * START.residual * reference || age >= START.steps
        : phase === 'follow' &&
          ((renewal < FOLLOW.change && settling.hasLeftStart) || age >= FOLLOW.steps);
    if (!isOver) return renewal;
    this.phaseStart = journal.step;
    if (phase === 'follow') {
      settling.advance();
      return renewal;
    }
    this.leaveStart();
    steps.restart();
    [this.at, this.fresh] = [system.evaluate(state), undefined];
    return 1;
  }

  private leaveStart(): void {
    this.settling.advance();
    this.settling.renew();
  }

  /** Dead air and shear layers may have no steady state. Where the flow keeps moving, it gets more viscosity. */
  private calmIfRestless(size: number, update: Float64Array, taken: Float64Array): void {
    const { step } = this.given.journal;
    const { record, settling, viscosity, calmed } = this;
    if (size < record.size / 2) this.record = { size, step, calmedAt: step };
    if (step < this.record.calmedAt + RESTLESS.steps) return;
    record.calmedAt = step;
    const { starts } = this.subspace;
    const moves = range(taken.length).map((e) => norm(update.subarray(starts[e], starts[e + 1])));
    const most = moves.reduce((a, b) => Math.max(a, b));
    moves.forEach((move, e) => {
      if (move < RESTLESS.share * most && taken[e] === 1) return;
      for (const i of [e, ...viscosity.neighbours[e]]) {
        settling.rescue(i, RESTLESS.growth);
        calmed.add(i);
      }
    });
    this.fresh = undefined;
  }
}
