import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { ProjectError } from '../project/project-error.ts';
import type { Context } from '../server/trpc.ts';
import { adopt } from './adopt.ts';
import { enter, type Receipt } from './enter.ts';
import { gather } from './gather.ts';
import type { Delivery } from './survey.ts';

/** Off the event loop, since it reads every solution. */
async function surveyed(workerData: string): Promise<Delivery> {
  const url = new URL('survey-worker.ts', import.meta.url);
  const [answer] = await once(new Worker(url, { workerData, execArgv: [] }), 'message');
  if (typeof answer === 'string') throw new ProjectError(answer);
  return answer as Delivery;
}

/**
 * Takes a job, a sweep or a run into a project. `receive` gives the path of its folder or zip, which
 * is only read, and may write the zip to the spare path. A refusal leaves nothing behind.
 */
export async function importResults(
  { project, queue }: Context,
  name: string,
  receive: (spare: string) => Promise<string>,
): Promise<Receipt> {
  // In the project, so that its run folders can be renamed into place.
  const scratch = await mkdtemp(join(project.folder, '.import-'));
  // Quitting does not wait for an import.
  const clear = (): void => rmSync(scratch, { recursive: true, force: true });
  process.once('exit', clear);
  try {
    const folder = join(scratch, 'results');
    await mkdir(folder);
    const ownName = await gather(await receive(join(scratch, 'archive')), folder);
    const delivery = await adopt(project, await surveyed(folder), ownName || name || 'Results');
    const receipt = enter(project, delivery);
    queue.emit('event', queue.snapshot());
    return receipt;
  } finally {
    process.off('exit', clear);
    await rm(scratch, { recursive: true, force: true });
  }
}
