import { addScaled, innerProduct, range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Phase } from '../parallel/team.ts';
import type { Discretisation } from './discretisation.ts';
import type { ElementTask, Passes, Timing } from './passes.ts';
import { RECORDS } from './seams.ts';
import type { Stage } from './stage.ts';

/** The powers of the time step to which one side's stages are matched by the other's. */
const MATCHED = RECORDS - 1;

/** How often the shortest step of any rank is halved. */
export const deepestHalving = ({ halvings }: Discretisation): number =>
  halvings ? ranks.max(halvings.reduce((a, b) => Math.max(a, b))) : 0;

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
const weightsOf = (stages: readonly Stage[]): Float64Array =>
  follow(stages, new Float64Array(stages.length), (u, stage) =>
    u.map((_, i) => Number(i === stage)),
  ).end;

/** For u' = z u and a step of 1: the state of each stage as a polynomial in z. */
const polynomialsOf = (stages: readonly Stage[]): Float64Array[] =>
  follow(
    stages,
    Float64Array.from(range(MATCHED + 1), (power) => Number(power === 0)),
    (u) => u.map((_, power) => u[power - 1] ?? 0),
  ).states;

/**
 * The multiples of a neighbour's first stages that give the state it would have in a stage of our
 * own step. That step starts at `start` and is `length` long, in the neighbour's steps.
 */
function matchedWeights(
  polynomials: readonly Float64Array[],
  stage: number,
  known: number,
  start: number,
  length: number,
): number[] {
  let term = 1;
  const delay = range(MATCHED + 1).map((power) => (power > 0 ? (term *= start / power) : 1));
  const own = polynomials[stage].map((value, power) => value * length ** power);
  const rest = own.map((_, power) => innerProduct(delay.slice(0, power + 1).reverse(), own));
  const weights = range(Math.min(known, MATCHED + 1)).map(() => 0);
  for (let k = weights.length - 1; k >= 0; k--) {
    weights[k] = rest[k] / polynomials[k][k];
    addScaled(rest, -weights[k], polynomials[k]);
  }
  return weights;
}

/**
 * One step, in which elements whose step is halved n times take 2^n. Those that start a step go
 * through its stages together. The slower side of a seam puts off its last stage until the faster has
 * caught up, and then takes the flux that makes their totals equal, so everything is conserved.
 */
export function levelSteps(
  passes: Passes,
  stages: readonly Stage[],
  deepest: number,
  tasksOf: (stage: Stage, isFinal: boolean) => ElementTask[],
): Phase[] {
  const { seams } = passes;
  const [weights, polynomials, last] = [
    weightsOf(stages),
    polynomialsOf(stages),
    stages.length - 1,
  ];
  const ticksOf = (halvings: number): number => 2 ** (deepest - halvings);

  /** `tick` is any within the steps that are under way, in units of the shortest. */
  function timing(tick: number, stage: number, steps: Timing['steps'], areFluxes: boolean): Timing {
    return {
      steps,
      opening: (part) => seams.share(part, steps, stage),
      join(side, part, kernels) {
        const { halvings } = side.batch;
        const [isFaster, weight] = [halvings > side.beyond, weights[stage] * ticksOf(halvings)];
        if (areFluxes && stage === last && !isFaster) return [seams.settle(side, weight)];
        const isLate = isFaster && tick % ticksOf(side.beyond) >= ticksOf(halvings);
        const shares = matchedWeights(
          polynomials,
          stage,
          isLate ? stages.length : stage + 1,
          isLate ? 0.5 : 0,
          isFaster ? 0.5 : 2,
        );
        const totals = areFluxes ? [seams.integrate(side, weight, stage === 0 && !isLate)] : [];
        return [...seams.recall(side, part, shares), ...kernels, ...totals];
      },
    };
  }

  function finish(tick: number, halvings: number): Phase[] {
    const usual = timing(tick, last, (own) => own === halvings, true);
    const opening: Timing['opening'] = (part) => [
      ...usual.opening(part),
      ...seams.report(halvings),
    ];
    return passes.fluxes(tasksOf(stages[last], tick + 1 === ticksOf(0)), { ...usual, opening });
  }

  return range(ticksOf(0)).flatMap((tick) => {
    const starts = (halvings: number): boolean => tick % ticksOf(halvings) === 0;
    const ending = range(deepest + 1).filter((halvings) => (tick + 1) % ticksOf(halvings) === 0);
    return [
      ...stages.flatMap((stage, i) => [
        ...passes.gradients(stage, timing(tick, i, starts, false)),
        ...(i < last ? passes.fluxes(tasksOf(stage, false), timing(tick, i, starts, true)) : []),
      ]),
      ...ending.reverse().flatMap((halvings) => finish(tick, halvings)),
    ];
  });
}
