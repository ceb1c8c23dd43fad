import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { InputError } from '../errors/input-error.ts';
import { abandonRanks, joinLaunchedRanks, leaveRanks } from '../parallel/launch.ts';
import { ranks } from '../parallel/ranks.ts';
import { REPORT_MARK, type RankJob, type RankReport } from './on-ranks.ts';
import { runCase } from './run.ts';

function report(news: RankReport): void {
  process.stdout.write(`${REPORT_MARK}${JSON.stringify(news)}\n`);
}

const controller = new AbortController();
const stop = (): void => controller.abort();
process.on('SIGINT', stop).on('SIGTERM', stop);
process.stdout.on('error', stop);

async function readJob(): Promise<RankJob> {
  const lines = createInterface({ input: process.stdin }).on('close', stop);
  const first = once(lines, 'line');
  lines.on('line', (line) => line === 'stop' && stop());
  return JSON.parse((await first)[0]) as RankJob;
}

try {
  await joinLaunchedRanks();
  const [{ input, options, isLive }] = ranks.all(
    ranks.isFirst ? await readJob() : undefined,
  ) as RankJob[];
  const tell = ranks.isFirst ? report : (): void => undefined;
  const summary = await runCase(input, {
    ...options,
    signal: controller.signal,
    onMessage: tell,
    onLive: isLive ? (step) => tell({ type: 'live', step }) : undefined,
  });
  tell({ type: 'summary', summary });
  leaveRanks();
  process.stdin.destroy();
} catch (error) {
  abandonRanks(
    () =>
      error instanceof InputError
        ? report({ type: 'refusal', issues: error.issues })
        : console.error(error),
    1,
  );
  process.exit(1);
}
