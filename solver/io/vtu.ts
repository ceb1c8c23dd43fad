import { closeSync, openSync, writeSync } from 'node:fs';
import type { Point } from '../numerics/space.ts';
import type { Layout } from '../post/field.ts';
import { subdivisions, tessellate } from '../post/tessellate.ts';

/** Named scalars and vectors at a point of the patch with this number. Null ones are left out. */
export type PointData = (patch: number, point: Point) => Record<string, number | number[] | null>;

/** VTK's line, triangle, quadrilateral and hexahedron, by their number of points. */
const CELL_TYPES: Record<number, number> = { 2: 3, 3: 5, 4: 9, 8: 12 };

function pushInSpace(list: number[], vector: readonly number[]): void {
  for (let k = 0; k < 3; k++) list.push(k < vector.length ? vector[k] : 0);
}

function dataArray(
  name: string,
  values: Float64Array | Int32Array | Uint8Array,
  components = 1,
): string {
  const type = values.constructor.name.replace('Array', '').replace('Uint', 'UInt');
  const bytes = Buffer.concat([
    new Uint8Array(Uint32Array.of(values.byteLength).buffer),
    new Uint8Array(values.buffer),
  ]);
  const attributes = `type="${type}" Name="${name}" NumberOfComponents="${components}" format="binary"`;
  return `<DataArray ${attributes}>${bytes.toString('base64')}</DataArray>\n`;
}

/** Writes a VTK unstructured grid in which each cell is divided `detail` times along each axis. */
export function writeVtu(
  path: string,
  { patches, domain }: Layout,
  detail: number,
  dataAt: PointData,
): void {
  const count = subdivisions(detail, patches.length, domain.min.length);
  const [points, connectivity, offsets, types, elements]: number[][] = [[], [], [], [], []];
  const data: Record<string, number[]> = {};
  patches.forEach((patch, index) => {
    const tiles = tessellate(patch, count);
    const first = points.length / 3;
    for (const point of tiles.points) {
      pushInSpace(points, point);
      const values = dataAt(index, point);
      for (const name in values) {
        const value = values[name];
        if (typeof value === 'number') (data[name] ??= []).push(value);
        else if (value) pushInSpace((data[name] ??= []), value);
      }
    }
    for (const cell of tiles.cells) {
      offsets.push(connectivity.push(...cell.map((corner) => first + corner)));
      types.push(CELL_TYPES[cell.length]);
      elements.push(patch.element);
    }
  });

  const pointCount = points.length / 3;
  const file = openSync(path, 'w');
  const write = (text: string): void => void writeSync(file, text);
  try {
    write('<?xml version="1.0"?>\n');
    write(
      '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n',
    );
    write(
      `<UnstructuredGrid>\n<Piece NumberOfPoints="${pointCount}" NumberOfCells="${types.length}">\n`,
    );
    write(`<Points>\n${dataArray('points', new Float64Array(points), 3)}</Points>\n<Cells>\n`);
    write(dataArray('connectivity', new Int32Array(connectivity)));
    write(dataArray('offsets', new Int32Array(offsets)));
    write(dataArray('types', new Uint8Array(types)));
    write('</Cells>\n<PointData>\n');
    for (const [name, values] of Object.entries(data))
      write(dataArray(name, new Float64Array(values), values.length / pointCount));
    write(
      `</PointData>\n<CellData>\n${dataArray('element', new Int32Array(elements))}</CellData>\n`,
    );
    write('</Piece>\n</UnstructuredGrid>\n</VTKFile>\n');
  } finally {
    closeSync(file);
  }
}
