import { boundingBox, boxGap, type Box } from '../../numerics/space.ts';
import type { CellMesh } from '../cell-mesh.ts';

/** Bodies are cut out of straight cells, so those that meet any of these boxes give up their curves. */
export function straightenNear(mesh: CellMesh, boxes: readonly Box[]): CellMesh {
  if (mesh.middles.size === 0 || boxes.length === 0) return mesh;
  const near = mesh.cells.filter(({ corners }) => {
    const cell = boundingBox(corners.map((node) => mesh.nodes[node]));
    return boxes.some((box) => boxGap(cell, box) === 0);
  });
  const nodes = new Set(near.flatMap(({ corners }) => corners.map(String)));
  const kept = [...mesh.middles].filter(
    ([key]) => !key.split(' ').every((node) => nodes.has(node)),
  );
  return { ...mesh, middles: new Map(kept) };
}
