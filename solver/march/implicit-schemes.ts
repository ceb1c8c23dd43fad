import type { Solution } from '../dg/solution.ts';
import { addScaled } from '../numerics/arrays.ts';
import { lagrange } from '../numerics/polynomials.ts';

/** A state at a time, counted from the start of the step. */
export interface Moment {
  time: number;
  state: Solution;
}

/** Where a step starts. */
export interface History {
  /** The states of the last steps, newest first. */
  moments: Moment[];
  rate: Solution;
}

/** Solves state = known + span · rate(state), from a guess. Nothing comes back if that fails. */
type Solve = (known: Solution, span: number, guess: Solution) => Solution | undefined;

export interface ImplicitStep {
  state: Solution;
  rate: Solution;
  /** An estimate of the step's error, and the power of the step that it grows with. */
  error: Solution;
  order: number;
}

export type ImplicitScheme = (
  history: History,
  dt: number,
  solve: Solve,
) => ImplicitStep | undefined;

function combination(factors: ArrayLike<number>, vectors: readonly Solution[]): Solution {
  const result = new Float64Array(vectors[0].length);
  vectors.forEach((vector, i) => addScaled(result, factors[i], vector));
  return result;
}

/** The polynomial through some moments. */
function extrapolate(moments: readonly Moment[], time: number): Solution {
  const { values } = lagrange(
    moments.map((moment) => moment.time),
    time,
  );
  return combination(
    values,
    moments.map((moment) => moment.state),
  );
}

/** The backward difference formula with steps of any length. The first step is backward Euler's. */
const bdf2: ImplicitScheme = ({ moments, rate: startRate }, dt, solve) => {
  const used = moments.slice(0, 2);
  const [own, ...others] = lagrange([dt, ...used.map((moment) => moment.time)], dt).slopes;
  const known = combination(
    others.map((slope) => -slope / own),
    used.map((moment) => moment.state),
  );
  const guess = extrapolate(moments.slice(0, 3), dt);
  const state = solve(known, 1 / own, guess);
  if (!state) return undefined;
  const rate = combination([own, -own], [state, known]);
  if (moments.length < 3)
    return { state, rate, error: combination([dt / 2, -dt / 2], [rate, startRate]), order: 2 };
  // Milne's device: the formula and the extrapolation err by known multiples of one derivative.
  const share = 1 / (1 + own * (dt - moments[2].time));
  return { state, rate, error: combination([share, -share], [state, guess]), order: 3 };
};

/**
 * The six-stage, fourth-order, L-stable scheme of Kennedy and Carpenter (2003), with its embedded
 * third-order weights. Each row gives the weights of the earlier stages.
 */
export const ESDIRK = {
  diagonal: 1 / 4,
  rows: [
    [1 / 4],
    [8611 / 62500, -1743 / 31250],
    [5012029 / 34652500, -654441 / 2922500, 174375 / 388108],
    [15267082809 / 155376265600, -71443401 / 120774400, 730878875 / 902184768, 2285395 / 8070912],
    [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211],
  ],
  embedded: [
    4586570599 / 29645900160,
    0,
    178811875 / 945068544,
    814220225 / 1159782912,
    -3700637 / 11593932,
    61727 / 225920,
  ],
};

const esdirk: ImplicitScheme = ({ moments, rate }, dt, solve) => {
  const { diagonal, rows, embedded } = ESDIRK;
  const [{ state: start }] = moments;
  const span = diagonal * dt;
  const rates = [rate];
  const stages: Moment[] = [];
  for (const row of rows) {
    const time = dt * row.reduce((sum, weight) => sum + weight, diagonal);
    const known = combination([1, ...row.map((weight) => dt * weight)], [start, ...rates]);
    const nearest = [...stages, ...moments].sort(
      (a, b) => Math.abs(a.time - time) - Math.abs(b.time - time),
    );
    const state = solve(known, span, extrapolate(nearest.slice(0, 3), time));
    if (!state) return undefined;
    stages.push({ time, state });
    rates.push(combination([1 / span, -1 / span], [state, known]));
  }
  const last = rows.length - 1;
  const differences = [...rows[last], diagonal].map((weight, i) => dt * (weight - embedded[i]));
  return {
    state: stages[last].state,
    rate: rates[last + 1],
    error: combination(differences, rates),
    order: 4,
  };
};

export const implicitSchemes = { bdf2, esdirk };
