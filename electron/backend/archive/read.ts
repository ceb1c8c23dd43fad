import { openPromise, type Entry, type ZipFile } from 'yauzl';
import { createWriteStream } from 'node:fs';
import { mkdir, open, statfs } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import { formatBytes } from '../../../solver/display/format.ts';
import { resultRoots } from '../jobs/result-files.ts';
import { isOfRun, isShelved } from '../project/contents.ts';
import { DATABASE } from '../project/file-names.ts';
import { ProjectError } from '../project/project-error.ts';
import { checkSize } from './limits.ts';
import { settle } from './settle.ts';

const UNIX_KIND = { mask: 0o170000, plain: [0, 0o100000, 0o040000] };

export const isZipStart = (start: Uint8Array): boolean =>
  Buffer.from(start.subarray(0, 2)).toString() === 'PK';

export function checkSignature(start: Uint8Array): void {
  if (isZipStart(start)) return;
  throw new ProjectError(
    'It is no project archive. Those are made by Export, in a project’s menu.',
  );
}

async function listFiles(zip: ZipFile): Promise<Entry[]> {
  checkSize({ files: zip.entryCount });
  const files: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    if (!UNIX_KIND.plain.includes((entry.externalFileAttributes >>> 16) & UNIX_KIND.mask))
      throw new ProjectError(`It holds a link or a device in place of a file: ${entry.fileName}`);
    if (!entry.fileName.endsWith('/')) files.push(entry);
  }
  return files;
}

/** Picks the entries to unpack, each with its path from the folder that they go into. */
type Choice = (files: Entry[]) => [string, Entry][];

/** The refusal of a zip that a project can take in as results. */
export class ResultsInstead extends ProjectError {}

/** A zipped folder has them one level down, among other things. */
const projectFiles: Choice = (files) => {
  const names = files.map(({ fileName }) => fileName);
  const roots = names
    .map((name) => /^((?:\.\/)?(?:[^/]+\/)?)project\.db$/.exec(name)?.[1])
    .filter((root) => root !== undefined);
  if (roots.length === 0 && resultRoots(names.map((name) => name.replace(/^\.\//, ''))).length > 0)
    throw new ResultsInstead(
      `It has results, but no ${DATABASE}. Open a project, and drop it there.`,
    );
  if (roots.length === 0)
    throw new ProjectError(`It is a ZIP file, but no project archive: it has no ${DATABASE}.`);
  if (roots.length > 1) throw new ProjectError('It holds several projects. Zip each by itself.');
  return files
    .filter(({ fileName }) => fileName.startsWith(roots[0]))
    .map((entry): [string, Entry] => [entry.fileName.slice(roots[0].length), entry])
    .filter(
      ([path]) => [DATABASE, `${DATABASE}-wal`].includes(path) || isShelved(path) || isOfRun(path),
    );
};

function checkedFiles(chosen: [string, Entry][]): Map<string, Entry> {
  const wanted = new Map<string, Entry>();
  for (const [path, entry] of chosen) {
    if (wanted.has(path)) throw new ProjectError(`It is damaged: it holds ${path} twice.`);
    if (entry.isEncrypted()) throw new ProjectError('It has a password. Zip it again without one.');
    if (!entry.canDecodeFileData())
      throw new ProjectError('It is compressed by a method other than Deflate. Zip it again.');
    wanted.set(path, entry);
  }
  return wanted;
}

export async function checkRoom(folder: string, bytes: number): Promise<void> {
  checkSize({ bytes });
  const { bavail, bsize } = await statfs(folder);
  if (bytes <= bavail * bsize) return;
  const [needed, free] = [bytes, bavail * bsize].map(formatBytes);
  throw new ProjectError(`It expands to ${needed}, and the disk has ${free} free.`);
}

/** A name has no checksum, but is written twice. A damaged one would lose its file in silence. */
async function checkName(zip: ZipFile, entry: Entry): Promise<void> {
  const { fileName } = await zip.readLocalFileHeaderPromise(entry);
  if (!fileName.equals(entry.fileNameRaw))
    throw new ProjectError(`It is damaged, in the name ${entry.fileName}`);
}

/** yauzl holds a file to its stated size, but leaves the checksum to its caller. */
async function extract(zip: ZipFile, entry: Entry, path: string): Promise<void> {
  let sum = 0;
  await mkdir(dirname(path), { recursive: true });
  await pipeline(
    await zip.openReadStreamPromise(entry),
    async function* (chunks: AsyncIterable<Buffer>) {
      for await (const chunk of chunks) {
        sum = crc32(chunk, sum);
        yield chunk;
      }
    },
    createWriteStream(path, { flags: 'wx' }),
  );
  if (sum !== entry.crc32)
    throw new ProjectError(`It is damaged: ${entry.fileName} does not match its checksum.`);
}

async function extractAll(archive: string, folder: string, choose: Choice): Promise<void> {
  const zip = await openPromise(archive, { autoClose: false });
  try {
    const entries = await listFiles(zip);
    const files = checkedFiles(choose(entries));
    const bytes = [...files.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    await checkRoom(folder, bytes);
    for (const entry of entries) await checkName(zip, entry);
    for (const [path, entry] of files) await extract(zip, entry, join(folder, path));
  } finally {
    zip.close();
  }
}

function reasonOf({ message, syscall }: NodeJS.ErrnoException): string {
  const outside = /^(?:absolute|invalid relative) path: (.*)/s.exec(message)?.[1];
  if (outside) return `It holds a path that leaves the project’s folder: ${outside}`;
  if (syscall) return `It could not be unpacked: ${message}`;
  return /^End of central directory/i.test(message)
    ? 'It is damaged: its end is missing, as after a download that was cut short.'
    : `It is damaged: ${message}`;
}

/** Unpacks what `choose` picks into an empty folder, and words any failure for the user. */
export async function unzip(
  archive: string,
  folder: string,
  checkStart: (start: Uint8Array) => void,
  choose: Choice,
): Promise<void> {
  try {
    await using file = await open(archive);
    checkStart((await file.read(Buffer.alloc(2))).buffer);
    await extractAll(archive, folder, choose);
  } catch (error) {
    throw error instanceof ProjectError
      ? error
      : new ProjectError(reasonOf(error as Error).replace(join(folder, sep), ''));
  }
}

/**
 * Unpacks and checks an archive in an empty folder, which the caller removes on a refusal. Returns
 * the name of the project, or `otherwise` if it has none.
 */
export async function readArchive(
  archive: string,
  folder: string,
  otherwise: string,
): Promise<string> {
  await unzip(archive, folder, checkSignature, projectFiles);
  return (await settle({ folder, name: otherwise, isForeign: true })).name;
}
