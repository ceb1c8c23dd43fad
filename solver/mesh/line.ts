import type { Mesh } from './mesh.ts';

/** The ends of a 1D mesh's elements, in order. */
export function nodesOf({ domain, elements }: Mesh): number[] {
  return [domain.min[0], ...elements.map(({ pieces }) => pieces[0].cell.max[0])];
}

/**
 * A 1D mesh with its nodes elsewhere. Moving the nearest node to a jump is the same as dividing the
 * cell there, and merging the smaller part with its neighbour.
 */
export function withNodes(mesh: Mesh, nodes: ArrayLike<number>): Mesh {
  const elements = mesh.elements.map((element, e) => {
    const cell = { min: [nodes[e]], max: [nodes[e + 1]] };
    return { ...element, part: 0, pieces: [{ cell, volume: nodes[e + 1] - nodes[e] }] };
  });
  const faces = mesh.faces.map((face) => {
    const { left, patch } = face;
    if (patch.kind !== 'flat') return face;
    const place = [nodes[patch.sign > 0 ? left + 1 : left]];
    return { ...face, patch: { ...patch, min: place, max: place } };
  });
  return { ...mesh, elements, faces };
}
