import { fork } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { solverEntry, type Summary } from '../../../solver/index.ts';
import type { ForkedMessage } from '../../../solver/run/progress.ts';
import type { RunOutcome } from '../project/runs.ts';

export interface SolverProcess {
  outcome: Promise<RunOutcome>;
  /** Asks it to write what it has and end. */
  stop(): void;
  kill(): void;
}

const ERROR_CHARACTERS = 4000;

/** Runs a command of the command line, so that the window can do nothing else. */
export function startSolver(
  command: string[],
  onMessage: (message: ForkedMessage) => void,
): SolverProcess {
  const child = fork(solverEntry, [...command, '--json'], {
    execArgv: [],
    silent: true,
  });
  child.on('message', (message) => onMessage(message as ForkedMessage));

  const awaitOutcome = async (): Promise<RunOutcome> => {
    const [stdout, stderr, [code, signal]] = await Promise.all([
      child.stdout ? text(child.stdout) : '',
      child.stderr ? text(child.stderr) : '',
      once(child, 'close'),
    ]);
    if (signal && child.killed) return { state: 'interrupted' };
    if (!signal && stdout.trim()) {
      const summary = JSON.parse(stdout) as Summary;
      return { state: summary.status, summary };
    }
    const ending = signal
      ? `The solver was ended by ${signal}. It may have run out of memory.`
      : `The solver ended with status ${code}.`;
    const said = stderr.trim().slice(-ERROR_CHARACTERS);
    return { state: 'failed', error: signal ? `${ending}\n${said}`.trim() : said || ending };
  };

  return {
    outcome: awaitOutcome().catch((error: Error) => ({ state: 'failed', error: error.message })),
    // The callback absorbs the error of a channel that the solver has just closed by ending.
    stop: () => void child.send({ type: 'stop' }, () => {}),
    kill: () => void child.kill('SIGKILL'),
  };
}
