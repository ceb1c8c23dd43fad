import { join, parse, resolve } from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import metadata from '../../package.json' with { type: 'json' };
import { readCase } from '../case/read.ts';
import { InputError } from '../errors/input-error.ts';
import { readRunReference, unusedPath } from '../io/run-folder.ts';
import type { Point } from '../numerics/space.ts';
import { meshCase } from '../run/preview.ts';
import type { SolverMessage } from '../run/progress.ts';
import { MAX_THREADS } from '../run/engine.ts';
import { inspectFile } from '../run/inspect.ts';
import { runCase } from '../run/run.ts';
import { probeRun } from '../run/stored.ts';
import { countUpTo, parsePoint, repeated } from './arguments.ts';
import { addExportCommand } from './export-command.ts';
import { EXIT, print, type Options } from './output.ts';
import { progressBar } from './progress-bar.ts';
import { inspectText, meshReportText, probeText, referenceText, runText } from './report.ts';
import { stopSignal } from './stop-signal.ts';
import { addSweepCommand } from './sweep-command.ts';

async function run(path: string, options: Options): Promise<void> {
  const signal = stopSignal();
  const from = options.from && `initial=${JSON.stringify({ from: resolve(options.from) })}`;
  const input = readCase(path, [...(options.set ?? []), ...(from ? [from] : [])]);
  const out = options.out ?? unusedPath(join('runs', parse(path).name));
  const bar = progressBar();
  const onMessage = (message: SolverMessage): void => {
    if (process.send) return void (process.connected && process.send(message, () => undefined));
    const isFirstDrag = message.type === 'progress' && message.rows[0].step === 0;
    const reference = isFirstDrag && message.rows[0].cd !== undefined && readRunReference(out);
    if (reference) bar.note(`Coefficients are on the reference ${referenceText(reference)}`);
    bar.show(message);
  };
  const summary = await runCase(input, { ...options, out, onMessage, signal }).finally(bar.clear);
  print(options, summary, runText(summary, out));
  if (summary.failure && options.json) process.stderr.write(`${summary.failure.message}\n`);
  if (summary.status === 'diverged' || summary.status === 'not-converged')
    process.exitCode = EXIT.failed;
}

const program = new Command('cutwater')
  .description('Drag, lift, pressure and vorticity round a shape, with no mesh to build.')
  .version(metadata.version)
  .option('--json', 'print one JSON value and nothing else')
  .option('--set <key.path=value>', 'change a key of the case (repeatable)', repeated(String))
  .option('--threads <n>', 'solver threads (default: one for each core)', countUpTo(MAX_THREADS))
  .addOption(
    new Option('--backend <name>', 'the kind of kernels')
      .choices(['auto', 'wasm', 'native'])
      .default('auto'),
  )
  .configureHelp({ showGlobalOptions: true })
  .addHelpText(
    'after',
    '\nWith no command, or with "gui [PROJECT] [--browser] [--no-open]", the workbench opens.',
  )
  .exitOverride();

program
  .command('run')
  .description('mesh and solve a case, write the run folder and print the forces')
  .argument('<case>', 'a YAML or JSON case file')
  .option('--out <dir>', 'the run folder (default: a new one under runs/)')
  .option('--from <dir>', 'start from the solution of that run, on any mesh or degree')
  .action((path: string, _: unknown, command: Command) => run(path, command.optsWithGlobals()));

program
  .command('mesh')
  .description('mesh a case, and report its size and the memory that a run needs')
  .argument('<case>', 'a YAML or JSON case file')
  .option('--out <dir>', 'write mesh.vtu there')
  .action((path: string, _: unknown, command: Command) => {
    const options: Options = command.optsWithGlobals();
    const report = meshCase(readCase(path, options.set), options.out, options.threads);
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

// A reader that has gone away must not cost the run its folder.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) process.stderr.write(`${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT.badInput;
}
