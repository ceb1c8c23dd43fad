import { addScaled, range } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { volumeRule, type DiscreteElement, type Discretisation } from './discretisation.ts';

/** Coefficients as [element][function][variable]: the same whatever the threads and back end. */
export type Solution = Float64Array;

export type StateField = (point: Point, element: number) => ArrayLike<number>;

/** Where each element's coefficients start in a solution, and last its length. */
export function solutionOffsets(
  { elements }: Pick<Discretisation, 'elements'>,
  variables: number,
): number[] {
  const offsets = [0];
  for (const { template } of elements)
    offsets.push(offsets[offsets.length - 1] + template.basis.length * variables);
  return offsets;
}

/** Where steps follow shocks, the `unknowns` of a solution are followed by the nodes of its 1D mesh. */
export function movedNodes(
  solution: Solution,
  unknowns: number,
  elements: number,
): Float64Array | undefined {
  return solution.length > unknowns
    ? solution.subarray(unknowns, unknowns + elements + 1)
    : undefined;
}

/** The L2 projection of a field, by each element's own rule. */
export function project(
  discretisation: Discretisation,
  variables: number,
  field: StateField,
): Solution {
  const offsets = solutionOffsets(discretisation, variables);
  const solution = new Float64Array(offsets[offsets.length - 1]);
  discretisation.elements.forEach((element, e) => {
    const { template } = element;
    volumeRule(element).points.forEach((point, q) => {
      const state = field(point, e);
      if (template.kind === 'tensor') return solution.set(state, offsets[e] + q * variables);
      const { weights, values } = template.tables;
      for (let i = 0; i < values[q].length; i++) {
        for (let v = 0; v < variables; v++)
          solution[offsets[e] + i * variables + v] += weights[q] * values[q][i] * state[v];
      }
    });
  });
  return solution;
}

/** One element's coefficients, turned into those of its space's Legendre products: [variable][product]. They fill `room`, if that is given, which must hold zeros. */
export function legendreCoefficients(
  { template: { basis } }: DiscreteElement,
  coefficients: Float64Array,
  room?: Float64Array,
): Float64Array[] {
  const variables = coefficients.length / basis.length;
  return range(variables).map((v) => {
    const { length } = basis[0];
    const result = room?.subarray(v * length, (v + 1) * length) ?? new Float64Array(length);
    basis.forEach((row, i) => addScaled(result, coefficients[i * variables + v], row));
    return result;
  });
}
