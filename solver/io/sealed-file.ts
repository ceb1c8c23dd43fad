import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { refuse } from '../errors/input-error.ts';

/** The file is the format's word, its version, a CRC-32, and a value as V8 serialises it. */
export interface SealedFormat {
  /** Eight letters. */
  word: string;
  version: number;
  /** For messages. */
  name: string;
}

const [VERSION_AT, CHECKSUM_AT, VALUE_AT] = [8, 12, 16];

/** A reader finds the old content or the new, never a part. With `flush`, after a power cut too. */
export function writeWhole(path: string, content: string | Buffer, flush = false): void {
  writeFileSync(`${path}.partial`, content, { flush });
  renameSync(`${path}.partial`, path);
}

export function seal({ word, version }: SealedFormat, value: unknown): Buffer {
  const [head, body] = [Buffer.alloc(VALUE_AT), serialize(value)];
  head.write(word);
  head.writeUInt32LE(version, VERSION_AT);
  head.writeUInt32LE(crc32(body), CHECKSUM_AT);
  return Buffer.concat([head, body]);
}

export function readSealed(path: string, { word, version, name }: SealedFormat): unknown {
  let file: Buffer;
  try {
    file = readFileSync(path);
  } catch (error) {
    return refuse(path, `cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  if (file.length <= VALUE_AT || file.toString('latin1', 0, VERSION_AT) !== word)
    refuse(path, `is damaged, or is not a Cutwater ${name}`);
  const body = file.subarray(VALUE_AT);
  if (file.readUInt32LE(CHECKSUM_AT) !== crc32(body)) refuse(path, 'is damaged or cut short');
  const found = file.readUInt32LE(VERSION_AT);
  if (found !== version)
    refuse(path, `was written by ${found > version ? 'a newer' : 'an older'} version of Cutwater`);
  try {
    return deserialize(body);
  } catch (error) {
    return refuse(path, `cannot be read: ${(error as Error).message}`);
  }
}
