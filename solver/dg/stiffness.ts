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
