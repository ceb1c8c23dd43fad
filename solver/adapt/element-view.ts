import { tabulate } from '../basis/space.ts';
import { borderRules, volumeRule, type Discretisation } from '../dg/discretisation.ts';
import type { Template } from '../dg/template.ts';
import { longProduct, range, total } from '../numerics/arrays.ts';

/** An element's basis at the solver's points, alike for modal and nodal bases. Each is orthogonal. */
export interface ElementView {
  /** Of the volume points, as fractions of the volume. */
  weights: number[];
  /** [point][function] */
  values: Float64Array[];
  /** [face point][function] */
  traces: Float64Array[];
  /** The number of points on each face. */
  faceSizes: number[];
  /** The mean square of each function. */
  masses: Float64Array;
  /** The coefficients of the function 1. */
  unit: Float64Array;
}

const views = new WeakMap<Template, ElementView>();

function makeView(discretisation: Discretisation, e: number): ElementView {
  const element = discretisation.elements[e];
  const { template, space } = element;
  const { basis } = template;
  const ones = new Float64Array(basis.length).fill(1);
  if (template.kind !== 'tensor')
    return { ...template.tables, masses: ones, unit: ones.map((_, i) => Number(i === 0)) };
  const rule = volumeRule(element);
  const weights = rule.weights.map((weight) => weight / total(rule.weights));
  const borders = borderRules(discretisation, element.faces);
  const traces = borders
    .flatMap(({ points }) => points)
    .map((point) => {
      const products = tabulate(space, [point]);
      return Float64Array.from(basis, (row) => longProduct(row, products));
    });
  return {
    weights,
    values: range(basis.length).map((q) => ones.map((_, i) => Number(i === q))),
    traces,
    faceSizes: borders.map(({ points }) => points.length),
    masses: Float64Array.from(weights),
    unit: ones,
  };
}

export function viewOf(discretisation: Discretisation, e: number): ElementView {
  const { template } = discretisation.elements[e];
  let view = views.get(template);
  if (!view) views.set(template, (view = makeView(discretisation, e)));
  return view;
}

/** The mean of each variable, from one element's coefficients. */
export function meanOf({ masses, unit }: ElementView, coefficients: Float64Array): Float64Array {
  const mean = new Float64Array(coefficients.length / unit.length);
  for (let i = 0; i < unit.length; i++)
    for (let v = 0; v < mean.length; v++)
      mean[v] += unit[i] * masses[i] * coefficients[i * mean.length + v];
  return mean;
}

/** The states, as [point][variable], where the basis has these rows of values. */
export function statesAt(rows: readonly Float64Array[], coefficients: Float64Array): Float64Array {
  const size = rows[0].length;
  const variables = coefficients.length / size;
  const states = new Float64Array(rows.length * variables);
  for (let q = 0; q < rows.length; q++) {
    const row = rows[q];
    for (let i = 0; i < size; i++) {
      if (row[i] === 0) continue;
      for (let v = 0; v < variables; v++)
        states[q * variables + v] += row[i] * coefficients[i * variables + v];
    }
  }
  return states;
}
