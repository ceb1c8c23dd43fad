import type { Mesh } from '../mesh/mesh.ts';
import { ranks } from '../parallel/ranks.ts';

/** The number that an element of this rank has in the whole mesh. */
export const wholeNumber = ({ halo }: Mesh, element: number): number =>
  (halo?.first ?? 0) + element;

/** The whole number of the first of the elements that the ranks give, if any gives one. */
export function firstElement(mesh: Mesh, own: number | undefined): number | undefined {
  const first = ranks.min(own === undefined ? Infinity : wholeNumber(mesh, own));
  return first < Infinity ? first : undefined;
}

/** The highest of the ranks' scores, and the whole number of the element that has it. */
export function highest(
  mesh: Mesh,
  score: number,
  element: number,
): [score: number, element: number] {
  const all = ranks.numbers([score, wholeNumber(mesh, element)]);
  const [most, number] = all.reduce((a, b) => (b[0] > a[0] ? b : a));
  return [most, number];
}
