import { csvText } from '../../solver/display/csv.ts';
import type { ChartAxis, Series } from './series.ts';

/** A column for each curve where all have the same x, and otherwise a row for each point of each. */
export function chartTable(series: readonly Series[], x: ChartAxis, y: ChartAxis): string {
  const [{ x: first }] = series;
  const [across, up] = [x.label || 'x', y.label || 'value'];
  const isShared = series.every(
    ({ x: own }) => own.length === first.length && own.every((value, i) => value === first[i]),
  );
  if (isShared)
    return csvText([
      [across, ...series.map(({ label }) => label || up)],
      ...first.map((value, i) => [
        x.categories?.[value] ?? value,
        ...series.map((curve) => curve.y[i]),
      ]),
    ]);
  return csvText([
    ['curve', across, up],
    ...series.flatMap((curve) =>
      curve.x.map((value, i) => [curve.label, x.categories?.[value] ?? value, curve.y[i]]),
    ),
  ]);
}
