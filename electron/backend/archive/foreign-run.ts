import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MAX_CASE_BYTES, parseCase } from '../../../solver/case/parse.ts';
import { InputError } from '../../../solver/errors/input-error.ts';
import { decodeText } from '../../../solver/import/text.ts';
import { ProjectError } from '../project/project-error.ts';

export const leavesFolder = (name: string): boolean => /^\/|[\\:]|(^|\/)\.\.(\/|$)/.test(name);

/** A run is resumed and shown from the case in its folder, which may name only files beside it. */
export function checkRunCase(folder: string, path: string): void {
  const file = join(folder, path);
  const stats = statSync(file);
  if (!stats.isFile() || stats.size > MAX_CASE_BYTES) return;
  const findFile = (name: string): string => {
    if (leavesFolder(name))
      throw new ProjectError(`Its ${path} names a file outside its folder: ${name}`);
    return join(dirname(file), name);
  };
  try {
    const { mesh, initial } = parseCase(decodeText(readFileSync(file)), { findFile });
    for (const name of [mesh.file, initial?.from]) if (name) findFile(name);
  } catch (error) {
    // The solver will refuse it in the same way, before it has opened any file outside.
    if (!(error instanceof InputError)) throw error;
  }
}
