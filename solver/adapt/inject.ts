import { spaceValues } from '../basis/space.ts';
import { volumeRule, type DiscreteElement, type Discretisation } from '../dg/discretisation.ts';
import { legendreCoefficients, solutionOffsets, type Solution } from '../dg/solution.ts';
import { modalTables } from '../dg/template.ts';
import { addScaled, longProduct } from '../numerics/arrays.ts';

/** Whether the first functions of the higher element are those of the lower, as on a plain box or simplex. */
function isNested(
  { template: lower, space }: DiscreteElement,
  { template: higher }: DiscreteElement,
): boolean {
  return lower.kind === 'shared' && higher.kind === 'shared' && space.kind === 'total';
}

/** The same polynomials, in a modal discretisation of the same mesh that holds them. */
export function inject(
  from: Discretisation,
  solution: Solution,
  to: Discretisation,
  variables: number,
): Solution {
  const [starts, offsets] = [from, to].map((each) => solutionOffsets(each, variables));
  const state = new Float64Array(offsets[to.elements.length]);
  from.elements.forEach((element, e) => {
    const own = solution.subarray(starts[e], starts[e + 1]);
    if (isNested(element, to.elements[e]) && !from.mesh.isAxisymmetric)
      return state.set(own, offsets[e]);
    const rows = legendreCoefficients(element, own);
    const { weights, values } = modalTables(to.elements[e].template);
    volumeRule(to.elements[e]).points.forEach((point, q) => {
      const products = spaceValues(element.space, point);
      const here = Float64Array.from(rows, (row) => weights[q] * longProduct(row, products));
      values[q].forEach((value, i) => {
        const first = offsets[e] + i * variables;
        addScaled(state.subarray(first, first + variables), value, here);
      });
    });
  });
  return state;
}
