import type { Case } from '../case/defaults.ts';
import {
  combinations,
  hasFailed,
  isSound,
  valueText,
  type SweepPoint,
  type SweepValue,
  type Variation,
} from '../display/sweep.ts';
import { best, total } from '../numerics/arrays.ts';

const OPEN_SIDES = ['farfield', 'inflow', 'outflow'];
/** To vary one of these is to ask about the start, or about the way from it to the answer. */
const OF_THE_MARCH = /^(initial|solve)\b/;

/**
 * Names the kind of a case whose answer does not depend on its start. One may start from another of
 * its kind. There is none for a transient, for a state of the user's own, for a closed domain, which
 * keeps the mass that it starts with, or for inviscid flow in 3D, which keeps its circulation.
 */
export function startKind(input: Case): string | undefined {
  const { solve, initial, flow, equations, dimension, domain } = input;
  const sides = Object.values(domain.boundaries);
  const isOpen = sides.length === 0 || sides.some((side) => OPEN_SIDES.includes(side?.type ?? ''));
  const isGiven = initial !== undefined && initial.from === undefined;
  if (solve.mode !== 'steady' || !flow || isGiven || !isOpen) return undefined;
  if (equations === 'euler' && dimension === 3) return undefined;
  return `${input.isAxisymmetric ? 'axisymmetric' : dimension} ${equations}`;
}

export type Outcome = Pick<SweepPoint, 'status' | 'summary'>;

const canLend = (point?: Outcome): boolean =>
  isSound(point?.status) && !point?.summary?.remembersStart;

/** Whether a point that started from another must be solved again without. */
export const needsColdStart = ({ status, summary }: Outcome): boolean =>
  hasFailed(status) || (isSound(status) && summary?.remembersStart === true);

/** Where a value stands among its fellows: numbers by size, and words as they were listed. */
function ranksOf({ values }: Variation): (value: SweepValue) => number {
  const ordered = values.every((value) => typeof value === 'number')
    ? values.toSorted((a, b) => a - b)
    : values;
  const ranks = new Map([...new Set(ordered.map(valueText))].map((text, rank) => [text, rank]));
  return (value) => ranks.get(valueText(value)) ?? 0;
}

/**
 * The point whose solution point `index` should start from: the nearest that is sound and of its kind,
 * and of equals the latest. `kinds` has the `startKind` of each point.
 */
export function warmSource(
  variations: readonly Variation[],
  kinds: readonly (string | null | undefined)[],
  index: number,
  outcomeAt: (index: number) => Outcome | undefined,
): number | undefined {
  if (!kinds[index] || variations.some(({ key }) => OF_THE_MARCH.test(key))) return undefined;
  const ranks = variations.map(ranksOf);
  const places = combinations(variations).map((values) =>
    values.map((value, k) => ranks[k](value)),
  );
  const candidates = [...places.keys()].filter(
    (i) => i !== index && kinds[i] === kinds[index] && canLend(outcomeAt(i)),
  );
  const gap = (i: number): number =>
    total(places[i].map((rank, k) => Math.abs(rank - places[index][k])));
  return best(candidates.toReversed(), (i) => -gap(i));
}
