import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { exponents, type PolynomialSpace } from '../basis/space.ts';
import { refuse } from '../errors/input-error.ts';
import { ranks } from '../parallel/ranks.ts';
import { variablesOf, type Field } from '../post/field.ts';
import type { Patch, Wall } from '../post/layout.ts';
import { NumberReader, NumberWriter } from './number-stream.ts';
import { writeShared, type Content, type SharedFile } from './shared-file.ts';

/** The file is this word, three 32-bit integers, a JSON header, and doubles for all that is long. */
const MAGIC = 'CUTWATER';
const VERSION = 2;
const [VERSION_AT, CHECKSUM_AT, HEADER_LENGTH_AT, HEADER_AT] = [8, 12, 16, 20];
const ITEMS_AT_ONCE = 2000;

/** The bits of an element's first number. */
const KIND = { tensor: 1, wallLaw: 2 };

type Header = Omit<Field, 'patches' | 'walls' | 'elements'>;
type Element = Field['elements'][number];

function writePatch(out: NumberWriter, patch: Patch): void {
  out.numbers([...patch.min, ...patch.max, patch.element, Number(patch.isCut)]);
  out.list(patch.polygons, (polygon) => out.points(polygon));
  out.list(patch.simplices, ({ corners, bends }) => {
    out.points(corners);
    out.list(bends, (bend) => out.points(bend && [bend]));
  });
}

const readPatch = (from: NumberReader): Patch => ({
  min: from.point(),
  max: from.point(),
  element: from.number() | 0,
  isCut: from.number() === 1,
  polygons: from.optionalList(() => from.points()),
  simplices: from.optionalList(() => ({
    corners: from.points(),
    bends: from.optionalList(() => from.points().at(0)),
  })),
});

function writeWall(out: NumberWriter, { patch, body, facets }: Wall): void {
  out.numbers([patch, body]);
  out.list(facets, ({ degree, nodes }) => {
    out.number(degree);
    out.points(nodes);
  });
}

const readWall = (from: NumberReader): Wall => ({
  patch: from.number() | 0,
  body: from.number() | 0,
  facets: from.list(() => ({ degree: from.number() | 0, nodes: from.points() })),
});

function writeElement(out: NumberWriter, { space, coefficients, wallUnits }: Element): void {
  const kind = (space.kind === 'tensor' ? KIND.tensor : 0) | (wallUnits ? KIND.wallLaw : 0);
  out.numbers([kind, space.degree, ...space.frame.origin]);
  out.points(space.frame.matrix);
  if (wallUnits) out.numbers(wallUnits);
  out.numbers(coefficients);
}

function readElement(from: NumberReader, variables: number): Element {
  const kind = from.number();
  const space: PolynomialSpace = {
    kind: kind & KIND.tensor ? 'tensor' : 'total',
    degree: from.number() | 0,
    frame: { origin: from.point(), matrix: from.points() },
  };
  const size = exponents(space).length;
  if (!(kind & KIND.wallLaw)) return { space, coefficients: from.numbers(variables * size) };
  return { space, wallUnits: from.numbers(size), coefficients: from.numbers(2 * variables * size) };
}

/** A list, a few items at a time. */
function* piecesOf<T>(
  items: readonly T[],
  write: (out: NumberWriter, item: T) => void,
): Generator<Uint8Array> {
  const out = new NumberWriter();
  for (let first = 0; first < items.length; first += ITEMS_AT_ONCE) {
    for (const item of items.slice(first, first + ITEMS_AT_ONCE)) write(out, item);
    yield out.take();
  }
}

/** Each rank gives its own part. */
export function writeField(path: string, { patches, walls, elements, ...rest }: Field): void {
  const json = JSON.stringify(rest satisfies Header);
  // Padded, so that the doubles can be read in place.
  const text = Buffer.from(json + ' '.repeat(-(HEADER_AT + Buffer.byteLength(json)) & 7));
  const start = Buffer.alloc(HEADER_AT);
  start.write(MAGIC);
  start.writeUInt32LE(VERSION, VERSION_AT);
  start.writeUInt32LE(text.length, HEADER_LENGTH_AT);
  const [firstPatch, firstElement] = [patches, elements].map(({ length }) => ranks.before(length));
  let checksum: number | undefined;
  const watch = (content: Content): void => {
    checksum =
      checksum === undefined ? crc32(start.subarray(HEADER_LENGTH_AT)) : crc32(content, checksum);
  };
  const write = (file: SharedFile): void => {
    const addList = <T>(items: T[], writeItem: (out: NumberWriter, item: T) => void): void => {
      file.addOnce(new Uint8Array(Float64Array.of(ranks.sum(items.length)).buffer));
      file.add(piecesOf(items, writeItem));
    };
    file.addOnce(start);
    file.addOnce(text);
    addList(patches, (out, patch) =>
      writePatch(out, { ...patch, element: firstElement + patch.element }),
    );
    addList(walls, (out, wall) => writeWall(out, { ...wall, patch: firstPatch + wall.patch }));
    addList(elements, writeElement);
    start.writeUInt32LE(checksum ?? 0, CHECKSUM_AT);
    file.amend(0, start);
  };
  writeShared(path, write, { watch });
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
  if (file.readUInt32LE(VERSION_AT) < VERSION)
    refuse(path, 'was written by an older version of Cutwater; run its case again');
  if (file.readUInt32LE(CHECKSUM_AT) !== crc32(file.subarray(HEADER_LENGTH_AT)))
    refuse(path, 'is damaged or cut short');
  const headerEnd = HEADER_AT + file.readUInt32LE(HEADER_LENGTH_AT);
  const header = JSON.parse(file.toString('utf8', HEADER_AT, headerEnd)) as Header;
  const from = new NumberReader(file.subarray(headerEnd), header.domain.min.length);
  return {
    ...header,
    patches: from.list(() => readPatch(from)),
    walls: from.list(() => readWall(from)),
    elements: from.list(() => readElement(from, variablesOf(header))),
  };
}
