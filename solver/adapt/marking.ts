import type { Discretisation } from '../dg/discretisation.ts';
import { range, total } from '../numerics/arrays.ts';

/** Of the elements. A round costs as much however few it refines. */
const MARKED = { least: 0.02, most: 0.2 };
/** Elements within this share of each other are marked alike, which keeps a symmetric mesh so. */
const TIE = 0.02;

/** Dörfler's marking: the fewest elements that hold a share of the sum, within bounds on their own share. */
export function largestParts(parts: Float64Array, share: number): number[] {
  const order = range(parts.length).sort((a, b) => parts[b] - parts[a]);
  const [fewest, most] = [MARKED.least, MARKED.most].map((bound) => bound * parts.length);
  let [count, left] = [0, share * total([...parts])];
  while (count < most && (left > 0 || count < fewest)) left -= parts[order[count++]];
  const least = (1 - TIE) * parts[order[count - 1]];
  return order.filter((e) => parts[e] >= least && parts[e] > 0);
}

export interface Choice {
  change: 'both' | 'size' | 'degree';
  isSmooth: readonly boolean[];
  mostDegree: number;
}

/** Whether refining an element would raise its degree, halve its cells, or has nothing left to do. */
export function remedyOf(
  { elements }: Discretisation,
  e: number,
  { change, isSmooth, mostDegree }: Choice,
): 'degree' | 'size' | undefined {
  const mayRise = change !== 'size' && elements[e].space.degree < mostDegree;
  if (change === 'degree') return mayRise ? 'degree' : undefined;
  return mayRise && isSmooth[e] ? 'degree' : 'size';
}
