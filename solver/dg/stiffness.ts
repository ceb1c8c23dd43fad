import { innerProduct } from '../numerics/arrays.ts';
import type { DiscreteElement } from './discretisation.ts';
import { viscousStiffness, type Stiffness } from './template.ts';

/** The bounds of an element at its own size, whatever its `pace`. */
export function elementStiffness(
  { template, scale, crowding = 1 }: Pick<DiscreteElement, 'template' | 'scale' | 'crowding'>,
  scheme?: 'br1' | 'br2',
): Stiffness {
  return {
    convective: template.stiffness.convective * scale,
    viscous: viscousStiffness(template, scheme) * scale ** 2 * crowding,
  };
}

/** The side of a square or cube of its volume. For a ring, that of its section. */
export function elementWidth({ template, scale, volume, cell }: DiscreteElement): number {
  if (template.kind === 'tensor' || !template.tables.hoops) return volume ** (1 / cell.min.length);
  const { weights, hoops } = template.tables;
  return Math.sqrt((volume * scale * innerProduct(weights, hoops.volume)) / (2 * Math.PI));
}
