import { refuse } from '../errors/input-error.ts';
import type { Loop } from '../geometry/curve.ts';
import { cutCells } from './cut-cells.ts';
import { findFaces } from './faces.ts';
import { mergeSmallPieces } from './merge.ts';
import type { Element, Face, Mesh } from './mesh.ts';
import type { Tree } from './tree.ts';

/** Cuts the bodies out of a tree, and merges what is too small to stand alone. */
export function buildMesh(tree: Tree, outline: readonly Loop[]): Mesh {
  const cells = cutCells(tree, outline);
  const pieces = [...cells.values()].flat();
  const pieceFaces = findFaces(tree, cells);
  const groups = mergeSmallPieces(pieces, pieceFaces);
  if (groups.length === 0) refuse('bodies', 'they fill the whole domain, and leave no fluid');

  const elementOf = new Int32Array(pieces.length).fill(-1);
  groups.forEach((members, element) => members.forEach((piece) => (elementOf[piece] = element)));
  const elements = groups.map((members): Element => ({
    pieces: members.map((i) => pieces[i]),
    faces: [],
  }));
  const faces: Face[] = [];
  for (const face of pieceFaces) {
    const left = elementOf[face.left];
    const right = face.right === undefined ? undefined : elementOf[face.right];
    if (left < 0 || right === -1 || (left === right && !face.shift)) continue;
    const index = faces.push({ ...face, left, right }) - 1;
    elements[left].faces.push({ face: index, side: 'left' });
    if (right !== undefined) elements[right].faces.push({ face: index, side: 'right' });
  }
  return { dimension: tree.shape.length, domain: tree.domain, elements, faces };
}

/** Which elements can be reached through the fluid from these. */
export function reachableFrom(mesh: Mesh, sources: number[]): Set<number> {
  const reached = new Set(sources);
  for (const element of reached) {
    for (const { face } of mesh.elements[element].faces) {
      const { left, right = left } = mesh.faces[face];
      reached.add(left).add(right);
    }
  }
  return reached;
}
