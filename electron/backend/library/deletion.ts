import { eraseContents, isProject } from '../project/contents.ts';
import { ProjectError } from '../project/project-error.ts';
import { openProject } from '../project/project.ts';
import type { Library } from './library.ts';
import type { Recent } from './recent.ts';

export const KEPT_DAYS = 7;
const DAY_MS = 86_400_000;

/** Stops its runs and closes it. Its files stay until it is erased. */
export async function deleteProject(library: Library, key: string): Promise<void> {
  const now = new Date().toISOString();
  await library.use(key, ({ properties }) => properties.set('deleted', now));
  library.recent.markDeleted(key, now);
  await library.leave(key);
}

/** Whether the folder still holds the project that was deleted, and nobody has opened it since. */
function isStillDeleted({ folder, deletedAt }: Recent): boolean {
  if (!isProject(folder)) return false;
  const project = openProject(folder);
  try {
    return project.properties.get('deleted') === deletedAt;
  } finally {
    project.close();
  }
}

export async function eraseProject(library: Library, key: string): Promise<void> {
  const entry = library.recent.find(key);
  if (!entry?.deletedAt) throw new ProjectError('Only a deleted project can be erased.');
  const isErased = isStillDeleted(entry);
  library.recent.forget(key);
  if (isErased) await eraseContents(entry.folder);
}

export async function eraseExpired(library: Library): Promise<void> {
  for (const { key, deletedAt } of library.recent.list()) {
    if (!deletedAt || Date.now() - Date.parse(deletedAt) < KEPT_DAYS * DAY_MS) continue;
    await eraseProject(library, key).catch((error: Error) => console.error(error.message));
  }
}
