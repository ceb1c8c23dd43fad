import { range } from '../../numerics/arrays.ts';
import { modalTables, type Template } from '../template.ts';

const known = new WeakMap<Template, Float64Array[]>();

/** The means of ∇φ_i · ∇φ_j: the Jacobian of a unit artificial viscosity, with its sign turned. */
export function slopeProducts(template: Template): Float64Array[] {
  let table = known.get(template);
  if (table) return table;
  const { slopes } = modalTables(template);
  const size = template.basis.length;
  table = range(size).map((i) =>
    Float64Array.from(range(size), (j) => {
      let sum = 0;
      for (let row = 0; row < slopes.length; row += size) sum += slopes[row + i] * slopes[row + j];
      return sum;
    }),
  );
  known.set(template, table);
  return table;
}
