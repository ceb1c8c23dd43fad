import { exponents } from '../basis/space.ts';
import { ruleOfFace, volumeRule } from '../dg/discretisation.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { legendreCoefficients, solutionOffsets, type Solution } from '../dg/solution.ts';
import { addScaled, range, total } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { fieldOf, type Field } from '../post/field.ts';
import { sizeOf } from '../post/layout.ts';
import { stateAt, type State } from '../post/state.ts';
import { meanOf, statesAt, viewOf } from './element-view.ts';

/** What an indicator needs of a problem. */
export type Flow = Pick<OperatorSetup, 'discretisation' | 'equations' | 'gas'>;

/** The states on the two sides of a face, as [point][variable]. */
export interface Meeting {
  left: number;
  right: number;
  states: [Float64Array, Float64Array];
  /** As fractions of its area. */
  weights: number[];
  normals: Point[];
}

/** A solution, with what the indicators measure on it. Each is worked out once. */
export class Reading {
  readonly flow: Flow;
  readonly isGas: boolean;
  readonly means: Float64Array[];
  private readonly solution: Solution;
  private readonly offsets: number[];
  private field?: Field;
  private faces?: Meeting[];

  constructor(flow: Flow, solution: Solution) {
    const { discretisation, equations } = flow;
    [this.flow, this.solution] = [flow, solution];
    this.isGas = equations.variables === equations.dimension + 2;
    this.offsets = solutionOffsets(discretisation, equations.variables);
    this.means = discretisation.elements.map((_, e) =>
      meanOf(viewOf(discretisation, e), this.coefficients(e)),
    );
  }

  /** One number for each element. */
  map(measure: (e: number) => number): Float64Array {
    return Float64Array.from(this.means, (_, e) => measure(e));
  }

  size(e: number): number {
    return sizeOf(this.flow.discretisation.elements[e].cell);
  }

  degree(e: number): number {
    return this.flow.discretisation.elements[e].space.degree;
  }

  pressure(state: Float64Array): number {
    let energy = state[state.length - 1];
    for (let v = 1; v < state.length - 1; v++) energy -= state[v] ** 2 / (2 * state[0]);
    return (this.flow.gas.gamma - 1) * energy;
  }

  /** The speed of sound of an element's mean. */
  sound(e: number): number {
    const mean = this.means[e];
    return Math.sqrt((this.flow.gas.gamma * this.pressure(mean)) / mean[0]);
  }

  mach(e: number): number {
    const mean = this.means[e];
    return Math.hypot(...mean.subarray(1, -1)) / mean[0] / this.sound(e);
  }

  /**
   * The squared size of the small change of state that starts at `at`, in an element. For a gas it
   * adds up δρ / ρ, δu / c and δp / γp, which are equal in a sound wave.
   */
  squaredChange(e: number, changes: Float64Array, at = 0): number {
    const mean = this.means[e];
    if (!this.isGas) return changes[at] ** 2;
    const { gamma } = this.flow.gas;
    const [density, last] = [mean[0], mean.length - 1];
    const stiffness = gamma * this.pressure(mean);
    let [momentum, internal] = [0, changes[at + last]];
    for (let v = 1; v < last; v++) {
      const speed = mean[v] / density;
      momentum += (changes[at + v] - speed * changes[at]) ** 2;
      internal -= speed * (changes[at + v] - (speed * changes[at]) / 2);
    }
    const pressure = ((gamma - 1) * internal) / stiffness;
    return (changes[at] / density) ** 2 + momentum / (density * stiffness) + pressure ** 2;
  }

  /** The size of the part of each degree, from 1 up to the element's own. */
  amplitudes(e: number): number[] {
    const element = this.flow.discretisation.elements[e];
    const { space, template } = element;
    const { variables } = this.flow.equations;
    const own = this.coefficients(e);
    const modes = template.kind === 'tensor' ? legendreCoefficients(element, own) : undefined;
    const [squares, mode] = [range(space.degree + 1).fill(0), new Float64Array(variables)];
    exponents(space).forEach((powers, i) => {
      for (let v = 0; v < variables; v++) mode[v] = modes ? modes[v][i] : own[i * variables + v];
      const degree = space.kind === 'total' ? total(powers) : Math.max(...powers);
      squares[degree] += this.squaredChange(e, mode);
    });
    return squares.slice(1).map(Math.sqrt);
  }

  /** The gas at each volume point of an element, with that point's share of the volume. */
  points(e: number): { point: Point; state: State; weight: number }[] {
    const { discretisation, gas } = this.flow;
    const field = (this.field ??= fieldOf(discretisation, this.solution, gas, {
      isKeptPositive: true,
    }));
    const { weights } = viewOf(discretisation, e);
    return volumeRule(discretisation.elements[e]).points.map((point, q) => ({
      point,
      state: stateAt(field, e, point),
      weight: weights[q],
    }));
  }

  /** For each element, the largest root mean square on one face of a measure of the jump. `squared` is given one point. */
  jumps(
    squared: (e: number, left: Float64Array, right: Float64Array, normal: Point) => number,
  ): Float64Array {
    const { variables } = this.flow.equations;
    const largest = this.map(() => 0);
    for (const { left, right, states, weights, normals } of (this.faces ??= this.meetings())) {
      for (const e of [left, right]) {
        let sum = 0;
        for (let q = 0; q < weights.length; q++) {
          const [a, b] = states.map((side) => side.subarray(q * variables, (q + 1) * variables));
          sum += weights[q] * squared(e, a, b, normals[q]);
        }
        if (Math.sqrt(sum) > largest[e]) largest[e] = Math.sqrt(sum);
      }
    }
    return largest;
  }

  /** How far the flow departs from its mean anywhere, in the measure of `squaredChange`. For a gas, at most 1. */
  variation(): number {
    const { elements } = this.flow.discretisation;
    const overall = new Float64Array(this.flow.equations.variables);
    const volume = total(elements.map((element) => element.volume));
    this.means.forEach((mean, e) => addScaled(overall, elements[e].volume / volume, mean));
    const largest = this.means.reduce((most, mean, e) => {
      const change = mean.map((value, v) => value - overall[v]);
      return Math.max(
        most,
        Math.sqrt(this.squaredChange(e, change)) + (this.amplitudes(e)[0] ?? 0),
      );
    }, 0);
    return this.isGas ? Math.min(1, largest) : largest;
  }

  private coefficients(e: number): Float64Array {
    return this.solution.subarray(this.offsets[e], this.offsets[e + 1]);
  }

  private meetings(): Meeting[] {
    const { discretisation, equations } = this.flow;
    const sides = { left: [] as Float64Array[], right: [] as Float64Array[] };
    discretisation.elements.forEach(({ faces }, e) => {
      const { traces, faceSizes } = viewOf(discretisation, e);
      const states = statesAt(traces, this.coefficients(e));
      let start = 0;
      faces.forEach(({ face, side }, k) => {
        sides[side][face] = states.subarray(start, (start += faceSizes[k] * equations.variables));
      });
    });
    return discretisation.mesh.faces.flatMap(({ left, right }, face): Meeting | [] => {
      if (right === undefined) return [];
      const { weights, normals } = ruleOfFace(discretisation, face);
      const area = total(weights);
      const states: Meeting['states'] = [sides.left[face], sides.right[face]];
      return { left, right, states, normals, weights: weights.map((weight) => weight / area) };
    });
  }
}
