import type { Summary } from '../io/summary.ts';
import type { Fact } from './fact.ts';
import { formatCount, formatNumber } from './format.ts';

export const ERROR_SCOPE =
  'The ± estimates the error of the mesh. It does not cover the physical model or the size of the domain.';

const DIGITS = { least: 4, most: 7 };

/** Down to here an error is written out, so that its place can be compared with its figure's. */
const LEAST_PLAIN = 1e-5;

export const marginText = (error: number): string =>
  `± ${error >= LEAST_PLAIN && error < 1 ? error.toPrecision(2) : formatNumber(error, 2)}`;

/** A figure with as many digits as reach the first of its error. */
export function formatWithin(value: number, error?: number): string {
  if (!error || !value) return formatNumber(value);
  const [first, last] = [Math.abs(value), error].map((size) => Math.floor(Math.log10(size)));
  return formatNumber(value, Math.min(DIGITS.most, Math.max(DIGITS.least, first - last + 1)));
}

/** What came of adapting a steady run. */
export function roundFacts({ adaptation }: Summary): Fact[] {
  const { rounds = [], isMet } = adaptation ?? {};
  if (rounds.length === 0) return [];
  return [
    ...(isMet === undefined ? [] : [{ label: 'Accuracy', value: isMet ? 'met' : 'not met' }]),
    { label: 'Refinements', value: formatCount(rounds.length - 1) },
    { label: 'Unknowns at the start', value: formatCount(rounds[0].unknowns) },
  ];
}
