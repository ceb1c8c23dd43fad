import { once } from 'node:events';
import { extname } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Case } from '../case/defaults.ts';
import { InputError, type InputIssue } from '../errors/input-error.ts';
import type { Summary } from '../io/summary.ts';
import { launchRanks } from '../parallel/launch.ts';
import type { ForkedMessage } from './progress.ts';
import type { RunOptions } from './run.ts';

/** The first line of the first rank's input. Any more, or its end, asks the run to stop. */
export interface RankJob {
  input: Case;
  options: Pick<RunOptions, 'out' | 'threads' | 'backend' | 'resumed'>;
  isLive: boolean;
}

/** A line of the ranks' output, after `REPORT_MARK`. */
export type RankReport =
  ForkedMessage | { type: 'summary'; summary: Summary } | { type: 'refusal'; issues: InputIssue[] };

export const REPORT_MARK = 'cutwater:';
/** Characters of what MPI and the ranks said last, to go with a failure. */
const LAST_WORDS = 2000;

/** The ranks ended with no result. */
export class RanksError extends Error {}

/** Runs a case on ranks that it starts, and passes on what they report. */
export async function runOnRanks(
  input: Case,
  options: RunOptions,
  count: number,
): Promise<Summary> {
  const { out, threads, backend, resumed, signal, onMessage, onLive } = options;
  const script = fileURLToPath(new URL(`./rank-main${extname(import.meta.url)}`, import.meta.url));
  const child = await launchRanks(count, script);
  const job: RankJob = {
    input,
    options: { out, threads, backend, resumed },
    isLive: Boolean(onLive),
  };
  child.stdin.write(`${JSON.stringify(job)}\n`);
  const stop = (): void => void child.stdin.write('stop\n');
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);

  let said = '';
  const endings: RankReport[] = [];
  const hear = (text: string): string => (said = (said + text).slice(-LAST_WORDS));
  child.stderr.setEncoding('utf8').on('data', hear);
  createInterface({ input: child.stdout }).on('line', (line) => {
    const report = reportIn(line);
    if (!report) hear(`${line}\n`);
    else if (report.type === 'live') onLive?.(report.step);
    else if (report.type === 'summary' || report.type === 'refusal') endings.push(report);
    else onMessage?.(report);
  });
  await once(child, 'close');
  signal?.removeEventListener('abort', stop);
  const ending = endings.at(0);
  if (ending?.type === 'summary') return ending.summary;
  if (ending?.type === 'refusal') throw new InputError(ending.issues);
  throw new RanksError(
    `${said.trim()}\nA rank was lost, which ended the others. If the run had begun, "cutwater resume" on ${out} goes on from its last checkpoint.`.trim(),
  );
}

function reportIn(line: string): RankReport | undefined {
  try {
    return line.startsWith(REPORT_MARK) ? JSON.parse(line.slice(REPORT_MARK.length)) : undefined;
  } catch {
    // A rank that is killed may leave half a line.
    return undefined;
  }
}
