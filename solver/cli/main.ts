import { Command, CommanderError, Option } from 'commander';
import metadata from '../../package.json' with { type: 'json' };
import { inspect } from 'node:util';
import { readCase } from '../case/read.ts';
import { InputError } from '../errors/input-error.ts';
import type { Point } from '../numerics/space.ts';
import { abandonRanks, joinLaunchedRanks, leaveRanks, MAX_RANKS } from '../parallel/launch.ts';
import { RanksError } from '../run/on-ranks.ts';
import { meshCase } from '../run/preview.ts';
import { MAX_THREADS } from '../run/engine.ts';
import { inspectFile } from '../run/inspect.ts';
import { probeRun } from '../run/stored.ts';
import { countUpTo, parsePoint, repeated } from './arguments.ts';
import { addExportCommand } from './export-command.ts';
import { addJobCommand } from './job-command.ts';
import { EXIT, print, type Options } from './output.ts';
import { explainingRefusal } from './refusal.ts';
import { inspectText, meshReportText, probeText } from './report.ts';
import { addRunCommands } from './run-commands.ts';
import { addSweepCommand } from './sweep-command.ts';

const program = new Command('cutwater')
  .description('Drag, lift, pressure and vorticity round a shape, with no mesh to build.')
  .version(metadata.version)
  .option('--json', 'print one JSON value and nothing else')
  .option('--set <key.path=value>', 'change a key of the case (repeatable)', repeated(String))
  .option(
    '--threads <n>',
    'solver threads in each rank (default: one for each core)',
    countUpTo(MAX_THREADS),
  )
  .option(
    '--ranks <n>',
    'processes to share a run among, through MPI (default: 1)',
    countUpTo(MAX_RANKS),
  )
  .addOption(
    new Option('--backend <name>', 'the kind of kernels')
      .choices(['auto', 'wasm', 'native'])
      .default('auto'),
  )
  .configureHelp({ showGlobalOptions: true })
  .addHelpText(
    'after',
    '\nWith no command, or with "gui [PROJECT] [--browser] [--no-open]", the workbench opens.\n' +
      '"pack PROJECT" writes a project as one archive, and "unpack ARCHIVE" reads one.',
  )
  .hook('preAction', async (_, command) => {
    const isAlone = (command.optsWithGlobals() as Options).ranks === 1;
    if (['run', 'resume', 'sweep'].includes(command.name()) && !isAlone) await joinLaunchedRanks();
  })
  .exitOverride();

addRunCommands(program);

program
  .command('mesh')
  .description('mesh a case, and report its size and the memory that a run needs')
  .argument('<case>', 'a YAML or JSON case file')
  .option('--out <dir>', 'write mesh.vtu there')
  .action(async (path: string, _: unknown, command: Command) => {
    const options: Options = command.optsWithGlobals();
    const input = readCase(path, options.set);
    const report = await explainingRefusal(input, () =>
      meshCase(input, options.out, options.threads),
    );
    print(options, report, meshReportText(report));
  });

program
  .command('inspect')
  .description('read a geometry or mesh file, and report its size, its unit and what was repaired')
  .argument(
    '<file>',
    'STL, OBJ, PLY, STEP, IGES, DXF, an airfoil table, a CSV outline, Gmsh or SU2',
  )
  .action((path: string, _: unknown, command: Command) => {
    const report = inspectFile(path);
    print(command.optsWithGlobals(), report, inspectText(report));
  });

program
  .command('probe')
  .description('print the flow of an ended run at points; negative coordinates follow --')
  .argument('<dir>', 'a run folder')
  .argument('<points...>', 'each as X[,Y[,Z]]', repeated(parsePoint))
  .action((folder: string, points: Point[], _: unknown, command: Command) => {
    const values = probeRun(folder, points);
    print(command.optsWithGlobals(), values, probeText(points, values));
  });

addSweepCommand(program);
addExportCommand(program);
addJobCommand(program);

// A reader that has gone away must not cost the run its folder.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

try {
  await program.parseAsync();
  leaveRanks();
} catch (error) {
  const isWorded = error instanceof InputError || error instanceof RanksError;
  const status =
    error instanceof InputError || error instanceof CommanderError ? EXIT.badInput : EXIT.failed;
  abandonRanks(() => {
    if (!(error instanceof CommanderError))
      console.error('%s', isWorded ? error.message : inspect(error));
  }, status);
  if (!isWorded && !(error instanceof CommanderError)) process.exit(status);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : status;
}
