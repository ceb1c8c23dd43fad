import { randomUUID } from 'node:crypto';
import { constants, mkdirSync, rmSync } from 'node:fs';
import { copyFile, mkdir, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { unusedPath } from '../../../solver/io/run-folder.ts';
import { readArchive } from '../archive/read.ts';
import { startCopy } from '../archive/settle.ts';
import { claimCopies, isProject, unlessGone } from '../project/contents.ts';
import { plainStem } from '../project/imports.ts';
import { ProjectError } from '../project/project-error.ts';
import { nameOf } from './digest.ts';
import type { Library } from './library.ts';

function unusedName(library: Library, wanted: string): string {
  const listed = library.recent.list().filter(({ deletedAt }) => !deletedAt);
  const taken = new Set(listed.map(({ name }) => name));
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = `${wanted} ${n}`;
  return name;
}

function newFolder(parent: string, name: string): string {
  const folder = unusedPath(join(parent, name));
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new ProjectError(`No project can be made in ${parent}: ${(error as Error).message}`);
  }
  return folder;
}

/** Makes a project in a new folder, and returns its key. If `fill` fails, nothing is left. */
export async function createProject(
  library: Library,
  wanted: string,
  parent = library.home.projects,
  fill?: (folder: string) => Promise<void>,
): Promise<string> {
  const name = unusedName(library, wanted);
  const folder = newFolder(parent, plainStem(name, 'Project'));
  try {
    await fill?.(folder);
    await claimCopies(folder);
    const key = await library.admit(folder, true);
    await library.use(key, ({ properties }) => properties.set('name', name));
    return key;
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
}

/** The copy goes beside the original. */
export function duplicateProject(library: Library, key: string): Promise<string> {
  return library.use(key, (project) =>
    createProject(library, `${nameOf(project)} copy`, dirname(project.folder), async (folder) => {
      for (const path of await startCopy(project, folder)) {
        const [from, to] = [join(project.folder, path), join(folder, path)];
        await mkdir(dirname(to), { recursive: true });
        await copyFile(from, to, constants.COPYFILE_FICLONE).catch(unlessGone);
      }
    }),
  );
}

/** `receive` writes the archive to the path that it is given. A refusal leaves nothing behind. */
export async function importProject(
  library: Library,
  fileName: string,
  receive: (path: string) => Promise<void>,
): Promise<string> {
  const parent = library.home.projects;
  const scratch = newFolder(parent, `.import-${randomUUID()}`);
  // Quitting does not wait for an import.
  const clear = (): void => rmSync(scratch, { recursive: true, force: true });
  process.once('exit', clear);
  try {
    const [archive, unpacked] = [join(scratch, 'archive'), newFolder(scratch, 'project')];
    await receive(archive);
    const name = await readArchive(archive, unpacked, parse(fileName).name || 'Project');
    return await createProject(library, name, parent, (folder) => moveContents(unpacked, folder));
  } finally {
    process.off('exit', clear);
    await rm(scratch, { recursive: true, force: true });
  }
}

async function moveContents(from: string, to: string): Promise<void> {
  for (const name of await readdir(from)) await rename(join(from, name), join(to, name));
}

/** While the list is empty, fills it with the projects that lie where new ones go. */
export async function findProjects(library: Library): Promise<void> {
  const { projects } = library.home;
  if (library.recent.list().length > 0) return;
  const folders = (await readdir(projects).catch(() => [])).map((name) => join(projects, name));
  // One that is damaged or in use says so when it is opened by its folder.
  for (const folder of folders.filter(isProject)) await library.admit(folder).catch(() => {});
}
