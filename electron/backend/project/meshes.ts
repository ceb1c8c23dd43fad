import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { MAX_MESH_BYTES } from '../../../solver/index.ts';
import { ProjectError } from './project-error.ts';

export const MESH_FOLDER = 'meshes';
const LONGEST_STEM = 60;

/** Whether a path names a file directly in the project's folder of meshes, on any system. */
export function isProjectMesh(path: string): boolean {
  const [folder, name = '.', ...rest] = path.split('/');
  return folder === MESH_FOLDER && rest.length === 0 && /^[^.\\:\p{Cc}][^\\:\p{Cc}]*$/u.test(name);
}

/** The last part of a name from outside, in letters that every file system takes. */
function plainName(name: string): { stem: string; ending: string } {
  const { name: stem, ext } = posix.parse(name.replaceAll('\\', '/'));
  const plain = stem.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^-|-$/g, '');
  const isDevice = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(plain);
  return {
    stem: plain && !isDevice ? [...plain].slice(0, LONGEST_STEM).join('') : 'mesh',
    ending: /^\.\w{1,8}$/.test(ext) ? ext : '',
  };
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

async function* limited(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    // The rest is read and dropped, so that the sender hears why.
    if (size <= MAX_MESH_BYTES) yield chunk;
  }
  if (size > MAX_MESH_BYTES)
    throw new ProjectError(`A mesh file may have at most ${MAX_MESH_BYTES / 2 ** 20} MiB.`);
}

/**
 * Copies a mesh into a project, and returns the path that a case gives for it. No file is ever
 * replaced, since queued runs rely on theirs; the same mesh under the same name is kept once.
 */
export async function importMesh(
  projectFolder: string,
  name: string,
  content: AsyncIterable<Uint8Array>,
): Promise<string> {
  const folder = join(projectFolder, MESH_FOLDER);
  const partial = join(folder, `.${randomUUID()}`);
  const { stem, ending } = plainName(name);
  await mkdir(folder, { recursive: true });
  try {
    await pipeline(limited(content), createWriteStream(partial));
    const digest = await digestOf(partial);
    for (let n = 1; ; n++) {
      const file = `${stem}${n === 1 ? '' : `-${n}`}${ending}`;
      if (!existsSync(join(folder, file))) await rename(partial, join(folder, file));
      else if ((await digestOf(join(folder, file))) !== digest) continue;
      return `${MESH_FOLDER}/${file}`;
    }
  } finally {
    await rm(partial, { force: true });
  }
}
