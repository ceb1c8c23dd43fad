import type { Command } from 'commander';
import type { Point } from '../numerics/space.ts';
import { exportRun, type ExportOptions } from '../run/export.ts';
import {
  countUpTo,
  parseLevel,
  parsePlane,
  parsePoint,
  parseSection,
  repeated,
} from './arguments.ts';
import { print, type Options } from './output.ts';
import { exportText } from './report.ts';

const MAX_DETAIL = 16;

interface ExportFlags extends Options, ExportOptions {
  slice?: ExportOptions['slices'];
  section?: ExportOptions['sections'];
  iso?: ExportOptions['isoSurfaces'];
  seed?: Point[];
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description(
      'write the flow of an ended run as VTU, its wall and cuts as VTP and CSV, and plots',
    )
    .argument('<dir>', 'a run folder')
    .option('--out <dir>', 'where to write (default: export/ in the run folder)')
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
    .action((folder: string, _: unknown, command: Command) => {
      const { slice, section, iso, seed, ...options }: ExportFlags = command.optsWithGlobals();
      const report = exportRun(folder, {
        ...options,
        slices: slice,
        sections: section,
        isoSurfaces: iso,
        seeds: seed,
      });
      print(options, report, exportText(report));
    });
}
