import type { Need, Policy, Standing } from './needs.ts';
import type { Reading } from './reading.ts';

/** Of an element's size: the least way across it that a path through its faces stands for. */
const CROSSING = 0.7;
/** A larger cell is reached at its edge alone, and grading refines that. */
const MOST_HALVINGS = 2;

/**
 * The needs, with those of some elements passed on to all within a distance of them, so that what
 * they hold finds cells as fine where it goes next. `distances` is 0 for the others.
 */
export function withMargin(
  reading: Reading,
  { degrees }: Policy,
  standings: readonly Standing[],
  own: readonly Need[],
  distances: Float64Array,
): Need[] {
  const { mesh } = reading.flow.discretisation;
  const needs = own.map((need) => ({ ...need }));
  const sizeAsked = (e: number): number =>
    (standings[e].isRefined && own[e].needsItsSize) || own[e].halvings > 0
      ? reading.size(e) / 2 ** Math.max(0, own[e].halvings)
      : Infinity;

  function impose(e: number, size: number, degree: number): void {
    const halvings = Math.min(MOST_HALVINGS, Math.round(Math.log2(reading.size(e) / size)));
    needs[e].halvings = Math.max(needs[e].halvings, halvings);
    needs[e].degree = Math.max(needs[e].degree, degree);
  }

  const sources = [...needs.keys()].filter((e) => distances[e] > 0);
  const degreeAsked = (e: number): number => Math.min(degrees.usual, own[e].degree);
  const kindOf = (e: number): string => `${Math.round(Math.log2(sizeAsked(e)))} ${degreeAsked(e)}`;
  for (const alike of Map.groupBy(sources, kindOf).values()) {
    const [size, degree] = [sizeAsked(alike[0]), degreeAsked(alike[0])];
    const left = new Float64Array(needs.length);
    for (const e of alike) left[e] = distances[e];
    // The list grows as it is walked, by each element that is reached with more of the way left.
    for (const e of alike) {
      for (const { face } of mesh.elements[e].faces) {
        const { left: a, right: b = a } = mesh.faces[face];
        const other = a === e ? b : a;
        if (other === e) continue;
        impose(other, size, degree);
        const beyond = left[e] - CROSSING * reading.size(other);
        if (beyond <= left[other]) continue;
        left[other] = beyond;
        alike.push(other);
      }
    }
  }
  return needs;
}
