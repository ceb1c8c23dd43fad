import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { nameOf } from '../library/digest.ts';
import { isOfRun, listContents } from '../project/contents.ts';
import { DATABASE } from '../project/file-names.ts';
import { ProjectError } from '../project/project-error.ts';
import type { Project } from '../project/project.ts';

export interface Settling {
  folder: string;
  /** For a project that has none but its folder's. */
  name: string;
  /** Whether it comes from outside, and must be checked. */
  isForeign: boolean;
}

export interface Settled {
  name: string;
  runIds: number[];
}

/**
 * Makes the copy of a database stand alone: without what was deleted, and with nothing that starts
 * by itself. Off the event loop, since it reads the whole file.
 */
export async function settle(workerData: Settling): Promise<Settled> {
  const url = new URL('settle-worker.ts', import.meta.url);
  const [answer] = await once(new Worker(url, { workerData, execArgv: [] }), 'message');
  if (typeof answer === 'string') throw new ProjectError(answer);
  return answer as Settled;
}

/** Copies the database of an open project into a folder, and lists the files that belong with it. */
export async function startCopy(project: Project, folder: string): Promise<string[]> {
  await project.copyDatabase(join(folder, DATABASE));
  const { runIds } = await settle({ folder, name: nameOf(project), isForeign: false });
  const kept = new Set(runIds.map(String));
  const paths = await listContents(project.folder);
  // A solver's claim on its folder names this machine, and means nothing in a copy.
  const isWanted = (path: string): boolean =>
    kept.has(path.split('/')[1]) && !path.endsWith('/running.json');
  return paths.filter((path) => !isOfRun(path) || isWanted(path));
}
