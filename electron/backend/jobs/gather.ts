import { isUtf8 } from 'node:buffer';
import { constants } from 'node:fs';
import { copyFile, lstat, mkdir, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Entry } from 'yauzl';
import { checkSize } from '../archive/limits.ts';
import { checkRoom, isZipStart, unzip } from '../archive/read.ts';
import { ProjectError } from '../project/project-error.ts';
import { resultFiles } from './result-files.ts';

/** A snapshot of a point lies three levels down, and the job may lie in a few folders more. */
const DEEPEST = 6;

export function checkIsZip(start: Uint8Array): void {
  if (isZipStart(start)) return;
  throw new ProjectError('It is no ZIP file. Unpack any other archive, and import its folder.');
}

/** Many zip programs write UTF-8 without saying so. */
const pathOf = ({ fileName, fileNameRaw }: Entry): string =>
  (isUtf8(fileNameRaw) ? fileNameRaw.toString() : fileName)
    .replaceAll('\\', '/')
    .replace(/^\.\//, '');

async function gatherZip(archive: string, into: string): Promise<string> {
  let name = '';
  await unzip(archive, into, checkIsZip, (entries) => {
    const byPath = Map.groupBy(entries, pathOf);
    const { root, wanted } = resultFiles([...byPath.keys()]);
    name = basename(root);
    return wanted.flatMap((path) =>
      (byPath.get(root + path) ?? []).map((entry): [string, Entry] => [path, entry]),
    );
  });
  return name;
}

async function listFiles(folder: string, prefix = '', paths: string[] = []): Promise<string[]> {
  for (const entry of await readdir(join(folder, prefix), { withFileTypes: true })) {
    const path = prefix + entry.name;
    if (!entry.isDirectory()) checkSize({ files: paths.push(path) });
    else if (!entry.name.startsWith('.') && path.split('/').length < DEEPEST)
      await listFiles(folder, `${path}/`, paths);
  }
  return paths;
}

async function gatherFolder(folder: string, into: string): Promise<string> {
  const { root, wanted } = resultFiles(await listFiles(folder));
  let bytes = 0;
  for (const path of wanted) {
    const stats = await lstat(join(folder, root, path));
    if (!stats.isFile())
      throw new ProjectError(`It holds a link or a device in place of a file: ${root}${path}`);
    bytes += stats.size;
  }
  await checkRoom(into, bytes);
  for (const path of wanted) {
    await mkdir(dirname(join(into, path)), { recursive: true });
    await copyFile(join(folder, root, path), join(into, path), constants.COPYFILE_FICLONE);
  }
  return basename(root);
}

/**
 * Copies the results in a folder or a zip into an empty folder. Returns the name of the folder that
 * they lay in there, which is empty if they lay at the top.
 */
export async function gather(source: string, into: string): Promise<string> {
  try {
    return await ((await stat(source)).isDirectory() ? gatherFolder : gatherZip)(source, into);
  } catch (error) {
    const { code, path, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    const isAbsent = code === 'ENOENT' && path === source;
    throw new ProjectError(isAbsent ? 'It does not exist.' : `It could not be copied: ${message}`);
  }
}
