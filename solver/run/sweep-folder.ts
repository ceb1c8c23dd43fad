import { rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PLOT_NAMES, sweepPlots, type SweepPlot } from '../display/sweep-plots.ts';
import { sweepCsv } from '../display/sweep-table.ts';
import type { SweepValue } from '../display/sweep.ts';
import { writeInto } from '../io/run-folder.ts';
import type { Summary } from '../io/summary.ts';
import { svgPlot } from '../io/svg-plot.ts';
import type { SolvedPoint, SolvedSweep } from './sweep.ts';

/** An entry of `sweep.json`, and of what `sweep --json` prints. */
export interface SweepEntry
  extends Omit<SolvedPoint, 'values' | 'summary'>, Partial<Omit<Summary, 'status'>> {
  /** That of the first key that is varied. */
  value: SweepValue;
  values: Record<string, SweepValue>;
}

export function sweepEntries({ variations, points }: SolvedSweep): SweepEntry[] {
  return points.map(({ values, summary, ...point }) => ({
    value: values[0],
    values: Object.fromEntries(variations.map(({ key }, k) => [key, values[k]])),
    ...point,
    ...summary,
  }));
}

function drawn({ title, x, y, curves }: SweepPlot): string {
  return svgPlot({
    title,
    labels: [x.label, y.label],
    isInverted: false,
    isLogarithmic: [x, y].map(({ isLogarithmic = false }) => isLogarithmic),
    categories: x.categories,
    lines: curves.map(({ label, points }, group) => ({
      label,
      group,
      isDashed: false,
      isMarked: true,
      isHollow: points.map(({ isSound }) => !isSound),
      points: points.map(({ x, y }) => [x, y]),
    })),
  });
}

/** Writes the table and the plots, in place of those of any earlier sweep. */
export function writeSweep(folder: string, sweep: SolvedSweep): void {
  const local = (path?: string): string | undefined => path && basename(path);
  const points = sweep.points.map((point) => ({
    ...point,
    folder: local(point.folder),
    startedFrom: local(point.startedFrom),
  }));
  const plotPath = (name: string): string => join(folder, `sweep-${name}.svg`);
  writeInto(folder, () => {
    writeFileSync(
      join(folder, 'sweep.csv'),
      sweepCsv(
        sweep,
        points.map(({ folder }) => folder),
      ),
    );
    writeFileSync(
      join(folder, 'sweep.json'),
      `${JSON.stringify(sweepEntries({ ...sweep, points }), null, 2)}\n`,
    );
    for (const name of PLOT_NAMES) rmSync(plotPath(name), { force: true });
    for (const plot of sweepPlots(sweep))
      if (plot.curves.some(({ points }) => points.length > 0))
        writeFileSync(plotPath(plot.name), drawn(plot));
  });
}
