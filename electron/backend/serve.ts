import { startBackend, type Backend } from './backend.ts';
import { ProjectError } from './project/project-error.ts';

export type Opening = { url: string } | { refusal: string };

/** Gives this process over to the backend, until a signal or the loss of its parent's channel. */
export async function serveUntilQuit(folder?: string): Promise<Opening> {
  let backend: Backend;
  try {
    backend = await startBackend(folder);
  } catch (error) {
    if (error instanceof ProjectError) return { refusal: error.message };
    throw error;
  }
  const quit = (): void => void backend.close().then(() => process.exit(0));
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, quit);
  return { url: backend.url };
}
