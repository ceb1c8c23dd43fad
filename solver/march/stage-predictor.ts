import { Matrix, solve } from 'ml-matrix';
import type { Solution } from '../dg/solution.ts';
import { addScaled, range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';

/** The earlier stages that a guess is made of. Each harmonic of a periodic flow takes two. */
const DEPTH = 10;
/** Keeps the fit from following the errors that the stages were left with. */
const RIDGE = 1e-5;

interface Stage {
  state: Solution;
  /** The coefficients that fits are made on. */
  sample: Float64Array;
}

/**
 * Guesses a stage by the combination of the stages before it that would have given the same stage of
 * the last step. Unlike a polynomial in time, that follows an oscillation through long steps.
 */
export class StagePredictor {
  private readonly places: readonly number[];
  /** Newest first: those of accepted steps, and those of the step in hand. */
  private accepted: Stage[] = [];
  private pending: Stage[] = [];
  private period = 0;
  /** For each stage of a step, whether this guess beat the other one when last tried. */
  private readonly isBetter: boolean[] = [];

  constructor(places: readonly number[]) {
    this.places = places;
  }

  /** Ends a step. The stages of one that is not accepted are forgotten. */
  endStep(isAccepted: boolean): void {
    if (isAccepted) {
      this.period = this.pending.length;
      this.accepted = [...this.pending, ...this.accepted].slice(0, DEPTH + this.period + 1);
    }
    this.pending = [];
  }

  /** Solves the next stage from the better guess, and learns from the answer. */
  next(
    usual: Solution,
    solveFrom: (guess: Solution) => Solution | undefined,
  ): Solution | undefined {
    const trail = [...this.pending, ...this.accepted];
    const factors = this.fit(trail);
    const guess = (part: keyof Stage): Float64Array => {
      const result = new Float64Array(trail[0][part].length);
      factors?.forEach((factor, i) => addScaled(result, factor, trail[i][part]));
      return result;
    };
    const index = this.pending.length;
    const state = solveFrom(factors && this.isBetter[index] ? guess('state') : usual);
    if (!state) return undefined;
    const sample = this.sampleOf(state);
    const miss = (other: Float64Array): number =>
      ranks.norm(other.map((value, i) => value - sample[i]));
    if (factors) this.isBetter[index] = miss(guess('sample')) < miss(this.sampleOf(usual));
    this.pending.unshift({ state, sample });
    return state;
  }

  private sampleOf(state: Solution): Float64Array {
    return new Float64Array(this.places.length).map((_, i) => state[this.places[i]]);
  }

  /** Factors that sum to 1, so that a guess conserves what the stages do. */
  private fit(trail: readonly Stage[]): number[] | undefined {
    const { period } = this;
    if (period === 0 || trail.length <= DEPTH + period) return undefined;
    const base = trail[period].sample;
    const change = (i: number): Float64Array => trail[i].sample.map((value, k) => value - base[k]);
    const [target, ...columns] = [-1, ...range(DEPTH).map((i) => i + 1)].map((i) =>
      change(period + i),
    );
    const gram = new Matrix(columns.map((a) => columns.map((b) => ranks.product(a, b))));
    const ridge = RIDGE * gram.trace();
    if (!(ridge > 0)) return undefined;
    const factors = solve(
      gram.add(Matrix.eye(DEPTH, DEPTH, ridge)),
      Matrix.columnVector(columns.map((column) => ranks.product(column, target))),
    ).to1DArray();
    return [factors.reduce((rest, factor) => rest - factor, 1), ...factors];
  }
}
