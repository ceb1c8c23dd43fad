import { fork } from 'node:child_process';
import { join } from 'node:path';
import type { Opening } from '../backend/serve.ts';

export interface BackendProcess {
  url: string;
  folder: string;
  /** Resolves when the solver has stopped and the project is closed. */
  quit(): Promise<void>;
}

/** Runs the backend on the bundled Node rather than on Electron's, so that what is tested ships. */
export async function startBackendProcess(
  appRoot: string,
  project: string | undefined,
): Promise<BackendProcess> {
  const executable = process.platform === 'win32' ? 'node.exe' : 'node';
  const child = fork(join(appRoot, 'electron/backend/main.ts'), project ? [project] : [], {
    execPath: join(appRoot, 'node_modules/node/bin', executable),
    execArgv: [],
  });
  const ended = new Promise<void>((resolve) => child.once('exit', () => resolve()));
  const opening = await new Promise<Opening>((resolve, reject) => {
    child.once('message', (message) => resolve(message as Opening));
    child.once('error', reject);
    void ended.then(() => reject(new Error('The backend ended before it was ready.')));
  });
  const quit = (): Promise<void> => {
    if (child.connected) child.disconnect();
    return ended;
  };
  if ('url' in opening) return { ...opening, quit };
  await quit();
  throw new Error(opening.refusal);
}
