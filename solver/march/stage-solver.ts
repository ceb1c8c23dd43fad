import type { Solution } from '../dg/solution.ts';
import { addScaled } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Evaluation, ImplicitSystem } from './implicit-system.ts';
import { safeShare } from './update-limit.ts';

const FORCING = { loosest: 0.1, tightest: 1e-3 };
const MOST_ITERATIONS = 8;
/** In Krylov iterations: what renewing the preconditioner costs, and what each solve is charged for its age. */
const RENEWAL = { cost: 25, ageing: 0.3 };

const forcingFor = (wanted: number): number =>
  Math.min(FORCING.loosest, Math.max(FORCING.tightest, wanted));

/** Newton's method for the stages of implicit steps, with a preconditioner that is kept while it serves. */
export class StageSolver {
  /** The last state that a stage came to. */
  reached: Evaluation;
  /** The element that changed most, or was spoilt, in the last iteration. */
  trouble = 0;
  private readonly system: ImplicitSystem;
  private readonly sizeOf: (change: Solution) => number;
  /** For a first iteration. It follows what would have been enough for the stages before. */
  private forcing = FORCING.loosest;
  /** The preconditioner's span, its iterations per decade when new, and those spent beyond that. */
  private factored?: { span: number; pace?: number; waste: number };

  /** A stage is solved once what is left to change has a size of 1. */
  constructor(system: ImplicitSystem, start: Evaluation, sizeOf: (change: Solution) => number) {
    this.system = system;
    this.reached = start;
    this.sizeOf = sizeOf;
  }

  /** Solves state = known + span · rate(state), from a guess, or from `sound` if that is spoilt. */
  solve(known: Solution, span: number, guess: Solution, sound: Solution): Solution | undefined {
    const { system } = this;
    system.shifts.fill(1 / span);
    const { rowScales } = system.whole;
    const right = new Float64Array(known.length);
    const imbalance = ({ state, rate }: Evaluation): number => {
      for (let i = 0; i < state.length; i++)
        right[i] = rowScales[i] * (rate[i] - (state[i] - known[i]) / span);
      return ranks.norm(right);
    };
    let at = system.evaluate(guess);
    if (at.spoilt !== undefined) at = system.evaluate(sound);
    let [residual, forcing] = [imbalance(at), this.forcing];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const change = this.solveLinear(at, span, right, forcing);
      const { share, element } = safeShare(system, at.state, change);
      const state = at.state.slice();
      addScaled(state, share, change);
      at = system.evaluate(state);
      this.trouble = at.spoilt ?? element;
      if (at.spoilt !== undefined) break;
      const [size, before] = [this.sizeOf(change), residual];
      residual = imbalance(at);
      if (iteration === 0) this.forcing = forcingFor(Math.sqrt((this.forcing * 0.5) / size));
      const left = size * Math.min(1, residual / before || 0);
      if (left <= 1) return (this.reached = at).state;
      forcing = Math.max(FORCING.tightest, Math.min(0.3, 0.5 / left));
    }
    this.factored = undefined;
    return undefined;
  }

  /** Passes a vector through the last stage's matrix, which removes what the step damps, such as sound. */
  filter(vector: Solution): Solution {
    const { system } = this;
    const { whole, shifts } = system;
    const right = system.scaled(whole, vector).map((value) => value * shifts[0]);
    return system.unscaled(whole, system.solve(whole, this.reached, right, 0.3).solution);
  }

  private solveLinear(
    at: Evaluation,
    span: number,
    right: Float64Array,
    forcing: number,
  ): Solution {
    const { system } = this;
    let { factored } = this;
    if (
      !factored ||
      factored.waste > RENEWAL.cost ||
      Math.abs(Math.log2(span / factored.span)) > 1
    ) {
      system.factor(system.whole, at.state);
      factored = this.factored = { span, waste: 0 };
    }
    const { solution, iterations, reduction } = system.solve(system.whole, at, right, forcing);
    const decades = -Math.log10(reduction);
    factored.pace ??= iterations / decades;
    factored.waste =
      Math.max(0, factored.waste + iterations - factored.pace * decades || 0) + RENEWAL.ageing;
    return system.unscaled(system.whole, solution);
  }
}
