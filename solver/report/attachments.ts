import { readFileSync, statSync } from 'node:fs';
import { PNG } from 'pngjs';
import { formatBytes, formatCount } from '../display/format.ts';
import { refuse } from '../errors/input-error.ts';

export const MAX_FIGURE_BYTES = 32e6;
const MAX_FIGURE_PIXELS = 64e6;
const MAX_NOTES_BYTES = 1e6;
/** Where a PNG states its width, and then its height. */
const SIZE_AT = 16;

function readUpTo(key: string, path: string, most: number): Buffer {
  try {
    if (statSync(path).size <= most) return readFileSync(path);
  } catch (error) {
    refuse(key, `${path} cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  return refuse(key, `${path} is larger than ${formatBytes(most)}`);
}

export const readNotes = (path: string): string =>
  readUpTo('--notes', path, MAX_NOTES_BYTES).toString();

/** A file for a report, which is decoded to be sure that it is a whole PNG. */
export function readFigure(path: string): Buffer {
  const bytes = readUpTo('--figure', path, MAX_FIGURE_BYTES);
  try {
    if (bytes.readUInt32BE(SIZE_AT) * bytes.readUInt32BE(SIZE_AT + 4) > MAX_FIGURE_PIXELS)
      throw new RangeError();
    PNG.sync.read(bytes);
  } catch {
    refuse('--figure', `${path} is no whole PNG of up to ${formatCount(MAX_FIGURE_PIXELS)} pixels`);
  }
  return bytes;
}
