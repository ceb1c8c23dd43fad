import { range } from '../numerics/arrays.ts';
import { centre, extent, type Point } from '../numerics/space.ts';
import type { FlatPatch } from './mesh.ts';
import type { Tree } from './tree.ts';

/**
 * Divides the faces of an octree into triangles that meet corner to corner, at hanging nodes too.
 * Diagonals alternate, so that the pattern is its own mirror image.
 */
export function treeFacets(tree: Tree): (patch: FlatPatch) => Point[][] {
  const leaves = tree.leaves();
  const depth = leaves.reduce((most, { level }) => Math.max(most, level), 0);
  const counts = tree.shape.map((count) => count * 2 ** depth);
  const sides = extent(tree.domain);
  const linesOf = (point: Point): number[] =>
    point.map((x, k) => Math.round(((x - tree.domain.min[k]) / sides[k]) * counts[k]));
  const pointAt = (lines: number[]): Point => lines.map((i, k) => tree.coordinate(k, depth, i));
  const keyOf = (lines: number[]): string =>
    lines.map((i, k) => (tree.periodic[k] ? i % counts[k] : i)).join();
  const nodes = new Set<string>();
  for (const { index, level } of leaves) {
    for (const corner of range(8))
      nodes.add(keyOf(index.map((i, k) => (i + ((corner >> k) & 1)) * 2 ** (depth - level))));
  }

  /** From a up to b, without b. */
  function path(a: number[], b: number[]): number[][] {
    const middle = a.map((i, k) => (i + b[k]) / 2);
    return nodes.has(keyOf(middle)) ? [...path(a, middle), ...path(middle, b)] : [a];
  }

  return (patch) => {
    const [low, high] = [linesOf(patch.min), linesOf(patch.max)];
    const [u, v] = (patch.sign > 0 ? [1, 2] : [2, 1]).map((turn) => (patch.axis + turn) % 3);
    const corners = [low, low.with(u, high[u]), high, low.with(v, high[v])];
    const ring = corners.flatMap((corner, i) => path(corner, corners[(i + 1) % 4])).map(pointAt);
    if (ring.length > 4) return ring.map((a, i) => [centre(patch), a, ring[(i + 1) % ring.length]]);
    const first = ((low[u] + low[v]) / (high[u] - low[u])) % 2;
    return [1, 2].map((i) => [0, i, i + 1].map((corner) => ring[(first + corner) % 4]));
  };
}
