import { writeFileSync } from 'node:fs';
import { ranks } from '../parallel/ranks.ts';
import { columnsOf, type Grid, type PointData } from '../post/grid.ts';
import type { Layout } from '../post/layout.ts';
import { escaped } from './markup.ts';
import { writeShared } from './shared-file.ts';

/** By dimension and number of points: VTK's line, triangle, quadrilateral, tetrahedron and hexahedron. */
const CELL_TYPES: Record<number, Record<number, number>> = {
  1: { 2: 3 },
  2: { 3: 5, 4: 9 },
  3: { 4: 10, 8: 12 },
};

interface DataArray {
  name: string;
  values: Float64Array | Float32Array | Int32Array | Uint8Array;
  components?: number;
}

function arrayText({ name, values, components = 1 }: DataArray): string {
  const type = values.constructor.name.replace('Array', '').replace('Uint', 'UInt');
  const bytes = Buffer.concat([
    new Uint8Array(Uint32Array.of(values.byteLength).buffer),
    new Uint8Array(values.buffer),
  ]);
  const attributes = `type="${type}" Name="${name}" NumberOfComponents="${components}" format="binary"`;
  return `<DataArray ${attributes}>${bytes.toString('base64')}</DataArray>\n`;
}

function* pieceText(
  counts: Record<string, number>,
  sections: Record<string, DataArray[]>,
): Generator<string> {
  const sizes = Object.entries(counts).map(([name, count]) => `NumberOf${name}="${count}"`);
  yield `<Piece ${sizes.join(' ')}>\n`;
  for (const [section, arrays] of Object.entries(sections)) {
    yield `<${section}>\n`;
    for (const array of arrays) yield arrayText(array);
    yield `</${section}>\n`;
  }
  yield '</Piece>\n';
}

/** With a piece for each rank. */
function writeXml(path: string, type: string, ...piece: Parameters<typeof pieceText>): void {
  writeShared(path, (file) => {
    file.addOnce('<?xml version="1.0"?>\n');
    file.addOnce(
      `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n<${type}>\n`,
    );
    file.add(pieceText(...piece));
    file.addOnce(`</${type}>\n</VTKFile>\n`);
  });
}

function coordinates({ points }: Grid): DataArray {
  const values = new Float64Array(3 * points.length);
  points.forEach((point, i) => {
    for (let k = 0; k < point.length; k++) values[3 * i + k] = point[k];
  });
  return { name: 'points', values, components: 3 };
}

const topology = ({ corners, ends }: Grid): DataArray[] => [
  { name: 'connectivity', values: new Int32Array(corners) },
  { name: 'offsets', values: new Int32Array(ends) },
];

/** Writes a VTK unstructured grid of the fluid, with the number of each cell's element. */
export function writeVtu(path: string, layout: Layout, grid: Grid, dataAt: PointData): void {
  const { points, patches, corners, ends, dimension } = grid;
  const types = new Uint8Array(ends.length);
  const elements = new Int32Array(ends.length);
  const first = ranks.before((layout.patches.at(-1)?.element ?? -1) + 1);
  ends.forEach((end, cell) => {
    types[cell] = CELL_TYPES[dimension][end - (cell === 0 ? 0 : ends[cell - 1])];
    elements[cell] = first + layout.patches[patches[corners[end - 1]]].element;
  });
  writeXml(
    path,
    'UnstructuredGrid',
    { Points: points.length, Cells: ends.length },
    {
      Points: [coordinates(grid)],
      Cells: [...topology(grid), { name: 'types', values: types }],
      PointData: columnsOf(grid, dataAt),
      CellData: [{ name: 'element', values: elements }],
    },
  );
}

/** Writes a grid of lines or polygons as VTK polygonal data. */
export function writeVtp(path: string, grid: Grid, dataAt: PointData): void {
  const kind = grid.dimension === 1 ? 'Lines' : 'Polys';
  writeXml(
    path,
    'PolyData',
    { Points: grid.points.length, [kind]: grid.ends.length },
    { Points: [coordinates(grid)], [kind]: topology(grid), PointData: columnsOf(grid, dataAt) },
  );
}

/** Writes ParaView's list of files in time. Their paths start from its own folder. */
export function writePvd(path: string, members: readonly { time: number; file: string }[]): void {
  const lines = [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
    '<Collection>',
    ...members.map(
      ({ time, file }) => `<DataSet timestep="${time}" part="0" file="${escaped(file)}"/>`,
    ),
    '</Collection>',
    '</VTKFile>\n',
  ];
  writeFileSync(path, lines.join('\n'));
}
