import type { ShockViscosity } from '../dg/shock-viscosity.ts';
import type { Solution } from '../dg/solution.ts';
import { norm, range, total } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { approach } from './convergence.ts';
import { highest } from './element-numbers.ts';
import type { Evaluation, ImplicitSystem, Subspace } from './implicit-system.ts';
import type { Journal, MarchOptions, MarchResult, MarchState } from './journal.ts';
import { LocalSteps, type LocalStepsState } from './local-steps.ts';
import { refill, updateLocally } from './local-update.ts';
import type { SealedTotals } from './sealed-totals.ts';
import { SettlingViscosity, type SettlingState } from './settling-viscosity.ts';

/** Of an element's mean density and pressure: the least at a point. Nearer a vacuum, Newton's linear model is poor. */
const FLOORS = [0.05, 0.005];
/** Of the CFL number that smooth flow starts with. */
const FIRST_CFL = 0.2;
/** The start ends once its residual has fallen to this, by whether the last update was whole, or after so many steps. */
const START = { residual: { whole: 0.02, cut: 0.004 }, steps: 150 };
/** It goes on while a step changes the elements' densities by this share on average, since slivers can inflate the first residual. */
const MOVING = 0.01;
/** The viscosity is held once a long step changes it by less than this share, or after so many steps. */
const FOLLOW = { change: 0.04, steps: 30 };
/** The fall that a linear solve is asked for, and those that count as poor and as useless. */
const FORCING = { moving: 0.05, held: 0.01, poor: 0.2, useless: 0.7 };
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
  /** The first of that march. */
  cfl: number;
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
  /** While the viscosity is held: the last residual that halved the one before, and the last calming. */
  private record: { size: number; step: number; calmedAt: number };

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
    this.steps = new LocalSteps(
      given.crossings,
      viscosity.neighbours,
      FIRST_CFL * given.cfl,
      from?.steps,
    );
    this.calmed = new Set(from?.calmed);
    this.phaseStart = from?.phaseStart ?? given.journal.step;
    this.record = { size: Infinity, step: given.journal.step, calmedAt: 0 };
    this.at = system.evaluate(state);
  }

  async run({ solve }: MarchOptions): Promise<MarchResult> {
    const { journal, goal, reference } = this.given;
    for (;;) {
      const isStalled =
        this.settling.phase === 'hold' && journal.step > this.record.step + STALL_STEPS;
      const status = journal.ending() ?? (isStalled ? 'not-converged' : undefined);
      if (status) return this.result(status);
      journal.step++;
      const isHeld = this.step();
      if (this.steps.isExhausted) return journal.diverged(this.at.state, this.trouble());
      const size = this.size();
      const residual = size / reference || 0;
      const isDone = isHeld && size <= goal;
      const reached = isDone ? 1 : Math.min(0.99, approach(residual, solve.tolerance ?? 0));
      this.progress = Math.max(this.progress, reached);
      journal.record(this.at.walls, { residual }, () => this.progress);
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

  private trouble(): number {
    const { element, share } = this.steps.trouble;
    return highest(this.system.setup.discretisation.mesh, -share, element)[1];
  }

  private get subspace(): Subspace {
    return this.settling.phase === 'start' ? this.system.subspaces[0] : this.system.whole;
  }

  private size({ rate } = this.at): number {
    return ranks.norm(this.system.scaled(this.subspace, rate));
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
      hasShocks: ranks.some(this.viscosity.values.some((value) => value > 0)),
    };
  }

  /** Newton's update as a scaled vector, unless the linear solve fails, and whether that went well. */
  private solve(): { update?: Float64Array; wasEasy: boolean } {
    const { system, steps, subspace, at } = this;
    steps.fill(system.shifts);
    const isKept = this.fresh !== undefined;
    if (!isKept) system.factor(subspace, at.state);
    const forcing = FORCING[this.settling.phase === 'hold' ? 'held' : 'moving'];
    const right = system.scaled(subspace, at.rate);
    const { solution, reduction, iterations } = system.solve(subspace, at, right, forcing);
    this.fresh ??= iterations;
    if (iterations > this.fresh + WORN || !(reduction < FORCING.poor)) this.fresh = undefined;
    if (reduction < FORCING.useless)
      return { update: solution, wasEasy: isKept || reduction < FORCING.poor };
    if (!isKept) steps.backOff();
    return { wasEasy: false };
  }

  /** Returns whether it was taken, and left the equations as they were. */
  private step(): boolean {
    const { system, settling, steps, subspace } = this;
    const { phase } = settling;
    const before = this.size();
    const { update, wasEasy } = this.solve();
    if (!update) return false;
    const state = this.at.state.slice();
    const change = system.unscaled(subspace, update);
    const { variables } = system.setup.equations;
    const taken = updateLocally(state, change, system.offsets, system.setup.equations);
    const isWhole = ranks.every(taken.every((share) => share === 1));
    for (const e of steps.stuck(taken))
      refill(state, system.offsets, variables, e, this.viscosity.neighbours[e]);
    this.given.totals.restore(state);
    system.bound(state);
    const fall = steps.isLong ? this.size(system.evaluate(state)) / before : 0;
    const isSetback = phase !== 'start' && !(fall < SETBACK);
    if (isSetback || !isWhole) this.fresh = undefined;
    if (isSetback) {
      steps.backOff();
      return false;
    }
    steps.adapt(taken, { wasSolved: wasEasy, hasRisen: fall > 1 }, phase === 'hold');
    if (phase === 'hold') this.calmIfRestless(before, update, taken);
    const renewal = settling.renew(this.age);
    this.at = system.evaluate(state);
    if (phase === 'start') this.reviewStart(isWhole, change);
    if (phase === 'follow') this.reviewFollowing(renewal);
    if (phase === 'hold' && settling.release()) this.phaseStart = this.given.journal.step;
    return phase === 'hold' && renewal === 0;
  }

  /** The steps of this phase so far. */
  private get age(): number {
    return this.given.journal.step - this.phaseStart;
  }

  private reviewStart(wasWhole: boolean, change: Solution): void {
    const means = this.system.offsets.slice(0, -1);
    const moved =
      ranks.sum(total(means.map((i) => Math.abs(change[i] / this.at.state[i])))) /
      ranks.sum(means.length);
    const goal = START.residual[wasWhole ? 'whole' : 'cut'] * this.given.reference;
    if ((this.size() > goal || moved > MOVING) && this.age < START.steps) return;
    this.phaseStart = this.given.journal.step;
    this.leaveStart();
    this.steps.restart();
    [this.at, this.fresh] = [this.system.evaluate(this.at.state), undefined];
  }

  private reviewFollowing(renewal: number): void {
    const isAtRest = renewal < FOLLOW.change && this.settling.hasLeftStart && this.steps.isLong;
    if (!isAtRest && this.age < FOLLOW.steps) return;
    this.record = { size: Infinity, step: this.given.journal.step, calmedAt: 0 };
    this.settling.advance();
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
    const most = ranks.max(moves.reduce((a, b) => Math.max(a, b)));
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
