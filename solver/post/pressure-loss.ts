import { borderRules, type Discretisation } from '../dg/discretisation.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from './field.ts';
import { flowAt } from './quantities.ts';

/**
 * The largest loss of total pressure in the fluid, where the case has a free stream. It is sought at
 * the solver's points on each element's faces, where a polynomial strays most. Those hold the walls.
 */
export function maxTotalPressureLoss(
  field: Field,
  discretisation: Discretisation,
): number | undefined {
  if (field.streamPressure === undefined) return undefined;
  let most = 0;
  discretisation.elements.forEach(({ faces }, element) => {
    for (const point of borderRules(discretisation, faces).flatMap((rule) => rule.points))
      most = Math.max(most, flowAt(field, element, point).totalPressureLoss ?? 0);
  });
  return ranks.max(most);
}
