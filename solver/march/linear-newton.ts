import type { Solution } from '../dg/solution.ts';
import { addScaled, total } from '../numerics/arrays.ts';
import { extent } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { approach, ROUND_OFF } from './convergence.ts';
import { firstElement } from './element-numbers.ts';
import type { Evaluation, ImplicitSystem } from './implicit-system.ts';
import {
  Journal,
  type MarchOptions,
  type MarchResult,
  type MarchState,
  type MarchStatus,
} from './journal.ts';
import { scalarScales } from './scalar-scales.ts';

/** The step in pseudo-time, which keeps the matrix regular, is cut by one factor after a failed solve, and regains the other. */
const STEP = { cut: 30, growth: 3 };
/** The fall that each linear solve is asked for, and the one that counts as its failure. */
const FORCING = { wanted: 1e-6, failed: 0.3 };
/** A run whose best residual has not halved in so many steps is given up. */
const STALL_STEPS = 20;
/** Of all that sources and boundaries bring and take: a smaller excess is the quadrature's. */
const IMBALANCE = 1e-3;

interface LinearState extends MarchState {
  shift: number;
}

/**
 * Newton's method for the steady state of a scalar. The equation is linear, so each step only corrects
 * what the last linear solve has left. Its CFL number counts the times that the scalar takes to
 * cross the whole domain.
 *
 * A region in which no boundary holds the value has no steady state unless its sources balance, and
 * then has one at every level. So its mean rate is left out, and it keeps the mean that it starts with.
 */
class LinearNewton {
  private readonly system: ImplicitSystem;
  private readonly options: MarchOptions;
  private readonly journal: Journal;
  private readonly floating: { elements: number[]; level: number }[];
  private readonly leastShift: number;
  private readonly reference: number;
  private at: Evaluation;
  private shift: number;
  private progress = 0;

  constructor(system: ImplicitSystem, initial: Solution, options: MarchOptions) {
    const { setup } = system;
    const from = options.from as LinearState | undefined;
    [this.system, this.options, this.journal] = [system, options, new Journal(options)];
    this.floating = (options.sealedRegions ?? []).map((region) => ({
      elements: [...region],
      level: this.meanOf(initial, [...region]),
    }));
    const length = Math.max(...extent(setup.discretisation.mesh.domain));
    const slowest = setup.gas.mu / length ** 2 || (scalarScales(setup)?.speed ?? 0) / length || 1;
    this.leastShift = slowest / options.solve.cfl;
    this.shift = from?.shift ?? this.leastShift;
    const starts = [initial, options.coldStart ?? initial];
    this.reference = Math.max(
      ...starts.map((start) =>
        ranks.norm(system.scaled(system.whole, system.evaluate(start).rate)),
      ),
    );
    this.at = system.evaluate(from?.solution ?? initial.slice());
    this.journal.walls = this.at.walls;
  }

  async run(): Promise<MarchResult> {
    const { journal } = this;
    if (!this.options.from) this.record();
    const status = await this.converge();
    if (status === 'diverged') return journal.diverged(this.at.state, this.at.spoilt ?? 0);
    const drift = status === 'converged' ? this.drift() : undefined;
    const result = journal.result(drift ? 'not-converged' : status, this.at.state, this.state());
    return { ...result, rate: this.at.rate, drift };
  }

  /** That of the first region whose sources do not balance. */
  private drift(): MarchResult['drift'] {
    const { system, at } = this;
    const given = system.evaluate(new Float64Array(at.state.length)).rate.map(Math.abs);
    const unbalanced = this.floating.find(({ elements }) => {
      const gross = this.meanOf(given, elements);
      return gross > 0 && Math.abs(this.meanOf(at.rate, elements)) > IMBALANCE * gross;
    });
    if (!unbalanced) return undefined;
    const { elements } = unbalanced;
    const { discretisation } = system.setup;
    const volume = ranks.sum(total(elements.map((e) => discretisation.elements[e].volume)));
    return {
      element: firstElement(discretisation.mesh, elements.at(0)) ?? 0,
      gain: volume * this.meanOf(at.rate, elements),
    };
  }

  private async converge(): Promise<MarchStatus> {
    const { system, journal } = this;
    let record = { size: Infinity, step: journal.step };
    let factored: number | undefined;
    for (;;) {
      if (this.at.spoilt !== undefined) return 'diverged';
      const right = this.right(this.at);
      const [size, goal] = [ranks.norm(right), this.goal()];
      if (size <= goal) return 'converged';
      if (size < record.size / 2) record = { size, step: journal.step };
      const isStalled = journal.step > record.step + STALL_STEPS;
      const status = journal.ending() ?? (isStalled ? 'not-converged' : undefined);
      if (status) return status;
      journal.step++;
      system.shifts.fill(this.shift);
      if (factored !== this.shift) system.factor(system.whole, this.at.state);
      factored = this.shift;
      this.step(right, Math.max(FORCING.wanted, (0.1 * goal) / size));
      this.record();
      await journal.listen();
    }
  }

  private step(right: Float64Array, forcing: number): void {
    const { system } = this;
    const { solution, reduction } = system.solve(system.whole, this.at, right, forcing);
    if (!(reduction < FORCING.failed)) this.shift *= STEP.cut;
    else if (reduction <= forcing) this.shift = Math.max(this.leastShift, this.shift / STEP.growth);
    if (!(reduction < 1)) return;
    const state = this.at.state.slice();
    addScaled(state, 1, system.unscaled(system.whole, solution));
    for (const { elements, level } of this.floating) this.setMean(state, elements, level);
    this.at = system.evaluate(state);
  }

  private right({ rate }: Evaluation): Float64Array {
    const balanced = rate.slice();
    for (const { elements } of this.floating) this.setMean(balanced, elements, 0);
    return this.system.scaled(this.system.whole, balanced);
  }

  /** The equations are scaled by their stiffest modes, so round-off leaves a residual in proportion to the state. */
  private goal(): number {
    const wanted = this.reference * (this.options.solve.tolerance ?? 0);
    return Math.max(wanted, ROUND_OFF * ranks.norm(this.at.state));
  }

  private meanOf(values: Solution, elements: readonly number[]): number {
    const { offsets, setup } = this.system;
    const volumes = elements.map((e) => setup.discretisation.elements[e].volume);
    const integral = total(elements.map((e, i) => volumes[i] * values[offsets[e]]));
    return ranks.sum(integral) / ranks.sum(total(volumes));
  }

  private setMean(values: Solution, elements: readonly number[], mean: number): void {
    const excess = this.meanOf(values, elements) - mean;
    for (const e of elements) values[this.system.offsets[e]] -= excess;
  }

  private state(): LinearState {
    return { solution: this.at.state, journal: this.journal.mark()(), shift: this.shift };
  }

  private record(): void {
    const { state: solution, walls } = this.at;
    const size = ranks.norm(this.right(this.at));
    const residual = size / this.reference || 0;
    const reached = size <= this.goal() ? 1 : approach(residual, this.options.solve.tolerance ?? 0);
    this.progress = Math.min(1, Math.max(this.progress, reached));
    this.journal.record(walls, { residual }, () => this.progress);
    this.journal.pause(
      0,
      () => ({ solution, walls }),
      () => this.state(),
    );
  }
}

export function solveLinearly(
  system: ImplicitSystem,
  initial: Solution,
  options: MarchOptions,
): Promise<MarchResult> {
  return new LinearNewton(system, initial, options).run();
}
