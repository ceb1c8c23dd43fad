import { createHash, randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import envPaths from 'env-paths';

let temporaryFolder: string | undefined;

/** The user's cache, or where that cannot be written a folder that lasts as long as the process. */
function cacheFolder(): string {
  const folder =
    process.env.CUTWATER_CACHE || join(envPaths('cutwater', { suffix: '' }).cache, 'kernels');
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    if (!temporaryFolder) {
      const created = (temporaryFolder = mkdtempSync(join(tmpdir(), 'cutwater-')));
      process.once('exit', () => rmSync(created, { recursive: true, force: true }));
    }
    return temporaryFolder;
  }
}

/** The path of the file that `key` identifies. `build` makes it if the cache does not hold it. */
export async function cachedFile(
  key: string,
  extension: string,
  build: (path: string) => Promise<void>,
): Promise<string> {
  const folder = cacheFolder();
  const path = join(
    folder,
    createHash('sha256').update(key).digest('hex').slice(0, 32) + extension,
  );
  if (existsSync(path) && statSync(path).size > 0) return path;
  // Another process may be building the same file, and must never load half of it.
  const partial = join(folder, `partial-${randomUUID()}${extension}`);
  try {
    await build(partial);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
  return path;
}
