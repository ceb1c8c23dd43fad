import { ZipFile } from 'yazl';
import { mkdtemp, open, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { listContents, unlessGone } from '../project/contents.ts';
import { DATABASE } from '../project/file-names.ts';
import type { Project } from '../project/project.ts';
import { checkSize } from './limits.ts';
import { startCopy } from './settle.ts';

/** Solutions are floating-point numbers, which more effort makes no smaller. */
const COMPRESSION = 1;

/** A file is opened before it is added, since a running solver may have replaced or removed it. */
async function add(zip: ZipFile, path: string, from: string, signal: AbortSignal): Promise<void> {
  const file = await open(from).catch(unlessGone);
  if (!file) return;
  const { mtime } = await file.stat();
  const content = file.createReadStream({ signal });
  zip.addReadStream(content, path, { mtime, compressionLevel: COMPRESSION });
  await finished(content);
}

async function writeZip(files: Map<string, string>, out: Writable): Promise<void> {
  const zip = new ZipFile();
  const failed = new AbortController();
  const addAll = async (): Promise<void> => {
    for (const [path, from] of files) await add(zip, path, from, failed.signal);
    zip.end();
  };
  try {
    await Promise.all([addAll(), pipeline(zip.outputStream, out, { signal: failed.signal })]);
  } catch (error) {
    failed.abort();
    throw error;
  }
}

export async function checkFits({ folder }: Project): Promise<void> {
  const paths = [DATABASE, ...(await listContents(folder))];
  let bytes = 0;
  for (const path of paths) bytes += (await stat(join(folder, path)).catch(unlessGone))?.size ?? 0;
  checkSize({ bytes, files: paths.length });
}

/** Streams an open project as a ZIP file. `begin` is called only once it is known to fit. */
export async function writeArchive(project: Project, begin: () => Writable): Promise<void> {
  await checkFits(project);
  const scratch = await mkdtemp(join(tmpdir(), 'cutwater-export-'));
  try {
    const files = new Map([[DATABASE, join(scratch, DATABASE)]]);
    for (const path of await startCopy(project, scratch))
      files.set(path, join(project.folder, path));
    await writeZip(files, begin());
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
