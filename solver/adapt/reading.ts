import { functionDegrees } from '../basis/space.ts';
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
interface Meeting {
  left: Float64Array;
  right: Float64Array;
  weights: number[];
  normals: Point[];
}

/** The solution of a gas, with what the indicators measure on it. Each is worked out once. */
export class Reading {
  readonly flow: Flow;
  readonly means: Float64Array[];
  private readonly solution: Solution;
  private readonly offsets: number[];
  /** γp of each element's mean. */
  private readonly stiffnesses: Float64Array;
  private readonly meetings: (Meeting | undefined)[];
  private readonly spectra: (number[] | undefined)[];
  /** Room for the two states at a point of a face. */
  private readonly pair: Float64Array[];
  private field?: Field;

  constructor(flow: Flow, solution: Solution) {
    const { discretisation, equations } = flow;
    [this.flow, this.solution] = [flow, solution];
    this.offsets = solutionOffsets(discretisation, equations.variables);
    this.means = discretisation.elements.map((_, e) =>
      meanOf(viewOf(discretisation, e), this.coefficients(e)),
    );
    this.stiffnesses = this.map((e) => flow.gas.gamma * this.pressure(this.means[e]));
    this.meetings = discretisation.mesh.faces.map(() => undefined);
    this.spectra = this.means.map(() => undefined);
    this.pair = [0, 1].map(() => new Float64Array(equations.variables));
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
    return Math.sqrt(this.stiffnesses[e] / this.means[e][0]);
  }

  mach(e: number): number {
    const mean = this.means[e];
    return Math.hypot(...mean.subarray(1, -1)) / mean[0] / this.sound(e);
  }

  /**
   * The squared size of a small change of state in an element. It
   * adds up δρ / ρ, δu / c and δp / γp, which are equal in a sound wave.
   */
  squaredChange(e: number, changes: Float64Array): number {
    const mean = this.means[e];
    const { gamma } = this.flow.gas;
    const density = mean[0];
    const last = mean.length - 1;
    const stiffness = this.stiffnesses[e];
    let momentum = 0;
    let internal = changes[last];
    for (let v = 1; v < last; v++) {
      const speed = mean[v] / density;
      momentum += (changes[v] - speed * changes[0]) ** 2;
      internal -= speed * (changes[v] - (speed * changes[0]) / 2);
    }
    const pressure = ((gamma - 1) * internal) / stiffness;
    return (changes[0] / density) ** 2 + momentum / (density * stiffness) + pressure ** 2;
  }

  /** The size of the part of each degree, from 1 up to the element's own. */
  amplitudes(e: number): number[] {
    const known = this.spectra[e];
    if (known) return known;
    const element = this.flow.discretisation.elements[e];
    const { space, template } = element;
    const { variables } = this.flow.equations;
    const own = this.coefficients(e);
    const modes = template.kind === 'tensor' ? legendreCoefficients(element, own) : undefined;
    const [squares, mode] = [range(space.degree + 1).fill(0), new Float64Array(variables)];
    functionDegrees(space).forEach((degree, i) => {
      for (let v = 0; v < variables; v++) mode[v] = modes ? modes[v][i] : own[i * variables + v];
      squares[degree] += this.squaredChange(e, mode);
    });
    return (this.spectra[e] = squares.slice(1).map(Math.sqrt));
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

  /** The largest root mean square, on one face of an element, of a measure of the jump. `squared` is given one point. */
  jump(
    e: number,
    squared: (left: Float64Array, right: Float64Array, normal: Point) => number,
  ): number {
    const { discretisation } = this.flow;
    const [a, b] = this.pair;
    let largest = 0;
    for (const { face } of discretisation.elements[e].faces) {
      const meeting = (this.meetings[face] ??= this.meetingAt(face));
      if (!meeting) continue;
      const { left, right, weights, normals } = meeting;
      let [sum, area] = [0, 0];
      for (let q = 0; q < weights.length; q++) {
        for (let v = 0; v < a.length; v++) {
          a[v] = left[q * a.length + v];
          b[v] = right[q * a.length + v];
        }
        sum += weights[q] * squared(a, b, normals[q]);
        area += weights[q];
      }
      if (sum / area > largest) largest = sum / area;
    }
    return Math.sqrt(largest);
  }

  /** How far the flow departs from its mean anywhere, in the measure of `squaredChange`. */
  variation(): number {
    const { elements } = this.flow.discretisation;
    const overall = new Float64Array(this.flow.equations.variables);
    const volume = total(elements.map((element) => element.volume));
    this.means.forEach((mean, e) => addScaled(overall, elements[e].volume / volume, mean));
    return this.means.reduce((most, mean, e) => {
      const change = mean.map((value, v) => value - overall[v]);
      return Math.max(
        most,
        Math.sqrt(this.squaredChange(e, change)) + (this.amplitudes(e)[0] ?? 0),
      );
    }, 0);
  }

  private coefficients(e: number): Float64Array {
    return this.solution.subarray(this.offsets[e], this.offsets[e + 1]);
  }

  /** The states of an element on one of its faces. */
  private trace(e: number, face: number, side: 'left' | 'right'): Float64Array {
    const { discretisation } = this.flow;
    const { traces, faceSizes } = viewOf(discretisation, e);
    const k = discretisation.elements[e].faces.findIndex(
      (use) => use.face === face && use.side === side,
    );
    const first = total(faceSizes.slice(0, k));
    return statesAt(traces.slice(first, first + faceSizes[k]), this.coefficients(e));
  }

  private meetingAt(face: number): Meeting | undefined {
    const { discretisation } = this.flow;
    const { left, right } = discretisation.mesh.faces[face];
    if (right === undefined) return undefined;
    const { weights, normals } = ruleOfFace(discretisation, face);
    return {
      left: this.trace(left, face, 'left'),
      right: this.trace(right, face, 'right'),
      weights,
      normals,
    };
  }
}
