import { constants, mkdirSync, readdirSync } from 'node:fs';
import { copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { unusedPath } from '../../../solver/io/run-folder.ts';
import { DATABASE, isShelved, listContents, orNone } from '../project/contents.ts';
import { LEDGER, plainStem } from '../project/imports.ts';
import { ProjectError } from '../project/project-error.ts';
import { nameOf } from './digest.ts';
import { cancelPendingWork } from './foreign-database.ts';
import { isProject, type Library } from './library.ts';

function unusedName(library: Library, wanted: string): string {
  const listed = library.recent.list().filter(({ deletedAt }) => !deletedAt);
  const taken = new Set(listed.map(({ name }) => name));
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = `${wanted} ${n}`;
  return name;
}

/** Makes a project in a new folder, and returns its key. If `fill` fails, nothing is left. */
export async function createProject(
  library: Library,
  wanted: string,
  parent = library.home.projects,
  fill?: (folder: string) => Promise<void>,
): Promise<string> {
  const name = unusedName(library, wanted);
  const folder = unusedPath(join(parent, plainStem(name, 'Project')));
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new ProjectError(`No project can be made in ${parent}: ${(error as Error).message}`);
  }
  try {
    await fill?.(folder);
    const copies = (await listContents(folder)).filter(isShelved);
    await writeFile(join(folder, LEDGER), copies.map((path) => `${path}\n`).join(''));
    const key = library.admit(folder);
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
      await project.copyDatabase(join(folder, DATABASE));
      cancelPendingWork(join(folder, DATABASE));
      for (const path of await listContents(project.folder)) {
        const [from, to] = [join(project.folder, path), join(folder, path)];
        await mkdir(dirname(to), { recursive: true });
        await copyFile(from, to, constants.COPYFILE_FICLONE).catch(orNone);
      }
    }),
  );
}

/** While the list is empty, fills it with the projects that lie where new ones go. */
export function findProjects(library: Library): void {
  const { projects } = library.home;
  if (library.recent.list().length > 0) return;
  for (const name of attempt(() => readdirSync(projects)) ?? [])
    if (isProject(join(projects, name))) attempt(() => library.admit(join(projects, name)));
}

function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}
