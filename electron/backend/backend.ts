import { eraseExpired } from './library/deletion.ts';
import { Library } from './library/library.ts';
import { findProjects } from './library/new-projects.ts';
import { findHome } from './locations.ts';
import { startServer } from './server/server.ts';

export interface Backend {
  /** Carries the token: whoever has this address can do all that the window can. */
  url: string;
  /** Stops a running solver, records how far it came, and closes the projects. */
  close(): Promise<void>;
}

/** Its address is that of the project in the folder, or with none, of the start page. */
export async function startBackend(folder?: string, home = findHome()): Promise<Backend> {
  const library = new Library(home);
  try {
    await findProjects(library);
    const key = folder && (await library.admit(folder));
    if (key) await library.enter(key);
    await eraseExpired(library);
    const server = await startServer(library);
    const close = (): Promise<void> => library.close().finally(server.close);
    let closing: Promise<void> | undefined;
    return { url: server.address(key), close: () => (closing ??= close()) };
  } catch (error) {
    await library.close();
    throw error;
  }
}
