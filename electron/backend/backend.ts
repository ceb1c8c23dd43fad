import { openProject } from './project/project.ts';
import { RunQueue } from './runs/queue.ts';
import { startServer } from './server/server.ts';
import { StudyRunner } from './studies/runner.ts';

export interface Backend {
  /** Carries the token: whoever has this address has the project. */
  url: string;
  /** Stops a running solver, records how far it came, and closes the project. */
  close(): Promise<void>;
}

export async function startBackend(folder: string): Promise<Backend> {
  const project = openProject(folder);
  const queue = new RunQueue(project);
  const studies = new StudyRunner(project, queue);
  const server = await startServer({ project, queue, studies });
  queue.advance();
  studies.advance();

  const close = async (): Promise<void> => {
    studies.close();
    await queue.close();
    await server.close();
    project.close();
  };
  let closing: Promise<void> | undefined;
  return { url: server.url, close: () => (closing ??= close()) };
}
