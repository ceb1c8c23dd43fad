import { boundingBox, contains, type Box, type Point } from '../numerics/space.ts';
import type { Patch } from './field.ts';

const LEAF_SIZE = 4;

/** Returns a function that finds the patches whose cells hold a point. Patches lie along a curve. */
export function patchFinder(patches: readonly Patch[]): (point: Point) => Patch[] {
  interface Branch extends Box {
    parts: (Branch | Patch)[];
  }
  const branch = (list: readonly Patch[]): Branch => {
    const half = list.length >> 1;
    const parts =
      list.length > LEAF_SIZE ? [list.slice(0, half), list.slice(half)].map(branch) : [...list];
    return { ...boundingBox(parts.flatMap(({ min, max }) => [min, max])), parts };
  };
  const root = branch(patches);
  return (point) => {
    const found: Patch[] = [];
    const visit = (node: Branch | Patch): void => {
      if (!contains(node, point)) return;
      if ('parts' in node) node.parts.forEach(visit);
      else found.push(node);
    };
    visit(root);
    return found;
  };
}
