import { innerProduct, total } from '../numerics/arrays.ts';
import type { Discretisation } from './discretisation.ts';
import type { WallPoint } from './operator.ts';

/**
 * The kink in the law of the wall makes an enriched element's viscous flux ripple along its wall.
 * Each of its points gets the mean instead, which leaves the total as it is.
 */
export function evenEnrichedWalls({ elements }: Discretisation, walls: readonly WallPoint[]): void {
  const enriched = walls.filter(({ element }) => elements[element].wallUnits);
  for (const own of Map.groupBy(enriched, ({ element, body }) => `${element} ${body}`).values()) {
    const weights = own.map(({ weight }) => weight);
    const means = own[0].viscous.map(
      (_, v) =>
        innerProduct(
          own.map(({ viscous }) => viscous[v]),
          weights,
        ) / total(weights) || 0,
    );
    for (const wall of own) wall.viscous = means;
  }
}
