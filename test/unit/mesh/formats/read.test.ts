import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../solver/errors/input-error.ts';
import type { CellMesh } from '../../../../solver/mesh/cell-mesh.ts';
import { MAX_MESH_BYTES, readMeshFile } from '../../../../solver/mesh/formats/index.ts';
import { backgroundOf } from '../../../../solver/mesh/unstructured/background.ts';
import { chunks, range } from '../../../../solver/numerics/arrays.ts';
import { OPTIONS, randomNumbers, volumeOf } from '../unstructured/meshes.ts';
import { gmshFile, readContent, type Sample } from './writers.ts';

const numbers = (text: string) => text.split(' ').map(Number);

/** A square and a triangle at z = 3, with one node that nothing uses. */
const HOUSE: Sample = {
  nodes: chunks(numbers('10 0 0 3 7 1 0 3 300 1 1 3 4 0 1 3 55 0.5 1.5 3 99 8 8 8'), 4),
  elements: [
    { type: 1, dimension: 1, groups: [9, 1], tags: [10, 7] },
    { type: 1, dimension: 1, groups: [9, 2], tags: [300, 55] },
    { type: 1, dimension: 1, groups: [9], tags: [55, 4] },
    { type: 1, dimension: 1, groups: [], tags: [4, 10] },
    { type: 3, dimension: 2, groups: [1, 5], tags: [10, 7, 300, 4] },
    { type: 2, dimension: 2, groups: [1], tags: [4, 300, 55] },
  ],
  names: [
    [1, 1, 'côté bas'],
    [2, 2, 'not a boundary'],
  ],
};

const HOUSE_MESH: CellMesh = {
  dimension: 2,
  nodes: chunks(numbers('0 0 1 0 1 1 0 1 0.5 1.5'), 2),
  cells: [
    { shape: 'quadrilateral', corners: [0, 1, 2, 3] },
    { shape: 'triangle', corners: [3, 2, 4] },
  ],
  middles: new Map(),
  names: new Map(Object.entries({ '0 1': 'côté bas', '2 4': '2', '3 4': '9' })),
};

const HOUSE_SU2 = `% A house
NDIME= 2
NPOIN= 5 5
0 0 0
1 0 1
1 1
0 1
0.5 1.5
NELEM=2
9 0 1 2 3 0
5 3 2 4
NMARK = 3
MARKER_TAG= côté bas
MARKER_ELEMS= 1
3 0 1
MARKER_TAG= 2
MARKER_ELEMS= 1
3 2 4
MARKER_TAG=9
MARKER_ELEMS= 1
3 4 3
FFD_NBOX= 1
FFD_CORNER_POINTS= 1
0.5 0.5
`;

const text22 = gmshFile(HOUSE, '2.2', 'text').toString();
const text41 = gmshFile(HOUSE, '4.1', 'text').toString();

describe.each(['2.2', '4.1'] as const)('Gmsh %s', (version) => {
  test.each(['text', 'little-endian', 'big-endian'] as const)('is read as %s', (encoding) => {
    expect(readContent(gmshFile(HOUSE, version, encoding))).toEqual(HOUSE_MESH);
  });

  test.each(['text', 'little-endian'] as const)('damaged %s is read or refused', (encoding) => {
    const whole = gmshFile(HOUSE, version, encoding);
    for (let end = 1; end < whole.indexOf('$EndElements'); end += 5)
      expect(() => readContent(whole.subarray(0, end))).toThrow(InputError);
    const random = randomNumbers(1);
    for (let trial = 0; trial < 200; trial++) {
      const damaged = whole.with(Math.floor(random() * whole.length), 256 * random());
      try {
        backgroundOf(readContent(damaged), OPTIONS);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
});

describe.each([
  ['Gmsh 2.2', text22],
  ['Gmsh 4.1', text41],
  ['SU2', HOUSE_SU2],
])('%s gives the same mesh', (_, text) => {
  const data = /^[\d .]+$/gm;
  test.each<[string, string | Buffer]>([
    ['as it is', text],
    ['with CRLF and a mark', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['with CR', text.replaceAll('\n', '\r')],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in a Windows code page', Buffer.from(text, 'latin1')],
    ['with tabs', text.replace(data, (line) => `\t${line.replaceAll(' ', '\t ')} `)],
    ['with blank lines and no last break', `\n${text.replaceAll('\n', '\n \n').trim()}`],
    ['with comments', `# mine\n${text.replace(data, '$& % note\n// more')}`],
    ['with Fortran exponents', text.replace('0.5 1.5', '+.5d0 0.15D+01')],
  ])('%s', (_, content) => expect(readContent(content)).toEqual(HOUSE_MESH));
});

/** The nodes of Gmsh's reference cells, in its order, with each coordinate doubled as a digit. */
const REFERENCE_CELLS: [types: number[], counts: number[], volume: number, nodes: string][] = [
  [[2, 9], [3, 6], 2, '000 200 020 100 110 010'],
  [[3, 16, 10], [4, 8, 9], 4, '000 200 220 020 100 210 120 010 110'],
  [[4, 11], [4, 10], 4 / 3, '000 200 020 002 100 110 010 001 011 101'],
  [
    [5, 17, 12],
    [8, 20, 27],
    8,
    '000 200 220 020 002 202 222 022 100 010 001 210 201 120 221 021 102 012 212 122 110 101 011 211 121 112 111',
  ],
  [
    [6, 18, 13],
    [6, 15, 18],
    4,
    '000 200 020 002 202 022 100 010 001 110 201 021 102 012 112 101 011 111',
  ],
  [[7, 19, 14], [5, 13, 14], 8 / 3, '000 200 220 020 002 100 010 001 210 101 120 111 011 110'],
];

test.each(REFERENCE_CELLS)(
  'Gmsh types %j have their nodes in place',
  (types, counts, volume, text) => {
    const places = text.split(' ').map((word) => [...word].map(Number));
    const dimension = places.some(([, , z]) => z > 0) ? 3 : 2;
    types.forEach((type, i) => {
      // A shear keeps volume, and a quadratic one is what the middles can follow exactly.
      const nodes = places.map(([x, y, z], n) => [n + 1, x + (i > 0 ? 0.1 * y * y : 0), y, z]);
      const tags = range(counts[i]).map((n) => n + 1);
      const sample = { nodes, elements: [{ type, dimension, groups: [], tags }], names: [] };
      const mesh = readContent(gmshFile(sample, '4.1', 'text'));
      expect(mesh.middles.size).toBe(Math.min(counts[i], 26) - counts[0]);
      for (const [key, [, ...rest]] of mesh.middles) {
        const ends = numbers(key).map((node) => mesh.nodes[node]);
        rest.forEach((x, k) =>
          expect(x * ends.length).toBe(ends.reduce((s, at) => s + at[k + 1], 0)),
        );
      }
      expect(volumeOf(backgroundOf(mesh, OPTIONS))).toBeCloseTo(volume, 12);
    });
  },
);

test("SU2's hexahedra, pyramids, tetrahedra and prisms join up", () => {
  const points = '000 200 220 020 002 202 222 022 114 -123 130 132'.split(' ');
  const lines = points.map((word) => word.match(/-?\d/g)?.join(' '));
  const cells = ['12 0 1 2 3 4 5 6 7', '14 4 5 6 7 8', '10 4 7 8 9', '13 2 3 10 6 7 11'];
  const text = ['NDIME= 3', 'NELEM= 4', ...cells, 'NPOIN= 12', ...lines].join('\n');
  const background = backgroundOf(readContent(text), OPTIONS);
  expect(background.faces.filter(({ right }) => right !== undefined)).toHaveLength(3);
  expect(volumeOf(background)).toBeCloseTo(8 + 8 / 3 + 1 + 2, 12);
});

const binary41 = gmshFile(HOUSE, '4.1', 'little-endian');

test.each<[string, string | Buffer, RegExp]>([
  ['nothing', '', /sample: is empty/],
  ['another format', 'solid cube\n', /sample: is neither a Gmsh mesh/],
  ['version 4.0', text41.replace('4.1', '4'), /line 2: version 4.0 .* 4.1 or 2.2/],
  ['a decimal comma', text22.replace('1.5', '1,5'), /line 15: .* "1,5"; use a decimal point/],
  [
    'a short line',
    text22.replace('7 1 0 3', '7 1 0'),
    /line 12: expected a node's z, but found the end/,
  ],
  ['not a number', text22.replace('1.5', 'nan'), /line 15: expected a node's y, but found "nan"/],
  [
    'an absurd count',
    text22.replace('$Nodes\n6', '$Nodes\n9e12'),
    /line 10: declares 9000000000000 nodes/,
  ],
  ['a count too high', text22.replace('$Nodes\n6', '$Nodes\n7'), /line 17: expected node 7 of 7/],
  ['a count too low', text22.replace('$Nodes\n6', '$Nodes\n5'), /line 16: expected \$EndNodes/],
  ['a node given twice', text22.replace('99 8', '55 8'), /line 16: node 55 is defined twice/],
  [
    'a missing node',
    text22.replace('4 300 55', '4 300 56'),
    /line 28: .* node 56, which is not defined/,
  ],
  [
    'third order',
    text22.replace('9 2 2 1 1', '9 21 2 1 1'),
    /line 28: elements of type 21 .* order 1 or 2/,
  ],
  ['a surface', text22.replace('1.5 3', '1.5 4'), /sample: is a surface mesh/],
  [
    'only lines',
    gmshFile({ ...HOUSE, elements: HOUSE.elements.slice(0, 3) }, '4.1', 'text'),
    /has no cells/,
  ],
  [
    'a binary file cut short',
    binary41.subarray(0, binary41.indexOf('$EndNodes') - 9),
    /sample: byte \d+: .* end of the file/,
  ],
  ['two zones', `NZONE= 2\n${HOUSE_SU2}`, /line 1: has 2 zones/],
  ['an SU2 count too low', HOUSE_SU2.replace('NELEM=2', 'NELEM=1'), /line 11: expected a keyword/],
  ['a lost marker', HOUSE_SU2.replace('NMARK = 3', 'NMARK= 4'), /after 3 of its 4 markers/],
])('%s is refused with its place', (_, content, message) => {
  expect(() => readContent(content)).toThrow(message);
});

test('a missing file, a folder and a file beyond the limit are refused', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cutwater-mesh-'));
  const path = join(folder, 'large.msh');
  expect(() => readMeshFile(path)).toThrow(/large.msh: no such file/);
  expect(() => readMeshFile(folder)).toThrow(/is not a file/);
  writeFileSync(path, text22);
  truncateSync(path, MAX_MESH_BYTES + 1);
  expect(() => readMeshFile(path)).toThrow(/larger than the 256 MiB/);
  rmSync(folder, { recursive: true });
});
