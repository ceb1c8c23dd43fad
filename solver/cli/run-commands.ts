import { join, parse, resolve } from 'node:path';
import type { Command } from 'commander';
import { readCase } from '../case/read.ts';
import { readRunReference, unusedPath } from '../io/run-folder.ts';
import type { Summary } from '../io/summary.ts';
import { ranks } from '../parallel/ranks.ts';
import type { ForkedMessage, SolverMessage } from '../run/progress.ts';
import { resumeRun } from '../run/resume.ts';
import { runCase, type RunOptions } from '../run/run.ts';
import { EXIT, print, type Options } from './output.ts';
import { progressBar } from './progress-bar.ts';
import { explainingRefusal } from './refusal.ts';
import { referenceText, runText } from './report.ts';
import { stopSignal } from './stop-signal.ts';

function tellParent(message: ForkedMessage): void {
  if (process.connected) process.send?.(message, () => undefined);
}

/** Shows a run's progress, on the terminal or to a parent process, and then its summary. */
async function follow(
  out: string,
  options: Options,
  solve: (options: RunOptions) => Promise<Summary>,
): Promise<void> {
  const bar = progressBar();
  const show = (message: SolverMessage): void => {
    const isFirstDrag = message.type === 'progress' && message.rows[0].step === 0;
    const reference = isFirstDrag && message.rows[0].cd !== undefined && readRunReference(out);
    if (reference) bar.note(`Coefficients are on the reference ${referenceText(reference)}`);
    bar.show(message);
  };
  const listeners: Partial<RunOptions> = process.send
    ? { onMessage: tellParent, onLive: (step) => tellParent({ type: 'live', step }) }
    : { onMessage: ranks.isFirst ? show : undefined };
  const signal = stopSignal();
  const summary = await solve({ ...options, ...listeners, out, signal }).finally(bar.clear);
  if (!ranks.isFirst) return;
  print(options, summary, runText(summary, out));
  if (summary.failure && options.json) process.stderr.write(`${summary.failure.message}\n`);
  if (summary.status === 'diverged' || summary.status === 'not-converged')
    process.exitCode = EXIT.failed;
}

export function addRunCommands(program: Command): void {
  program
    .command('run')
    .description('mesh and solve a case, write the run folder and print the forces')
    .argument('<case>', 'a YAML or JSON case file')
    .option('--out <dir>', 'the run folder (default: a new one under runs/)')
    .option('--from <dir>', 'start from the solution of that run, on any mesh or degree')
    .action((path: string, _: unknown, command: Command) => {
      const options: Options = command.optsWithGlobals();
      const {
        set = [],
        from,
        out = ranks.first(() => unusedPath(join('runs', parse(path).name))),
      } = options;
      const start = from ? [`initial=${JSON.stringify({ from: resolve(from) })}`] : [];
      return follow(out, options, async (all) => {
        const input = readCase(path, [...set, ...start]);
        return explainingRefusal(input, () => runCase(input, all));
      });
    });

  program
    .command('resume')
    .description('continue a run from its last checkpoint; --set solve.endTime=T takes it further')
    .argument('<dir>', 'a run folder')
    .action((folder: string, _: unknown, command: Command) => {
      const options: Options = command.optsWithGlobals();
      return follow(folder, options, (all) => resumeRun(folder, { ...all, set: options.set }));
    });
}
