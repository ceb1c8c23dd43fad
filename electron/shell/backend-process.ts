import { fork } from 'node:child_process';
import { join } from 'node:path';
import type { Opening } from '../backend/serve.ts';

export interface BackendProcess {
  /** Of the start page. */
  url: string;
  /** Of the project in a folder, which is created if it is missing. */
  addressOf(folder: string): Promise<string>;
  /** Resolves when the solver has stopped and the projects are closed. */
  quit(): Promise<void>;
}

async function addressOf(startPage: string, folder: string): Promise<string> {
  const { origin, search } = new URL(startPage);
  const response = await fetch(`${origin}/api/open${search}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ folder, mayCreate: true }),
  });
  const reply = (await response.json()) as { result: { data: string } } | { error: Error };
  if ('error' in reply) throw new Error(reply.error.message);
  return `${origin}/p/${reply.result.data}/${search}`;
}

/** Runs the backend on the bundled Node rather than on Electron's, so that what is tested ships. */
export async function startBackendProcess(appRoot: string): Promise<BackendProcess> {
  const executable = process.platform === 'win32' ? 'node.exe' : 'node';
  const child = fork(join(appRoot, 'electron/backend/main.ts'), [], {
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
  if ('url' in opening)
    return { url: opening.url, addressOf: (folder) => addressOf(opening.url, folder), quit };
  await quit();
  throw new Error(opening.refusal);
}
