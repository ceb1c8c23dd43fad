import { closeSync, fstatSync, openSync, readSync, renameSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { refuse } from '../errors/input-error.ts';
import { ranks } from '../parallel/ranks.ts';
import { writeShared } from './shared-file.ts';

/**
 * The file is the format's word and its version, and then records. Each has its length, a CRC-32, a
 * count of items, and plain numbers or a value as V8 serialises it. The first is the head, and the
 * others are the pieces of its lists, in order. So no process need hold a whole list.
 */
export interface SealedFormat {
  /** Eight letters. */
  word: string;
  version: number;
  /** For messages. */
  name: string;
}

/** Each rank gives its run of one. */
export type List = Float64Array | Float32Array | unknown[];

export interface Sealed<Head> {
  head: Head;
  lists: List[];
}

/** Of a list with this length: the items that are wanted. */
export type Window = (length: number, kind: keyof typeof KINDS) => [from: number, to: number];

const KINDS = { Float64Array, Float32Array, Array };
const [VERSION_AT, RECORDS_AT] = [8, 12];
const RECORD = { length: 0, checksum: 4, count: 8, value: 12 };
const PIECE_ITEMS = 2 ** 20;

/** A reader finds the old content or the new, never a part. */
export function writeWhole(path: string, content: string | Buffer): void {
  writeFileSync(`${path}.partial`, content);
  renameSync(`${path}.partial`, path);
}

function recordOf(content: Uint8Array, count: number): Uint8Array[] {
  const fields = Buffer.alloc(RECORD.value);
  fields.writeUInt32LE(RECORD.value + content.length, RECORD.length);
  fields.writeUInt32LE(count, RECORD.count);
  fields.writeUInt32LE(crc32(content, crc32(fields.subarray(RECORD.count))), RECORD.checksum);
  return [fields, content];
}

/** Numbers are written from where they lie, as copies of them would pile up faster than they are collected. */
function* piecesOf(list: List): Generator<Uint8Array> {
  for (let from = 0; from < list.length; from += PIECE_ITEMS) {
    const count = Math.min(PIECE_ITEMS, list.length - from);
    if (Array.isArray(list)) yield* recordOf(serialize(list.slice(from, from + count)), count);
    else {
      const { buffer, byteOffset, byteLength } = list.subarray(from, from + count);
      yield* recordOf(new Uint8Array(buffer, byteOffset, byteLength), count);
    }
  }
}

export function writeSealed(
  path: string,
  { word, version }: SealedFormat,
  { head, lists }: Sealed<unknown>,
  options?: Parameters<typeof writeShared>[2],
): void {
  const start = Buffer.alloc(RECORDS_AT);
  start.write(word);
  start.writeUInt32LE(version, VERSION_AT);
  const lengths = ranks.sums(lists.map(({ length }) => length));
  const shapes = lists.map((list, i) => [list.constructor.name, lengths[i]]);
  writeShared(
    path,
    (file) => {
      file.addOnce(Buffer.concat([start, ...recordOf(serialize({ head, shapes }), 0)]));
      for (const list of lists) file.add(piecesOf(list));
    },
    options,
  );
}

function readRecords<Head>(
  path: string,
  descriptor: number,
  { word, version, name }: SealedFormat,
  window: Window,
  checksAll: boolean,
): Sealed<Head> {
  const { size } = fstatSync(descriptor);
  const damaged = (): never => refuse(path, 'is damaged or cut short');
  const bytesAt = (position: number, length: number): Buffer => {
    if (position + length > size) damaged();
    const bytes = Buffer.allocUnsafeSlow(length);
    readSync(descriptor, bytes, 0, length, position);
    return bytes;
  };
  if (size <= RECORDS_AT || bytesAt(0, VERSION_AT).toString('latin1') !== word)
    refuse(path, `is damaged, or is not a Cutwater ${name}`);
  const found = bytesAt(VERSION_AT, 4).readUInt32LE();
  if (found !== version)
    refuse(path, `was written by ${found > version ? 'a newer' : 'an older'} version of Cutwater`);

  let position = RECORDS_AT;
  let room = Buffer.alloc(0);
  const next = (): { count: number; read(kind: keyof typeof KINDS): unknown } => {
    const [start, fields] = [position + RECORD.value, bytesAt(position, RECORD.value)];
    const length = fields.readUInt32LE(RECORD.length) - RECORD.value;
    const count = fields.readUInt32LE(RECORD.count);
    if (length <= 0 || start + length > size) damaged();
    position = start + length;
    const read = (kind: keyof typeof KINDS): unknown => {
      // A value goes on using its bytes, and numbers are copied out at once.
      const content =
        kind === 'Array' || room.length < length
          ? Buffer.allocUnsafeSlow(length)
          : room.subarray(0, length);
      readSync(descriptor, content, 0, length, start);
      const checksum = crc32(content, crc32(fields.subarray(RECORD.count)));
      if (checksum !== fields.readUInt32LE(RECORD.checksum)) damaged();
      if (kind !== 'Array') return new KINDS[kind]((room = content).buffer, 0, count);
      try {
        return deserialize(content);
      } catch (error) {
        return refuse(path, `cannot be read: ${(error as Error).message}`);
      }
    };
    return { count, read };
  };

  const { head, shapes } = next().read('Array') as {
    head: Head;
    shapes: [keyof typeof KINDS, number][];
  };
  const lists = shapes.map(([kind, length]) => {
    const [from, to] = window(length, kind);
    const list: List = new (KINDS[kind] as new (length: number) => List)(to - from);
    for (let start = 0; start < length;) {
      const { count, read } = next();
      const [low, high] = [Math.max(from, start), Math.min(to, start + count)];
      const piece = (low < high || checksAll ? read(kind) : []) as List;
      for (let i = low; i < high; i++) list[i - from] = piece[i - start];
      start += count;
    }
    return list;
  });
  return { head, lists };
}

/** Pieces outside the `window` are passed over, unless it `checksAll`. */
export function readSealed<Head>(
  path: string,
  format: SealedFormat,
  window: Window = (length) => [0, length],
  checksAll = false,
): Sealed<Head> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return readRecords(path, descriptor, format, window, checksAll);
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    return refuse(path, `cannot be read (${code})`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
