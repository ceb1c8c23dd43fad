import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import metadata from '../../package.json' with { type: 'json' };
import { insideOf } from '../geometry/bodies.ts';
import { readBodyNames, readHistory, readRunCase, readSummary } from '../io/run-folder.ts';
import type { Moment } from '../io/snapshots.ts';
import type { Plot } from '../io/svg-plot.ts';
import { samplerOf } from '../post/sampling.ts';
import { wallCurves } from '../post/wall-curves.ts';
import { historyPlots, profilePlots } from '../report/charts.ts';
import { flowFigures, meshFigure, type Figure } from '../report/figures.ts';
import { reportPage } from '../report/page.ts';
import { runTitle, type PictureOptions } from './export-pictures.ts';
import { surfacePlots } from './surface-plots.ts';

export interface ReportOptions {
  /** Plain text. */
  notes?: string;
  /** PNG files, shown before the report's own pictures. */
  figures?: Buffer[];
}

function wallPlots(folder: string, { field, loads }: Moment): Plot[] {
  const walls = loads();
  const plotted = walls.length > 0 ? wallCurves(field, walls)() : undefined;
  if (!plotted?.curves.length) return [];
  return surfacePlots(plotted, field, readBodyNames(folder)).map(([, plot]) => plot);
}

/** The report on an ended run, as one page of HTML that needs nothing else. */
export function runReport(
  folder: string,
  moment: Moment,
  options: ReportOptions & PictureOptions,
): string {
  const [input, summary] = [readRunCase(folder), readSummary(folder)];
  const { field } = moment;
  const { min, max } = field.domain;
  const isLine = min.length === 1;
  // A run that failed at once holds only the state that it started from.
  const hasFlow = (summary.failure?.step ?? Infinity) > 1;
  const given = (options.figures ?? []).map((png): Figure => ({
    png,
    caption: 'The flow, in a chosen view.',
  }));
  return reportPage({
    title: runTitle(folder, options),
    notes: options.notes,
    version: metadata.version,
    date: new Date(),
    input,
    summary,
    caseText: readFileSync(join(folder, 'case.yaml'), 'utf8'),
    figures: [...given, ...(hasFlow && !isLine ? flowFigures(moment, input, summary) : [])],
    mesh: isLine ? undefined : meshFigure(field, input),
    profiles: isLine
      ? profilePlots(samplerOf(field, insideOf(input.bodies)).line(min, max), summary)
      : [],
    walls: hasFlow ? wallPlots(folder, moment) : [],
    history: historyPlots(readHistory(folder), summary),
  });
}
