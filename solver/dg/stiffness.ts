import { innerProduct } from '../numerics/arrays.ts';
import type { Diffusion } from '../physics/equations.ts';
import type { DiscreteElement } from './discretisation.ts';
import { viscousStiffness, type Stiffness } from './template.ts';

/**
 * The bounds of an element at its own size, whatever its `pace`. An interior penalty adds its
 * eigenvalue to the volume's: with the element's `own` penalty, or the `largest` of its faces.
 */
export function elementStiffness(
  { template, scale, crowding = 1 }: Pick<DiscreteElement, 'template' | 'scale' | 'crowding'>,
  scheme?: Diffusion['scheme'],
  { own = 0, largest = 0 } = {},
): Stiffness {
  const convective = template.stiffness.convective * scale;
  const penalty = Math.max(own * crowding, largest);
  return {
    convective,
    viscous: viscousStiffness(template, scheme) * scale ** 2 * crowding + penalty * convective,
  };
}

/** The side of a square or cube of its volume. For a ring, that of its section. */
export function elementWidth({ template, scale, volume, cell }: DiscreteElement): number {
  if (template.kind === 'tensor' || !template.tables.hoops) return volume ** (1 / cell.min.length);
  const { weights, hoops } = template.tables;
  return Math.sqrt((volume * scale * innerProduct(weights, hoops.volume)) / (2 * Math.PI));
}
