import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../errors/input-error.ts';
import {
  readBodyNames,
  readRunCase,
  readSummary,
  writeFlowGrid,
  writeInto,
} from '../io/run-folder.ts';
import { listSnapshots, openFrames, type Moment, type Snapshot } from '../io/snapshots.ts';
import { writePointTable } from '../io/tables.ts';
import { writeVtp } from '../io/vtk.ts';
import { best } from '../numerics/arrays.ts';
import type { Grid } from '../post/grid.ts';
import { wholeField } from '../post/mirror.ts';
import type { AxisPlane } from '../post/picture.ts';
import { wallCurves } from '../post/wall-curves.ts';
import { runPictures, type PictureOptions } from './export-pictures.ts';
import { runReport, type ReportOptions } from './export-report.ts';
import { writeSeries } from './export-series.ts';
import { writeTables } from './export-tables.ts';
import { extractsOf, type Cuts } from './extracts.ts';
import { writeSurfacePlots } from './surface-plots.ts';

export const EXPORT_KINDS = ['volume', 'wall', 'plots', 'tables', 'series', 'cuts'] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

export interface ExportOptions extends Cuts, PictureOptions, ReportOptions {
  /** Default: `export` in the run folder. */
  out?: string;
  /** Default: all that the run has; but with `pictures` or `report`, the cuts alone. */
  only?: readonly ExportKind[];
  /** Takes the snapshot nearest to it, in place of the last solution. */
  time?: number;
  /** Whether to add the flow's images in the axis, and in symmetry planes that cut the bodies. */
  mirror?: boolean;
  /** In 3D, where the loads on the walls are plotted. Default: through the middle of the bodies. */
  sections?: AxisPlane[];
  report?: boolean;
  /** Told as each moment of a series is written. */
  onProgress?(done: number, total: number): void;
}

export interface ExportedFile {
  path: string;
  /** Of a file that holds a grid or curves. */
  points?: number;
  cells?: number;
}

/** What `export --json` prints. */
export interface ExportReport {
  files: ExportedFile[];
  warnings: string[];
}

function kindsOf(options: ExportOptions, hasSeries: boolean): readonly ExportKind[] {
  const { only, pictures, report, time } = options;
  if (only) return only;
  if (pictures || report) return ['cuts'];
  return EXPORT_KINDS.filter((kind) => kind !== 'series' || (hasSeries && time === undefined));
}

const nearest = (snapshots: Snapshot[], wanted: number): Snapshot =>
  best(snapshots, ({ time }) => -Math.abs(time - wanted)) ??
  refuse('--time', 'this run kept no snapshots');

function writePlots(
  folder: string,
  out: string,
  { field, loads }: Moment,
  sections: readonly (AxisPlane | undefined)[],
  report: ExportReport,
): void {
  const walls = loads();
  if (walls.length === 0) return;
  sections.map(wallCurves(field, walls)).forEach((plotted, i) => {
    const name = plotted.section ? `section-${i + 1}` : 'sides';
    const { curves } = plotted;
    if (curves.length === 0)
      return report.warnings.push(`${name} is not written: its plane meets no wall.`);
    const points = curves.flatMap((curve) => curve.points).length;
    for (const path of writeSurfacePlots(join(out, name), plotted, field, readBodyNames(folder)))
      report.files.push({ path, points, cells: curves.length });
  });
}

/** Writes what an ended run holds as VTU, VTP, PVD, CSV, SVG, PNG and HTML. */
export function exportRun(folder: string, options: ExportOptions = {}): ExportReport {
  const { out = join(folder, 'export'), time, sections } = options;
  const summary = readSummary(folder);
  const snapshots = listSnapshots(folder);
  const kinds = kindsOf(options, snapshots.length > 1);
  const snapshot = time === undefined ? undefined : nearest(snapshots, time);
  const frames = openFrames(folder);
  const moment = frames(snapshot?.step ?? 'last');
  const input = readRunCase(folder);
  const field = options.mirror ? wholeField(moment.field) : moment.field;
  if (sections && field.domain.min.length < 3)
    refuse('--section', 'needs a 3D run; the walls of this one are plotted whole');
  // All that can be refused is made before anything is written.
  const cuts = kinds.includes('cuts') ? options : { detail: options.detail };
  const extracts = extractsOf(field, input, cuts, kinds.includes('wall') ? moment : undefined);
  const documents: [name: string, content: Buffer | string][] = runPictures(
    folder,
    moment,
    snapshot,
    options,
  );
  if (options.report) documents.push(['report.html', runReport(folder, frames('last'), options)]);

  const report: ExportReport = { files: [], warnings: [] };
  const record = (path: string, { points, ends }: Grid): void =>
    void report.files.push({ path, points: points.length, cells: ends.length });
  writeInto(out, () => {
    const volume = join(out, 'volume.vtu');
    if (kinds.includes('volume')) record(volume, writeFlowGrid(volume, field, options.detail));
    for (const { name, grid, dataAt, order, whyEmpty } of extracts) {
      if (grid.ends.length === 0) report.warnings.push(`${name} is empty: ${whyEmpty}.`);
      const [vtp, csv] = ['vtp', 'csv'].map((ending) => join(out, `${name}.${ending}`));
      writeVtp(vtp, grid, dataAt);
      writePointTable(csv, grid.points, dataAt, order);
      for (const path of [vtp, csv]) record(path, grid);
    }
    if (sections || kinds.includes('plots'))
      writePlots(folder, out, moment, sections ?? [undefined], report);
    if (kinds.includes('tables')) report.files.push(...writeTables(folder, out, summary));
    if (kinds.includes('series')) report.files.push(...writeSeries(folder, out, frames, options));
    for (const [name, content] of documents) {
      writeFileSync(join(out, name), content);
      report.files.push({ path: join(out, name) });
    }
  });
  return report;
}
