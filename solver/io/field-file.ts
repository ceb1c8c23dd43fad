import { readFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { exponents, type PolynomialSpace } from '../basis/space.ts';
import { refuse } from '../errors/input-error.ts';
import { range } from '../numerics/arrays.ts';
import type { Field } from '../post/field.ts';

/** The file is this word, three 32-bit integers, a JSON header and the coefficients as doubles. */
const MAGIC = 'CUTWATER';
const VERSION = 1;
const [VERSION_AT, CHECKSUM_AT, HEADER_LENGTH_AT, HEADER_AT] = [8, 12, 16, 20];

type Header = Omit<Field, 'elements'> & { spaces: PolynomialSpace[] };

export function writeField(path: string, { elements, ...rest }: Field): void {
  const header: Header = { ...rest, spaces: elements.map((element) => element.space) };
  const text = Buffer.from(JSON.stringify(header));
  const rows = elements.flatMap((element) =>
    element.coefficients.map((row) => new Uint8Array(row.buffer, row.byteOffset, row.byteLength)),
  );
  const file = Buffer.concat([Buffer.alloc(HEADER_AT), text, ...rows]);
  file.write(MAGIC);
  file.writeUInt32LE(VERSION, VERSION_AT);
  file.writeUInt32LE(text.length, HEADER_LENGTH_AT);
  file.writeUInt32LE(crc32(file.subarray(HEADER_LENGTH_AT)), CHECKSUM_AT);
  writeFileSync(path, file);
}

export function readField(path: string): Field {
  let file: Buffer;
  try {
    file = readFileSync(path);
  } catch (error) {
    return refuse(path, `cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  if (file.length < HEADER_AT || file.toString('latin1', 0, VERSION_AT) !== MAGIC)
    refuse(path, 'is not a Cutwater solution');
  if (file.readUInt32LE(VERSION_AT) > VERSION)
    refuse(path, 'was written by a newer version of Cutwater');
  if (file.readUInt32LE(CHECKSUM_AT) !== crc32(file.subarray(HEADER_LENGTH_AT)))
    refuse(path, 'is damaged or cut short');
  const headerEnd = HEADER_AT + file.readUInt32LE(HEADER_LENGTH_AT);
  const { spaces, ...rest } = JSON.parse(file.toString('utf8', HEADER_AT, headerEnd)) as Header;
  const values = new Float64Array(new Uint8Array(file.subarray(headerEnd)).buffer);
  let next = 0;
  const elements = spaces.map((space) => {
    const size = exponents(space).length;
    return {
      space,
      coefficients: range(rest.domain.min.length + 2).map(() =>
        values.subarray(next, (next += size)),
      ),
    };
  });
  return { ...rest, elements };
}
