import { expect, onTestFinished, test } from 'vitest';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { View } from '../../electron/backend/pictures/orders.ts';
import { headerOf } from '../../electron/backend/pictures/packet.ts';
import { prepareThread } from '../../electron/backend/pictures/spare-thread.ts';
import { Studio } from '../../electron/backend/pictures/studio.ts';
import { parseCase, runCase } from '../../solver/index.ts';
import { connect, cylinder, scratchFolder } from './connection.ts';

const BRIEF = `${cylinder}solve: { mode: unsteady, maxSteps: 1 }\n`;

test('results that are opened again and again keep few threads, and no more memory', async () => {
  const folder = scratchFolder();
  await runCase(parseCase(BRIEF), { out: join(folder, '0'), threads: 1 });
  const threads = new Set<number>();
  const count = (worker: Worker) => {
    const { threadId } = worker;
    threads.add(threadId);
    worker.once('exit', () => threads.delete(threadId));
  };
  process.on('worker', count);
  onTestFinished(() => void process.off('worker', count));
  const studio = new Studio();
  onTestFinished(() => studio.close());
  const ask = (run: number, view: View) =>
    studio.draw(
      { subject: 'result', runFolder: join(folder, String(run)) },
      view,
      new AbortController().signal,
    );

  const open = async (times: number) => {
    let sent = 0;
    for (let time = 0; time < times; time++) sent += (await ask(0, { part: 'fluid' })).length;
    return { sent, resident: process.memoryUsage.rss() };
  };
  const before = await open(50);
  const after = await open(50);
  // Garbage comes and goes by tens of megabytes, but pictures that were kept would add all their bytes.
  expect(after.resident - before.resident).toBeLessThan(0.75 * after.sent);

  for (const run of [1, 2, 3, 4])
    cpSync(join(folder, '0'), join(folder, `${run}`), { recursive: true });
  const readings = await Promise.all(
    [1, 2, 3, 4].map(async (run) => headerOf(await ask(run, { part: 'probe', point: [0, 0] }))),
  );
  expect(readings).toEqual(readings.map(() => ({ values: null })));
  // Four results and the spare thread; and then that alone.
  prepareThread();
  await setImmediate();
  await expect.poll(() => threads.size, { timeout: 60_000 }).toBe(5);
  await studio.close();
  await expect.poll(() => threads.size, { timeout: 60_000 }).toBe(1);
});

test('a saved view keeps its name as text, and is replaced by its namesake', async () => {
  const { calls } = await connect();
  const { id: caseId } = await calls.cases.add.mutate({ text: cylinder });
  const name = "a'; -- <b>x</b>";
  for (const field of ['mach', 'cp'])
    await calls.views.save.mutate({ caseId, name, state: { display: { field } } });
  const views = await calls.views.list.query({ caseId });
  expect(views).toMatchObject([{ name, state: { display: { field: 'cp' } } }]);
  await expect(
    calls.views.save.mutate({ caseId, name: ' ', state: { display: {} } }),
  ).rejects.toThrow(/name/);
  await calls.views.remove.mutate({ caseId, id: views[0].id });
  expect(await calls.views.list.query({ caseId })).toEqual([]);
});
