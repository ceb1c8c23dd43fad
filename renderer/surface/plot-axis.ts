import { formatTick } from '../../solver/display/format.ts';
import { multiplesWithin, roundStep } from '../../solver/display/ticks.ts';

export interface Axis {
  /** The pixel at which a value lies. */
  place(value: number): number;
  ticks: { at: number; text: string }[];
}

const MARGIN = 0.04;

export function rangeOf(values: readonly number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Spreads these values between two pixels, with ticks at least `spacing` apart. */
export function axisOf(values: readonly number[], from: number, to: number, spacing: number): Axis {
  const [low, high] = rangeOf(values);
  const margin = Math.max(MARGIN * (high - low), 1e-6 * Math.abs(high)) || 1;
  const [start, span] = [low - margin, high - low + 2 * margin];
  const step = roundStep((2.5 * spacing * span) / Math.max(Math.abs(to - from), spacing));
  const place = (value: number): number => from + ((to - from) * (value - start)) / span;
  const ticks = multiplesWithin(start, start + span, step).map((value) => ({
    at: place(value),
    text: formatTick(value, step),
  }));
  return { place, ticks };
}
