import type { Discretisation } from '../dg/discretisation.ts';
import type { Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';

/** Where the element with this number in the whole mesh lies. */
export function placeOf({ mesh, elements }: Discretisation, number: number): Point {
  const found = ranks.all(elements[number - (mesh.halo?.first ?? 0)]?.space.frame.origin);
  return found.find(Boolean) ?? [];
}

/** Of some elements on each rank: how many they are, and where the one with the highest score or else the first lies. */
export function survey(
  { elements }: Discretisation,
  chosen: readonly number[],
  score: (element: number) => number = () => 0,
): { count: number; place: Point } {
  const scored = chosen.map((e) => ({ place: elements[e].space.frame.origin, score: score(e) }));
  const place = ranks.best(scored, (each) => each.score)?.place ?? [];
  return { count: ranks.sum(chosen.length), place };
}
