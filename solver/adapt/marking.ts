import type { Discretisation } from '../dg/discretisation.ts';
import { range, total } from '../numerics/arrays.ts';
import { extent } from '../numerics/space.ts';
import type { Region } from './refinement.ts';

/** Elements within this share of each other are marked alike, which keeps a symmetric mesh so. */
const TIE = 0.02;
/** A region is this much narrower than its cell on each side, so that round-off spares the neighbours. */
const INSET = 1e-3;

/** Dörfler's marking: the fewest elements, and at most about `most`, that hold a share of the sum. */
export function largestParts(parts: Float64Array, share: number, most: number): number[] {
  const order = range(parts.length).sort((a, b) => parts[b] - parts[a]);
  let [count, left] = [0, share * total([...parts])];
  while (count < Math.min(most, order.length) && left > 0) left -= parts[order[count++]];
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

/** The cells to halve, and the degree that is wanted where each element now lies. */
export function refine(
  discretisation: Discretisation,
  marked: readonly number[],
  choice: Choice,
): { regions: Region[]; degrees: number[] } {
  const degrees = discretisation.elements.map(({ space }) => space.degree);
  const regions: Region[] = [];
  for (const e of marked) {
    const remedy = remedyOf(discretisation, e, choice);
    if (remedy === 'degree') degrees[e]++;
    if (remedy !== 'size') continue;
    for (const { cell } of discretisation.mesh.elements[e].pieces) {
      const sides = extent(cell);
      regions.push({
        min: cell.min.map((low, k) => low + INSET * sides[k]),
        max: cell.max.map((high, k) => high - INSET * sides[k]),
        size: 0.75 * Math.max(...sides),
      });
    }
  }
  return { regions, degrees };
}
