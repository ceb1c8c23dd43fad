import { join, parse } from 'node:path';
import type { Command } from 'commander';
import { readCase } from '../case/read.ts';
import { combinations, hasFailed } from '../display/sweep.ts';
import { unusedPath } from '../io/run-folder.ts';
import { ranks } from '../parallel/ranks.ts';
import { sweepEntries } from '../run/sweep-folder.ts';
import { MAX_POINTS, parseVariations, settingsOf } from '../run/sweep-values.ts';
import { runSweep } from '../run/sweep.ts';
import { repeated } from './arguments.ts';
import { EXIT, print, type Options } from './output.ts';
import { progressBar } from './progress-bar.ts';
import { stopSignal } from './stop-signal.ts';
import { sweepText } from './sweep-report.ts';

const VALUES_HELP = `
Values, ${MAX_POINTS} points at most:
  flow.alpha=0:10:2               from 0 to 10 in steps of 2
  flow.reynolds=10:160:x2         from 10 to 160, doubling
  mesh.resolution=coarse,medium   a list, which may hold ranges`;

async function sweep(
  path: string,
  options: Options & { vary: string[]; cold?: boolean },
): Promise<void> {
  const signal = stopSignal();
  const variations = parseVariations(options.vary);
  const names = combinations(variations).map((values) => settingsOf(variations, values).join(' '));
  const out =
    options.out ?? ranks.first(() => unusedPath(join('runs', `${parse(path).name}-sweep`)));
  let bar = progressBar();
  const solved = await runSweep(
    variations,
    (settings) => readCase(path, [...(options.set ?? []), ...settings]),
    {
      ...options,
      out,
      signal,
      ...(ranks.isFirst && {
        onStart(index, source) {
          bar = progressBar();
          const start = source === undefined ? '' : `, from the solution of point ${source + 1}`;
          bar.note(`Point ${index + 1} of ${names.length}: ${names[index]}${start}`);
        },
        onMessage: (message) => bar.show(message),
        onEnd: (index, { status, fault }) => bar.note(`Point ${index + 1}: ${fault ?? status}`),
      }),
    },
  );
  if (!ranks.isFirst) return;
  print(options, sweepEntries(solved), sweepText(solved, out));
  const { points } = solved;
  if (points.every(({ isRefused }) => isRefused)) process.exitCode = EXIT.badInput;
  else if (points.some(({ status }) => hasFailed(status))) process.exitCode = EXIT.failed;
}

export function addSweepCommand(program: Command): void {
  program
    .command('sweep')
    .description('run a case for each value of a key, and print one table')
    .argument('<case>', 'a YAML or JSON case file')
    .requiredOption(
      '--vary <key.path=values>',
      'the key and its values (repeatable, for every combination)',
      repeated(String),
    )
    .option(
      '--out <dir>',
      'the folder of the table, plots and runs (default: a new one under runs/)',
    )
    .option('--cold', "start no point from another's solution")
    .addHelpText('after', VALUES_HELP)
    .action((path: string, _: unknown, command: Command) => sweep(path, command.optsWithGlobals()));
}
