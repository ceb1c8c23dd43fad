import { primal, tangentEquations } from '../../physics/tangent.ts';
import { Operator, type OperatorSetup } from '../operator.ts';
import type { WallPoint } from '../wall-fluxes.ts';
import type { Solution } from '../solution.ts';

function pairedWithZeros(values: ArrayLike<number>): Float64Array {
  const paired = new Float64Array(2 * values.length);
  for (let i = 0; i < values.length; i++) paired[2 * i] = values[i];
  return paired;
}

const primalFluxes = (wall: WallPoint): WallPoint => ({
  ...wall,
  inviscid: primal(wall.inviscid),
  viscous: primal(wall.viscous),
});

/** Some of a solution's coefficients, and the factors that make a scaled vector of them. */
export interface Selection {
  indices: Int32Array;
  /** Of the unknowns, and of the equations. */
  columnScales: Float64Array;
  rowScales: Float64Array;
  /** The element of each, and the first of each element. */
  elements: Int32Array;
  starts: Int32Array;
}

/** The rate at a state, and exact products with its Jacobian there, with no matrix. */
export class Linearisation {
  /** Runs the tangent equations. */
  readonly operator: Operator;
  readonly size: number;
  private readonly memory: Float64Array;
  private readonly lanes: number;
  /** The position of each coefficient and of its rate. Their changes lie one vector further on. */
  private readonly places: Record<'state' | 'rate', Int32Array>;

  constructor(setup: OperatorSetup, lanes: number, threads: number) {
    const { equations, boundaries, source } = setup;
    const tangent: OperatorSetup = {
      ...setup,
      equations: tangentEquations(equations),
      boundaries: boundaries.map(
        (setting) =>
          setting && { ...setting, given: (...place) => pairedWithZeros(setting.given(...place)) },
      ),
      source: source && pairedWithZeros(source),
    };
    this.operator = new Operator(tangent, lanes, threads);
    this.size = this.operator.size / 2;
    this.lanes = lanes;
    this.memory = new Float64Array(this.operator.arena.memory.buffer);
    const { state, rate } = this.operator.locate();
    const even = (all: Int32Array): Int32Array =>
      all.subarray(0, this.size).map((_, i) => all[2 * i]);
    this.places = { state: even(state), rate: even(rate) };
  }

  /** Moves to a state. Fills its rate and each element's stable step, and returns the wall fluxes. */
  evaluate(state: Solution, rate: Solution, steps: Float64Array): WallPoint[] {
    const { memory, places, operator } = this;
    this.put(state);
    operator.prepare();
    operator.stableSteps(steps);
    const walls = operator.evaluate().map(primalFluxes);
    for (let i = 0; i < rate.length; i++) rate[i] = memory[places.rate[i]];
    return walls;
  }

  /** Through some boundary faces. The next product needs `evaluate` first. */
  fluxesOn(faces: readonly number[], state: Solution): WallPoint[] {
    this.put(state);
    this.operator.prepare();
    return this.operator.evaluate(undefined, faces).map(primalFluxes);
  }

  /** Makes a state positive, and reads its sensor. The next product needs `evaluate` first. */
  bound(state: Solution): void {
    const { memory, places } = this;
    this.put(state);
    this.operator.bound();
    for (let i = 0; i < state.length; i++) state[i] = memory[places.state[i]];
  }

  /** output = (shift - ∂rate/∂state) input, on scaled vectors. Keep to one selection at one state. */
  multiply(
    selection: Selection,
    shifts: Float64Array,
    input: ArrayLike<number>,
    output: Float64Array,
  ): void {
    const { memory, lanes } = this;
    const { state, rate } = this.places;
    const { indices, columnScales, rowScales, elements } = selection;
    for (let i = 0; i < input.length; i++)
      memory[state[indices[i]] + lanes] = input[i] * columnScales[i];
    this.operator.refresh();
    for (let i = 0; i < input.length; i++) {
      output[i] =
        rowScales[i] *
        (shifts[elements[i]] * input[i] * columnScales[i] - memory[rate[indices[i]] + lanes]);
    }
  }

  private put(state: Solution): void {
    const { memory, places, lanes } = this;
    for (let i = 0; i < state.length; i++) {
      memory[places.state[i]] = state[i];
      memory[places.state[i] + lanes] = 0;
    }
  }
}
