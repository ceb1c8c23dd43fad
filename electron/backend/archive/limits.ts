import { ProjectError } from '../project/project-error.ts';

export const ARCHIVE_ENDING = '.cutwater';

const GIB = 2 ** 30;
const MOST_BYTES = 64 * GIB;
const MOST_FILES = 200_000;

/** Holds for writing too, so that no archive is made that cannot be read. */
export function checkSize({ bytes = 0, files = 0 }): void {
  if (files > MOST_FILES) {
    const [count, most] = [files, MOST_FILES].map((number) => number.toLocaleString('en'));
    throw new ProjectError(`It has ${count} files, and an archive may hold at most ${most}.`);
  }
  if (bytes > MOST_BYTES) {
    throw new ProjectError(
      `It comes to ${Math.ceil(bytes / GIB)} GiB, and an archive may hold at most ${MOST_BYTES / GIB} GiB.`,
    );
  }
}
