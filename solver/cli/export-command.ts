import type { Command } from 'commander';
import { readFigure, readNotes } from '../report/attachments.ts';
import type { Point } from '../numerics/space.ts';
import { EXPORT_KINDS, exportRun, type ExportOptions, type ExportReport } from '../run/export.ts';
import {
  countUpTo,
  parseLevel,
  parseNumber,
  parsePlane,
  parsePoint,
  parseSection,
  parseSize,
  repeated,
  someOf,
} from './arguments.ts';
import { print, type Options } from './output.ts';

const MAX_DETAIL = 16;

/** What a forked `export` sends as it writes a series. */
export interface ExportProgress {
  done: number;
  total: number;
}

interface ExportFlags extends Options, ExportOptions {
  slice?: ExportOptions['slices'];
  section?: ExportOptions['sections'];
  iso?: ExportOptions['isoSurfaces'];
  seed?: Point[];
  png?: string[];
  figure?: string[];
}

function showProgress(done: number, total: number): void {
  if (process.send) process.send({ done, total } satisfies ExportProgress, () => undefined);
  else if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${done < total ? `Time ${done} of ${total}` : ''}`);
}

function listing({ files, warnings }: ExportReport): string {
  const isMember = ({ path }: { path: string }): boolean => /-\d{4}\.vt[up]$/.test(path);
  const members = files.filter(isMember).length;
  return [
    ...files
      .filter((file) => !isMember(file))
      .map(
        ({ path, points }) => `Wrote ${path}${points === undefined ? '' : `, ${points} points`}`,
      ),
    ...(members > 0 ? [`Wrote the ${members} files of the series`] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ].join('\n');
}

function run(folder: string, flags: ExportFlags): void {
  const { slice, section, iso, seed, png, figure, notes, ...options } = flags;
  const report = exportRun(folder, {
    ...options,
    slices: slice,
    sections: section,
    isoSurfaces: iso,
    seeds: seed,
    pictures: png,
    report: options.report ?? Boolean(notes ?? figure),
    figures: figure?.map(readFigure),
    notes: notes && readNotes(notes),
    onProgress: showProgress,
  });
  print(options, report, listing(report));
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write an ended run as VTU, VTP, PVD, CSV and SVG, or as pictures and a report')
    .argument('<dir>', 'a run folder')
    .option('--out <dir>', 'where to write (default: export/ in the run folder)')
    .option('--only <kinds>', `some of ${EXPORT_KINDS.join(',')}`, someOf(EXPORT_KINDS))
    .option('--time <t>', 'take the snapshot nearest to it, not the last solution', parseNumber)
    .option('--slice <plane>', 'as z=0, or NX,NY,NZ@X,Y,Z (repeatable)', repeated(parsePlane))
    .option(
      '--section <plane>',
      'plot a 3D wall along it, as y=0.5 (repeatable)',
      repeated(parseSection),
    )
    .option('--iso <quantity=value>', 'as qCriterion=0.1 (repeatable)', repeated(parseLevel))
    .option('--smooth', 'smooth the quantities of iso-surfaces over about a cell')
    .option('--streamlines', 'trace streamlines from ahead of the bodies, and in their wake')
    .option(
      '--seed <point>',
      'trace one through X,Y[,Z] instead (repeatable)',
      repeated(parsePoint),
    )
    .option('--mirror', 'add the images in the axis, and in symmetry planes that cut the bodies')
    .option('--detail <n>', 'tiles along each axis of a cell', countUpTo(MAX_DETAIL))
    .option('--png <field>', 'draw a quantity, as cp, or the mesh (repeatable)', repeated(String))
    .option('--size <pixels>', 'of those pictures (default: 1600x1000)', parseSize)
    .option('--close-up', 'frame the bodies in them, not the wake too')
    .option('--report', 'write report.html, which needs no other file and prints well')
    .option('--title <text>', "of pictures and the report (default: the case's name)")
    .option('--notes <file>', 'plain text for the report')
    .option('--figure <file>', 'a PNG to open the report (repeatable)', repeated(String))
    .action((folder: string, _: unknown, command: Command) =>
      run(folder, command.optsWithGlobals()),
    );
}
