import { setInText } from '../../../solver/case/set-in-text.ts';
import type { SweepValue, Variation } from '../../../solver/display/sweep.ts';

/** The case file of one point. */
export function pointCaseText(
  text: string,
  variations: readonly Variation[],
  values: readonly SweepValue[],
  startRunId?: number,
): string {
  const changes = variations.map(({ key }, k): [string, unknown] => [key, values[k]]);
  if (startRunId !== undefined) changes.push(['initial', { from: `runs/${startRunId}` }]);
  return setInText(text, changes);
}
