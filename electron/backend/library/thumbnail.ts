import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Library } from './library.ts';

/** Draws the newest result of a project for the start page. One that cannot be drawn is tried once. */
export async function renewThumbnail(library: Library, key: string): Promise<void> {
  const workerData = await library.use(key, ({ cases, properties, runFolder }) => {
    const { newestResult } = cases.countRuns();
    properties.set('pictured', String(newestResult));
    return newestResult && runFolder(newestResult);
  });
  if (!workerData) return;
  const worker = new Worker(new URL('thumbnail-worker.ts', import.meta.url), {
    workerData,
    execArgv: [],
  });
  const [picture] = await once(worker, 'message').catch(() => []);
  if (picture) await library.use(key, ({ properties }) => properties.set('picture', picture));
}
