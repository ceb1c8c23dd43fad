import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FILES } from '../../../solver/io/run-folder.ts';
import { unlessGone } from '../project/contents.ts';

/** Of a run as far as it has come. Two runs of one case differ at least in their seconds. */
export async function fingerprintOf(folder: string): Promise<string> {
  const hash = createHash('sha256');
  for (const name of [FILES.case, FILES.history, FILES.summary]) {
    const text = await readFile(join(folder, name), 'utf8').catch(unlessGone);
    // A transfer in text mode may have changed the ends of its lines.
    hash.update(text?.replaceAll('\r', '') ?? '');
  }
  return hash.digest('hex');
}
