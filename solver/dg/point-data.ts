import type { Equations } from '../physics/equations.ts';
import { volumeRule, type DiscreteElement } from './discretisation.ts';

/** The numbers that each volume point has: a scalar's velocity, or what a source needs. */
export const dataFields = ({ velocity, dimension, source }: Equations): number =>
  velocity ? dimension : (source?.fields ?? 0);

/** The distance to a wall is slow to find, and the operator and its matrix both need it. */
const known = new WeakMap<DiscreteElement, { at: unknown; data: number[][] }>();

/** As [point][field], for so many points. Padding repeats the last. */
export function volumeData(
  { velocity, source }: Equations,
  element: DiscreteElement,
  points: number,
): number[] {
  const at = velocity ?? source?.at;
  if (!at) return [];
  const kept = known.get(element);
  const data = kept?.at === at ? kept.data : volumeRule(element).points.map((point) => at(point));
  if (source) known.set(element, { at, data });
  return Array.from({ length: points }, (_, q) => data[Math.min(q, data.length - 1)]).flat();
}
