import type { ShockViscosity } from '../dg/shock-viscosity.ts';
import type { Solution } from '../dg/solution.ts';
import { elementWidth } from '../dg/stiffness.ts';
import { addScaled } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { Calming, type CalmingState } from './calming.ts';
import { approach, ROUND_OFF } from './convergence.ts';
import type { Evaluation, ImplicitSystem, Subspace } from './implicit-system.ts';
import {
  Journal,
  type MarchOptions,
  type MarchResult,
  type MarchState,
  type MarchStatus,
} from './journal.ts';
import type { PositivityGuard } from './positivity-guard.ts';
import { speedScale } from './scales.ts';
import { SealedTotals } from './sealed-totals.ts';
import { ShockedNewton, type ShockedState } from './shocked-newton.ts';
import { safeShare } from './update-limit.ts';

/** Local time steps, in the times that the flow takes to cross each element. */
const CFL = { least: 1e-5, most: 1e7, steady: 1e3 };
const CFL_GROWTH = { least: 3, most: 100 };
/** The fall of the residual at which a start has done its part, and the steps that it may take. */
const HAND_OVER = { residual: 3e-3, steps: 40 };
/** The fall that each linear solve is asked for. It goes a little further where that spares a step. */
const FORCING = { loosest: 0.05, tightest: 1e-3, toEnd: 1e-4 };
/**
 * Where nothing sets the circulation, an inexact solve or a long step would give the body some that
 * never leaves. So for these first steps the march stays close to what time would do.
 */
const FREE_CIRCULATION = { forcing: 1e-5, cfl: 30, steps: 40 };
/** A preconditioner is kept after a step that moved the flow by less than this share of its speed. */
const SMALL_CHANGE = 0.01;
const LEAST_SHARE = 0.02;
/** A run whose best residual has not halved in so many steps is given up. */
const STALL_STEPS = 50;
/**
 * An inviscid flow is calmed after so many steps that did not halve its best residual, or that were
 * cut to under half, unless its residual is already this low.
 */
const RESTLESS = { steps: 8, setbacks: 4, residual: 1e-7 };

/** The shares of that viscosity which are tried afterwards, and what each trial may take. */
const WEANING = { shares: [0.25, 0], steps: 10, setbacks: 2 };

/** Shocks are taken for real once the sensor has asked for this share of its peak in so many steps running. */
const SHOCKED = { share: 0.1, steps: 3 };

/** How a stage ends without an answer. */
type Ending = MarchStatus | 'shocked';

type Stage = 'start' | 'last' | 'trial';

/** The start on degree 1, the guarded start on all unknowns, and the rest. */
type Part = 'linear' | 'guarded' | 'whole';

interface NewtonState extends MarchState {
  part: Part;
  cfl: number;
  guarded: PositivityGuard['guarded'];
  calming?: CalmingState;
}

/** What came of one step. */
interface Outcome {
  /** Of Newton's update, the share that was taken. */
  share: number;
  /** The residual after over that before: of the equations, and of their linear model. */
  fall: number;
  linearFall: number;
  /** The update's root mean square, over the flow's speed. */
  change: number;
}

function nextCfl(cfl: number, { share, fall, linearFall }: Outcome): number {
  if (share < 0.1) return Math.min(cfl, CFL.steady) / 10;
  if (linearFall > 0.2) return Math.min(cfl, 10 * CFL.steady) / 2;
  if (share < 1) return cfl;
  const growth = fall < 1 ? Math.max(CFL_GROWTH.least, 1 / fall) : CFL_GROWTH.least / 2;
  return Math.min(CFL.most, cfl * Math.min(CFL_GROWTH.most, growth));
}

/** Pseudo-transient Newton-Krylov: first on the unknowns of degree 1, and then on all. */
class Newton {
  private readonly system: ImplicitSystem;
  private readonly options: MarchOptions;
  private readonly journal: Journal;
  private readonly totals: SealedTotals;
  private readonly calming?: Calming;
  private readonly speed: number;
  private readonly crossings: number[];
  /** The residual that others are set against, and the least that round-off allows. */
  private readonly reference: number;
  private readonly floor: number;
  private at: Evaluation;
  private cfl: number;
  private part: Part = 'linear';
  private progress = 0;
  /** The element that last held an update back. */
  private trouble = 0;
  private shockedSteps = 0;

  constructor(system: ImplicitSystem, initial: Solution, options: MarchOptions) {
    const { discretisation, equations } = system.setup;
    const { coldStart, sealedRegions = [] } = options;
    this.system = system;
    this.options = options;
    this.journal = new Journal(options);
    this.totals = new SealedTotals(system.setup, sealedRegions, initial);
    const from = options.from as NewtonState | ShockedState | undefined;
    this.calming = options.separation && new Calming(system, options.separation);
    this.speed = speedScale(coldStart ?? initial, system.offsets, equations);
    this.crossings = discretisation.elements.map((element) => elementWidth(element) / this.speed);
    const cold = coldStart ? this.size(system.whole, system.evaluate(coldStart)) : 0;
    const start = initial.slice();
    system.bound(start);
    this.at = system.evaluate(start);
    const first = this.size(system.whole, this.at);
    this.reference = Math.max(cold, first);
    const noise = initial.map(
      (value, i) => (ROUND_OFF * value) / this.at.steps[system.whole.elements[i]],
    );
    this.floor = this.size(system.whole, { rate: noise });
    this.cfl = Math.min(CFL.most, options.solve.cfl * (this.reference / first || 1));
    if (!from) return;
    if ('settling' in from) {
      this.at = system.evaluate(from.solution);
      this.journal.walls = this.at.walls;
      return;
    }
    this.calming = options.separation && new Calming(system, options.separation, from.calming);
    for (const [element, guard] of from.guarded) system.guard.guarded.set(element, guard);
    [this.part, this.cfl, this.at] = [from.part, from.cfl, system.evaluate(from.solution)];
    this.journal.walls = this.at.walls;
  }

  async run(): Promise<MarchResult> {
    const { system, journal } = this;
    const { from, expectsShocks } = this.options;
    const { viscosity } = system.operator;
    const isShocked = from ? 'settling' in from : expectsShocks;
    if (viscosity && isShocked) {
      if (!from) journal.record(this.at.walls, { residual: 1 });
      return this.capture(viscosity, from as ShockedState | undefined);
    }
    if (this.at.spoilt !== undefined) return journal.diverged(this.at.state, this.at.spoilt);
    if (from) this.pause();
    else this.record(system.whole);
    const status = (await this.start()) ?? (await this.converge(system.whole, 'last'));
    if (status === 'shocked' || (status !== 'stopped' && this.sensesShock()))
      return this.capture(viscosity as ShockViscosity);
    const state = this.state();
    if (this.part !== 'whole') system.guard.guarded.clear();
    if (status === 'diverged') return journal.diverged(this.at.state, this.trouble);
    if (!status && this.calming && ranks.some(this.calming.elements.length))
      await this.wean(this.calming);
    const calmed = this.calming?.elements;
    return {
      ...journal.result(status ?? 'converged', this.at.state, status ? state : this.state()),
      rate: this.at.rate,
      calmed,
    };
  }

  private capture(viscosity: ShockViscosity, from?: ShockedState): Promise<MarchResult> {
    const { system, journal, totals, crossings, reference, options } = this;
    const goal = Math.max(this.floor, reference * (options.solve.tolerance ?? 0));
    const isWarm = options.coldStart !== undefined;
    const handover = {
      journal,
      totals,
      crossings,
      cfl: options.solve.cfl,
      reference,
      goal,
      state: this.at.state,
      isWarm,
    };
    this.calming?.scale(0);
    return new ShockedNewton(system, viscosity, handover, from).run(options);
  }

  private sensesShock(): boolean {
    const { viscosity } = this.system.operator;
    if (!viscosity) return false;
    this.system.bound(this.at.state.slice());
    return ranks.some(viscosity.demand(true).some((share) => share > SHOCKED.share));
  }

  private async start(): Promise<Ending | undefined> {
    const { system } = this;
    const [first] = system.subspaces;
    if (this.part === 'whole') return undefined;
    let status = this.part === 'linear' ? await this.converge(first, 'start') : undefined;
    if (status) return status;
    if (ranks.some(system.guard.guarded.size)) {
      this.part = 'guarded';
      if (first !== system.whole) status = await this.converge(system.whole, 'start');
      if (status) return status;
      system.guard.guarded.clear();
      this.at = system.evaluate(this.at.state);
      this.cfl = Math.min(this.cfl, this.options.solve.cfl);
    }
    this.part = 'whole';
    return undefined;
  }

  private state(): NewtonState {
    return {
      solution: this.at.state,
      journal: this.journal.mark()(),
      part: this.part,
      cfl: this.cfl,
      guarded: new Map(this.system.guard.guarded),
      calming: this.calming?.state,
    };
  }

  private pause(): void {
    const { state: solution, walls } = this.at;
    this.journal.pause(
      0,
      () => ({ solution, walls }),
      () => this.state(),
    );
  }

  /** A passing trouble needs no viscosity in the end, so the answer is sought again with ever less. */
  private async wean(calming: Calming): Promise<void> {
    const { system, journal, options } = this;
    let settled = { share: 1, state: this.at.state };
    for (const share of WEANING.shares) {
      if (journal.step + WEANING.steps >= (options.solve.maxSteps ?? Infinity)) return;
      calming.scale(share);
      this.at = system.evaluate(settled.state);
      this.cfl = CFL.steady;
      if (await this.converge(system.whole, 'trial')) {
        calming.scale(settled.share);
        this.at = system.evaluate(settled.state);
        journal.step++;
        return this.record(system.whole);
      }
      settled = { share, state: this.at.state };
    }
  }

  /** Returns a status only if the stage ends without an answer. A start never needs one. */
  private async converge(subspace: Subspace, stage: Stage): Promise<Ending | undefined> {
    const { system, journal, options } = this;
    const isLast = stage !== 'start';
    const lastStep =
      journal.step + { start: HAND_OVER.steps, last: Infinity, trial: WEANING.steps }[stage];
    const goal = Math.max(
      this.floor,
      this.reference * (isLast ? (options.solve.tolerance ?? 0) : HAND_OVER.residual),
    );
    let [forcing, isStale, setbacks] = [FORCING.loosest, true, 0];
    let record = { size: Infinity, step: journal.step };
    for (
      let size = this.size(subspace, this.at);
      size > goal;
      size = this.size(subspace, this.at)
    ) {
      if (size < record.size / 2) record = { size, step: journal.step };
      if (stage === 'trial' && (journal.step >= lastStep || setbacks >= WEANING.setbacks))
        return 'not-converged';
      if (journal.step >= lastStep) break;
      if (stage !== 'trial' && this.isRestless(size, journal.step - record.step, setbacks)) {
        if (subspace !== system.whole) break;
        if (this.calm()) {
          size = this.size(subspace, this.at);
          [record, isStale, setbacks] = [{ size, step: journal.step }, true, 0];
        }
      }
      const status =
        journal.ending() ??
        (journal.step > record.step + STALL_STEPS ? 'not-converged' : undefined);
      if (status) return status;
      journal.step++;
      if (this.cfl < CFL.least) return 'diverged';
      const isCautious = options.hasFreeCirculation && journal.step <= FREE_CIRCULATION.steps;
      if (isCautious) this.cfl = Math.min(this.cfl, FREE_CIRCULATION.cfl);
      this.crossings.forEach((time, e) => (system.shifts[e] = 1 / (this.cfl * time)));
      if (isStale) system.factor(subspace, this.at.state);
      const enough = (0.3 * goal) / size;
      const isLastStep = isLast && forcing === FORCING.tightest && enough > FORCING.toEnd;
      const wanted = isLastStep ? enough : Math.max(forcing, enough);
      const outcome = this.step(subspace, isCautious ? FREE_CIRCULATION.forcing : wanted);
      const { share, fall, linearFall, change } = outcome;
      if (share < 0.5 && subspace === system.whole) setbacks++;
      isStale = !(
        share === 1 &&
        fall < 1 &&
        linearFall < 0.1 &&
        change < SMALL_CHANGE &&
        this.cfl > CFL.steady
      );
      forcing = Math.min(FORCING.loosest, Math.max(FORCING.tightest, fall ** 2));
      this.cfl = nextCfl(this.cfl, outcome);
      // Without viscosity, a lasting guard would pass for shock capturing, which it is not.
      const isGuarded = share < 1 && (!isLast || system.setup.equations.diffusion);
      if (isGuarded && system.guard.extend(this.at.state, isLast ? 'density' : 'all'))
        this.at = system.evaluate(this.at.state);
      this.record(subspace);
      this.shockedSteps = stage !== 'trial' && this.sensesShock() ? this.shockedSteps + 1 : 0;
      if (this.shockedSteps >= SHOCKED.steps) return 'shocked';
      await journal.listen();
    }
    return undefined;
  }

  private isRestless(size: number, idleSteps: number, setbacks: number): boolean {
    if (!this.calming || size < RESTLESS.residual * this.reference) return false;
    const caution = this.options.hasFreeCirculation ? FREE_CIRCULATION.steps : 0;
    const idle = Math.min(idleSteps, this.journal.step - caution);
    return idle >= RESTLESS.steps || (idle >= 0 && setbacks >= RESTLESS.setbacks);
  }

  /** Says whether the equations have changed. */
  private calm(): boolean {
    if (!this.calming?.strengthen(this.at.state)) return false;
    this.at = this.system.evaluate(this.at.state);
    this.cfl = Math.max(this.cfl, this.options.solve.cfl);
    return true;
  }

  private size(subspace: Subspace, { rate }: Pick<Evaluation, 'rate'>): number {
    return ranks.norm(this.system.scaled(subspace, rate));
  }

  private record(subspace: Subspace): void {
    const size = this.size(subspace, this.at);
    const residual = size / this.reference || 0;
    const reached = size <= this.floor ? 1 : approach(residual, this.options.solve.tolerance ?? 0);
    this.progress = Math.min(1, Math.max(this.progress, reached));
    this.journal.record(this.at.walls, { residual }, () => this.progress);
    this.pause();
  }

  private step(subspace: Subspace, forcing: number): Outcome {
    const { system } = this;
    const right = system.scaled(subspace, this.at.rate);
    const before = ranks.norm(right);
    const { solution, reduction } = system.solve(subspace, this.at, right, forcing);
    const share =
      reduction < 0.7 ? this.search(subspace, system.unscaled(subspace, solution), before) : 0;
    return {
      share,
      fall: this.size(subspace, this.at) / before,
      linearFall: reduction,
      change: ranks.norm(solution) / Math.sqrt(ranks.sum(this.crossings.length)) / this.speed,
    };
  }

  /** Takes the largest safe share of a change that lowers the residual of the step in pseudo-time. */
  private search(subspace: Subspace, change: Solution, before: number): number {
    const { system, at } = this;
    const { shifts, whole } = system;
    const limit = safeShare(system, at.state, change);
    this.trouble = limit.element;
    for (let share = limit.share; share > LEAST_SHARE; share /= 2) {
      const state = at.state.slice();
      addScaled(state, share, change);
      this.totals.restore(state);
      const trial = system.evaluate(state);
      if (this.calming) trial.spoilt ??= system.guard.spoiltOnFace(state);
      this.trouble = trial.spoilt ?? this.trouble;
      const rate = trial.rate.slice();
      for (let i = 0; i < rate.length; i++)
        rate[i] -= shifts[whole.elements[i]] * share * change[i];
      if (trial.spoilt !== undefined || !(this.size(subspace, { rate }) < before)) continue;
      this.at = trial;
      return share;
    }
    return 0;
  }
}

export function solveSteady(
  system: ImplicitSystem,
  initial: Solution,
  options: MarchOptions,
): Promise<MarchResult> {
  return new Newton(system, initial, options).run();
}
