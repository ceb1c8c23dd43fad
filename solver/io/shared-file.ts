import { closeSync, fsyncSync, openSync, renameSync, writeFileSync, writeSync } from 'node:fs';
import { ranks } from '../parallel/ranks.ts';

export type Content = string | Uint8Array;

/** What writes a file. All ranks make the same calls, and only the first touches the disk. */
export interface SharedFile {
  /** Adds the parts of each rank in turn. */
  add(parts: Iterable<Content>): void;
  /** Adds what the first rank gives. */
  addOnce(content: Content): void;
  /** Writes over what is already there. */
  amend(position: number, content: Uint8Array): void;
}

interface Options {
  /** Whether it is to outlast a power cut. */
  flush?: boolean;
  /** Sees all that is added, on the first rank. */
  watch?(content: Content): void;
  /** Runs there once the file is whole, before it takes its name. */
  beforeNaming?(): void;
}

/** A reader finds the old file or the new, never a part of it. */
export function writeShared(
  path: string,
  write: (file: SharedFile) => void,
  options: Options = {},
): void {
  const partial = `${path}.partial`;
  const descriptor = ranks.isFirst ? openSync(partial, 'w') : undefined;
  const addOnce = (content: Content): void => {
    if (descriptor === undefined) return;
    options.watch?.(content);
    writeFileSync(descriptor, content);
  };
  try {
    write({
      addOnce,
      add: (parts) => ranks.inTurn(parts, addOnce),
      amend: (position, content) =>
        descriptor !== undefined && writeSync(descriptor, content, 0, content.length, position),
    });
    if (descriptor === undefined) return;
    if (options.flush) fsyncSync(descriptor);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  options.beforeNaming?.();
  renameSync(partial, path);
}
