import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { isProject } from '../project/contents.ts';
import { ProjectError } from '../project/project-error.ts';

export interface Folder {
  path: string;
  name: string;
  isProject: boolean;
}

export interface FolderListing {
  path: string;
  isProject: boolean;
  parent?: string;
  folders: Folder[];
  /** How many more there are. */
  omitted: number;
}

const MOST_LISTED = 500;

/** A path as people type or paste it: in quotes, from `~`, or from the given folder. */
export function typedPath(text: string, from: string): string {
  const bare = text.trim().replace(/^"(.*)"$/, '$1');
  return resolve(
    from,
    bare.replace(/^~(?=$|[\\/])/, () => homedir()),
  );
}

export async function listFolder(path: string): Promise<FolderListing> {
  const entries = await readdir(path, { withFileTypes: true }).catch(({ code }) => {
    const reasons: Record<string, string> = { ENOENT: 'does not exist', ENOTDIR: 'is no folder' };
    throw new ProjectError(`${path} ${reasons[code] ?? `cannot be read (${code})`}.`);
  });
  const names = entries
    .filter((entry) => entry.isDirectory() || entry.isSymbolicLink())
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('.'))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  return {
    path,
    isProject: isProject(path),
    parent: dirname(path) === path ? undefined : dirname(path),
    folders: names
      .slice(0, MOST_LISTED)
      .map((name) => ({ name, path: join(path, name), isProject: isProject(join(path, name)) })),
    omitted: Math.max(names.length - MOST_LISTED, 0),
  };
}
