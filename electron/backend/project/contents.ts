import { existsSync, statSync, type Dirent } from 'node:fs';
import { readdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { DATABASE, LEDGER, LOCK } from './file-names.ts';
import { isProjectFile, SHELVES, type FileKind } from './imports.ts';
import { ProjectError } from './project-error.ts';

const KINDS = Object.keys(SHELVES) as FileKind[];
const FOLDERS = [...KINDS.map((kind) => SHELVES[kind].folder), 'runs'];
const LOOSE_FILES = ['running.yaml', LEDGER, `${DATABASE}-wal`, `${DATABASE}-shm`, DATABASE, LOCK];

export const isProject = (folder: string): boolean => existsSync(join(folder, DATABASE));

export function expectProject(folder: string): string {
  if (isProject(folder)) return folder;
  throw new ProjectError(`${folder} is no Cutwater project: it has no ${DATABASE}.`);
}

export const isShelved = (path: string): boolean => KINDS.some((kind) => isProjectFile(kind, path));
export const isOfRun = (path: string): boolean => /^runs\/\d+\/[^\\\p{Cc}]+$/u.test(path);

/** A link that the user has made counts as its file. */
const isFile = (entry: Dirent): boolean =>
  entry.isSymbolicLink()
    ? statSync(join(entry.parentPath, entry.name), { throwIfNoEntry: false })?.isFile() === true
    : entry.isFile();

/** What a copy needs besides the database, as paths from the folder with `/` between the parts. */
export async function listContents(folder: string): Promise<string[]> {
  const found = await Promise.all(
    FOLDERS.map((name) =>
      readdir(join(folder, name), { recursive: true, withFileTypes: true }).catch(unlessGone),
    ),
  );
  return found
    .flatMap((entries) => entries ?? [])
    .filter(isFile)
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)).replaceAll(sep, '/'))
    .filter((path) => isShelved(path) || isOfRun(path));
}

/** For what a running solver has just renamed, and what was never made. */
export function unlessGone(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

/** In a folder that Cutwater has just filled, all geometry and meshes are its own copies. */
export async function claimCopies(folder: string): Promise<void> {
  const copies = (await listContents(folder)).filter(isShelved);
  await writeFile(join(folder, LEDGER), copies.map((path) => `${path}\n`).join(''));
}

/** Removes what Cutwater wrote for a closed project, and its folder if nothing else is in it. */
export async function eraseContents(folder: string): Promise<void> {
  const ledger = await readFile(join(folder, LEDGER), 'utf8').catch(() => '');
  const runs = (await readdir(join(folder, 'runs')).catch(unlessGone)) ?? [];
  for (const run of runs.filter((name) => /^\d+$/.test(name)))
    await rm(join(folder, 'runs', run), { recursive: true, force: true });
  for (const path of [...ledger.split('\n').filter(isShelved), ...LOOSE_FILES])
    await rm(join(folder, path), { force: true });
  for (const name of [...FOLDERS, '.']) await rmdir(join(folder, name)).catch(() => {});
}
