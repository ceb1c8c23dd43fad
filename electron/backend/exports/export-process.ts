import { fork } from 'node:child_process';
import { text } from 'node:stream/consumers';
import type { ExportProgress } from '../../../solver/cli/export-command.ts';
import { solverEntry, type ExportReport } from '../../../solver/index.ts';

const ERROR_CHARACTERS = 1000;

/** Runs `cutwater export`, and settles once that has ended. It throws what the command said. */
export async function runExport(
  args: readonly string[],
  onProgress: (progress: ExportProgress) => void,
  signal: AbortSignal,
): Promise<ExportReport> {
  const child = fork(solverEntry, ['export', '--json', ...args], {
    // Node's warnings would stand before the reason for a failure.
    execArgv: ['--no-warnings'],
    silent: true,
    signal,
    killSignal: 'SIGKILL',
  });
  let failure: Error | undefined;
  child.on('error', (error) => (failure = error));
  child.on('message', (message) => onProgress(message as ExportProgress));
  const [stdout, stderr] = await Promise.all([
    child.stdout ? text(child.stdout) : '',
    child.stderr ? text(child.stderr) : '',
    new Promise((resolve) => child.once('close', resolve)),
  ]);
  if (failure) throw failure;
  if (child.exitCode === 0) return JSON.parse(stdout) as ExportReport;
  throw new Error(
    child.signalCode
      ? `It was ended by ${child.signalCode}, and may have run out of memory.`
      : stderr.trim().slice(0, ERROR_CHARACTERS),
  );
}
