import { addScaled, innerProduct, range, total } from '../numerics/arrays.ts';
import type { Stage } from './stage.ts';

/** The powers of the time step that must match for third order. */
const POWERS = 3;

/** Runs the stages on lists of numbers. Returns the state that each starts from, and the last result. */
function follow(
  stages: readonly Stage[],
  start: Float64Array,
  rateOf: (state: Float64Array, stage: number) => Float64Array,
): { states: Float64Array[]; end: Float64Array } {
  const registers = [start];
  const states = stages.map(({ state, next, weight, other = state, blend = 0, sum }, stage) => {
    const [u, rate] = [registers[state], rateOf(registers[state], stage)];
    const moved = u.map((x, i) => x + blend * (registers[other][i] - x) + weight * rate[i]);
    if (sum) addScaled((registers[sum.to] = registers[sum.from].slice()), sum.weight, rate);
    registers[next] = moved;
    return u;
  });
  return { states, end: registers[0] };
}

/** The share of each stage's rate in a step. */
export const weightsOf = (stages: readonly Stage[]): Float64Array =>
  follow(stages, new Float64Array(stages.length), (u, stage) =>
    u.map((_, i) => Number(i === stage)),
  ).end;

const valueAt = (polynomial: Float64Array, z: number): number =>
  total(Array.from(polynomial, (factor, power) => factor * z ** power));

/** How an element sees a neighbour whose step has another length. */
export class StageMatching {
  /** For u' = z u and a step of 1: the state of each stage as a polynomial in z. */
  private readonly polynomials: Float64Array[];
  /** About the stiffest z that a step bears. */
  private readonly stiffest: number;

  constructor(stages: readonly Stage[]) {
    const one = Float64Array.from(range(stages.length + 1), (power) => Number(power === 0));
    const { states, end } = follow(stages, one, (u) => u.map((_, power) => u[power - 1] ?? 0));
    let z = -1;
    while (Math.abs(valueAt(end, z)) < 1) z -= 0.1;
    [this.polynomials, this.stiffest] = [states, z];
  }

  /**
   * The multiples of the neighbour's first `known` stages that give the state it would have in a
   * stage of our own step. That starts at `start` and is `length` long, in the neighbour's steps.
   */
  weights(stage: number, known: number, start: number, length: number): number[] {
    const { polynomials, stiffest } = this;
    const own = polynomials[stage].map((factor, power) => factor * length ** power);
    let term = 1;
    const delay = range(known).map((power) => (power > 0 ? (term *= start / power) : 1));
    const rest = Float64Array.from(delay, (_, power) =>
      innerProduct(delay.slice(0, power + 1).reverse(), own),
    );
    // A series that is cut short magnifies stiff modes, so a spare power makes it true for the stiffest.
    if (start > 0 && known > POWERS) {
      const miss = Math.exp(start * stiffest) * valueAt(own, stiffest) - valueAt(rest, stiffest);
      rest[known - 1] += miss / stiffest ** (known - 1);
    }
    const weights = delay.map(() => 0);
    for (let k = known - 1; k >= 0; k--) {
      weights[k] = rest[k] / polynomials[k][k];
      addScaled(rest, -weights[k], polynomials[k]);
    }
    return weights;
  }
}
