import type { Series } from '../charts/series.ts';

/** The share of a history that its start-up may take without setting the scale. */
const START_UP = 0.15;
/** The same in rows, for a run of a few Newton steps. */
const FIRST_STEPS = 2;
/** The smallest range shown, relative to the values, so that round-off is not drawn as motion. */
const FLAT = 0.01;

/** Forces begin with a spike hundreds of times their final value. */
export function settledRange(series: readonly Series[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const { y } of series) {
    // A history of a few rows keeps most of them, or there would be no curve to see.
    const first = Math.max(
      Math.floor(START_UP * y.length),
      Math.min(FIRST_STEPS, (y.length >> 1) - 1),
    );
    for (let index = first; index < y.length; index++) {
      low = Math.min(low, y[index] ?? low);
      high = Math.max(high, y[index] ?? high);
    }
  }
  if (low > high) return [0, 1];
  const margin = Math.max(0.2 * (high - low), FLAT * Math.abs(high), 1e-9);
  return [low - margin, high + margin];
}
