import { refuse } from '../../errors/input-error.ts';
import { centroid, formatPoint, type Point } from '../../numerics/space.ts';
import type { CellMesh } from '../cell-mesh.ts';
import { signedVolume } from './measures.ts';
import { pick, TOPOLOGIES } from './shapes.ts';

export type MeshCell = CellMesh['cells'][number];

export interface Side {
  /** In the order whose normal points away from `left`. */
  corners: number[];
  left: number;
  right?: number;
  /** What takes a periodic side from `left` to `right`. */
  shift?: Point;
}

export function refuseCell(nodes: readonly Point[], cell: MeshCell, cause: string): never {
  const place = formatPoint(centroid(pick(nodes, cell.corners)));
  refuse('mesh', `the ${cell.shape} at ${place} ${cause}`);
}

/** A cell's sides with their normals outward, whichever way round its corners are given. */
export function outwardSides(nodes: readonly Point[], cell: MeshCell): number[][] {
  const { shape, corners } = cell;
  if (corners.some((node, i) => corners.indexOf(node) < i))
    refuseCell(nodes, cell, 'is degenerate: it has the same node at two corners');
  const sides = TOPOLOGIES[shape].sides.map((side) => pick(corners, side));
  const apex = nodes[corners[0]];
  const cone = (a: number, b: number, c?: number): number =>
    signedVolume(apex, nodes[a], nodes[b], c === undefined ? undefined : nodes[c]);
  let volume = 0;
  for (const [a, b, c, d] of sides) {
    // A warped side lies midway between its two divisions into triangles.
    if (d === undefined) volume += cone(a, b, c);
    else volume += (cone(a, b, c) + cone(a, c, d) + cone(b, c, d) + cone(b, d, a)) / 2;
  }
  if (volume < 0) for (const side of sides) side.reverse();
  return sides;
}

/** Whether two lists of the same corners run opposite ways. */
function areOpposed(a: readonly number[], b: readonly number[]): boolean {
  if (a.length === 2) return a[0] === b[1];
  const start = b.indexOf(a[0]) + b.length;
  return a.every((node, i) => node === b[(start - i) % b.length]);
}

/** Every side once, from the outward sides of each cell. */
export function connectSides(nodes: readonly Point[], borders: readonly number[][][]): Side[] {
  const sides: Side[] = [];
  // Sides are chained by a hash of their corners, which is several times as fast as a Map.
  const latest = new Int32Array(2 ** Math.ceil(Math.log2(4 * borders.length))).fill(-1);
  const earlier: number[] = [];
  const refuseSide = (corners: number[], cause: string): never =>
    refuse('mesh', `the face at ${formatPoint(centroid(pick(nodes, corners)))} ${cause}`);
  borders.forEach((border, cell) => {
    for (const corners of border) {
      let hash = 0;
      for (const node of corners) hash ^= Math.imul(node + 1, Math.imul(node, 0x9e3779b1) >>> 7);
      hash &= latest.length - 1;
      let found = latest[hash];
      for (; found >= 0; found = earlier[found]) {
        const other = sides[found].corners;
        if (other.length === corners.length && other.every((node) => corners.includes(node))) break;
      }
      if (found < 0) {
        earlier.push(latest[hash]);
        latest[hash] = sides.push({ corners, left: cell, right: undefined }) - 1;
        continue;
      }
      const side = sides[found];
      if (side.right !== undefined)
        refuseSide(corners, 'belongs to more than two cells, so the mesh is not a manifold');
      if (!areOpposed(side.corners, corners))
        refuseSide(corners, 'has both its cells on the same side, so they overlap');
      side.right = cell;
    }
  });
  return sides;
}
