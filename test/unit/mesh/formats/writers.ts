import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CellMesh } from '../../../../solver/mesh/cell-mesh.ts';
import { readMeshFile } from '../../../../solver/mesh/formats/index.ts';

export function readContent(content: string | Uint8Array): CellMesh {
  const folder = mkdtempSync(join(tmpdir(), 'cutwater-mesh-'));
  try {
    writeFileSync(join(folder, 'sample'), content);
    return readMeshFile(join(folder, 'sample'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export interface Sample {
  /** Each is a tag and three coordinates. */
  nodes: number[][];
  elements: { type: number; dimension: number; groups: number[]; tags: number[] }[];
  names: [dimension: number, group: number, name: string][];
}

export type Encoding = 'text' | 'little-endian' | 'big-endian';

/** Each letter of `layout` is an integer, a size or a real. The last serves all remaining values. */
function record(encoding: Encoding, layout: string, values: number[]): Buffer {
  if (encoding === 'text') return Buffer.from(`${values.join(' ')}\n`);
  const fields = values.map((value, i) => {
    const letter = layout[Math.min(i, layout.length - 1)];
    const field = Buffer.alloc(letter === 'i' ? 4 : 8);
    if (letter === 'i') field.writeInt32LE(value);
    else if (letter === 's') field.writeBigUInt64LE(BigInt(value));
    else field.writeDoubleLE(value);
    return encoding === 'big-endian' ? field.reverse() : field;
  });
  return Buffer.concat(fields);
}

export function gmshFile(
  { nodes, elements, names }: Sample,
  version: '2.2' | '4.1',
  encoding: Encoding,
): Buffer {
  const isBinary = encoding !== 'text';
  const parts: Buffer[] = [];
  const line = (text: string | number) => parts.push(Buffer.from(`${text}\n`));
  const put = (layout: string, ...values: number[]) => parts.push(record(encoding, layout, values));
  const section = (name: string, write: () => unknown) => {
    line(`$${name}`);
    write();
    line(`${isBinary ? '\n' : ''}$End${name}`);
  };
  section('MeshFormat', () => {
    line(`${version} ${Number(isBinary)} 8`);
    if (isBinary) put('i', 1);
  });
  section('PhysicalNames', () => {
    line(names.length);
    for (const [dimension, group, name] of names) line(`${dimension} ${group} "${name}"`);
  });
  if (version === '2.2') {
    section('Nodes', () => {
      line(nodes.length);
      for (const node of nodes) put('ir', ...node);
    });
    const copies = elements.flatMap(({ type, groups, tags }) =>
      (groups.length > 0 ? groups : [0]).map((group) => ({ type, rest: [group, 1, ...tags] })),
    );
    section('Elements', () => {
      line(copies.length);
      copies.forEach(({ type, rest }, i) =>
        put('i', ...(isBinary ? [type, 1, 2, i + 1] : [i + 1, type, 2]), ...rest),
      );
    });
  } else {
    const sorted = elements.toSorted((a, b) => a.dimension - b.dimension);
    section('Entities', () => {
      put(
        's',
        ...[0, 1, 2, 3].map((d) => sorted.filter(({ dimension }) => dimension === d).length),
      );
      sorted.forEach(({ groups }, i) => {
        const layout = `irrrrrrs${'i'.repeat(groups.length)}s`;
        put(layout, i + 1, 0, 0, 0, 1, 1, 1, groups.length, ...groups, 0);
      });
    });
    section('Nodes', () => {
      put('s', 1, nodes.length, 1, 1000);
      put('iiis', 2, 1, 1, nodes.length);
      for (const [tag] of nodes) put('s', tag);
      for (const [, ...point] of nodes) put('r', ...point, 0.25, 0.75);
    });
    section('Elements', () => {
      put('s', sorted.length, sorted.length, 1, sorted.length);
      sorted.forEach(({ type, dimension, tags }, i) => {
        put('iiis', dimension, i + 1, type, 1);
        put('s', i + 1, ...tags);
      });
    });
  }
  section('NodeData', () => put('r', 1, 2, 3));
  return Buffer.concat(parts);
}
