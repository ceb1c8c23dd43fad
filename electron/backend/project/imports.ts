import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { appendFile, mkdir, rename, rm } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { MAX_GEOMETRY_BYTES, MAX_MESH_BYTES } from '../../../solver/index.ts';
import { LEDGER } from './file-names.ts';
import { ProjectError } from './project-error.ts';

/** Where a project keeps each kind of file that it has copied. */
export const SHELVES = {
  mesh: { folder: 'meshes', mostBytes: MAX_MESH_BYTES },
  geometry: { folder: 'geometry', mostBytes: MAX_GEOMETRY_BYTES },
};
export type FileKind = keyof typeof SHELVES;

const LONGEST_STEM = 60;

/** Whether a path names a file directly in the project's folder for its kind, on any system. */
export function isProjectFile(kind: FileKind, path: string): boolean {
  const [folder, name = '.', ...rest] = path.split('/');
  return (
    folder === SHELVES[kind].folder &&
    rest.length === 0 &&
    /^[^.\\:\p{Cc}][^\\:\p{Cc}]*$/u.test(name)
  );
}

/** Text from outside, in letters that every file system takes. */
export function plainStem(text: string, otherwise: string): string {
  const plain = text
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');
  const isDevice = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(plain);
  return plain && !isDevice ? [...plain].slice(0, LONGEST_STEM).join('') : otherwise;
}

function plainName(name: string, otherwise: string): { stem: string; ending: string } {
  const { name: stem, ext } = posix.parse(name.replaceAll('\\', '/'));
  return { stem: plainStem(stem, otherwise), ending: /^\.\w{1,8}$/.test(ext) ? ext : '' };
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

async function* limited(
  kind: FileKind,
  chunks: AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const { mostBytes } = SHELVES[kind];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    // The rest is read and dropped, so that the sender hears why.
    if (size <= mostBytes) yield chunk;
  }
  if (size > mostBytes)
    throw new ProjectError(`A ${kind} file may have at most ${mostBytes / 2 ** 20} MiB.`);
}

/** Writes a file into the project under a hidden name, and returns its path. */
export async function receiveFile(
  projectFolder: string,
  kind: FileKind,
  content: AsyncIterable<Uint8Array>,
): Promise<string> {
  const partial = join(projectFolder, `.${randomUUID()}`);
  try {
    await pipeline(limited(kind, content), createWriteStream(partial));
    return partial;
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

/**
 * Gives a received file its place, and returns the path that a case gives for it. No file is ever
 * replaced, since queued runs rely on theirs; the same file under the same name is kept once.
 */
export async function shelveFile(
  projectFolder: string,
  kind: FileKind,
  name: string,
  partial: string,
): Promise<{ path: string; isNew: boolean }> {
  const { folder } = SHELVES[kind];
  const { stem, ending } = plainName(name, kind);
  try {
    await mkdir(join(projectFolder, folder), { recursive: true });
    const digest = await digestOf(partial);
    for (let n = 1; ; n++) {
      const path = `${folder}/${stem}${n === 1 ? '' : `-${n}`}${ending}`;
      const isNew = !existsSync(join(projectFolder, path));
      if (isNew) {
        await rename(partial, join(projectFolder, path));
        await appendFile(join(projectFolder, LEDGER), `${path}\n`);
      } else if ((await digestOf(join(projectFolder, path))) !== digest) continue;
      return { path, isNew };
    }
  } finally {
    await rm(partial, { force: true });
  }
}

export async function importFile(
  projectFolder: string,
  kind: FileKind,
  name: string,
  content: AsyncIterable<Uint8Array>,
): Promise<string> {
  const partial = await receiveFile(projectFolder, kind, content);
  return (await shelveFile(projectFolder, kind, name, partial)).path;
}
