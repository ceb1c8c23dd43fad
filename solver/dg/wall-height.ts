import type { Element } from '../mesh/mesh.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { extent, type Point } from '../numerics/space.ts';

/** The size of an element's host cell across a wall with this normal. That of a square is its side at any angle. */
export function wallHeight({ pieces: [{ cell }] }: Element, normal: Point): number {
  if (!cell.shape) return 1 / Math.hypot(...extent(cell).map((side, k) => normal[k] / side));
  const heights = cell.shape.edges.flat().map((corner) => innerProduct(corner, normal));
  return Math.max(...heights) - Math.min(...heights);
}
