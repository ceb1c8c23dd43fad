import type { Mesh } from '../mesh/mesh.ts';
import { range } from '../numerics/arrays.ts';
import { between, type Box } from '../numerics/space.ts';
import { BoxTree } from '../post/box-tree.ts';
import { sizeOf } from '../post/layout.ts';
import type { Region } from './refinement.ts';

/** Of a cell: how far within it its region starts, so as not to touch the neighbours. */
const INSET = 0.01;
/** Of a cell: the size that halves it once. The halves of a moved simplex are not quite halves. */
const HALVED = 0.75;

const regionOf = ({ min, max }: Box, earlier: number): Region => ({
  min: between(min, max, INSET),
  max: between(max, min, INSET),
  size: (HALVED * sizeOf({ min, max })) / 2 ** earlier,
});

/**
 * The regions of a mesh, one for each time that a cell was halved. They are kept, and not read off the
 * cells, since the cells that grading adds would then grow a grading of their own.
 */
export class Halvings {
  private readonly mesh: Mesh;
  private readonly regions: readonly Region[];
  /** For each region, the elements in it, with the size of their cells there. */
  private readonly members: { element: number; size: number }[][];

  constructor(mesh: Mesh, regions: readonly Region[]) {
    [this.mesh, this.regions] = [mesh, regions];
    const cells = mesh.elements.flatMap(({ pieces }, element) =>
      pieces.map(({ cell }) => ({ min: cell.min, max: cell.max, element, size: sizeOf(cell) })),
    );
    const tree = new BoxTree(cells, () => 0);
    this.members = regions.map((region) => tree.meeting(region).map((i) => cells[i]));
  }

  /** The elements that lie in any. */
  refined(): Set<number> {
    return new Set(this.members.flatMap((list) => list.map(({ element }) => element)));
  }

  /** The regions after each element has asked for so many halvings, or for -1. Cells join only if all agree. */
  after(halvings: readonly number[]): { regions: Region[]; added: number; freed: Set<number> } {
    const freed = new Set<number>();
    const kept = this.regions.filter((region, i) => {
      const isSpare = this.members[i].every(
        ({ element, size }) => halvings[element] < 0 && size > region.size / 2,
      );
      if (isSpare) for (const { element } of this.members[i]) freed.add(element);
      return !isSpare;
    });
    const asked = this.mesh.elements.flatMap(({ pieces }, e) => {
      if (halvings[e] <= 0) return [];
      const host = sizeOf(pieces[0].cell);
      return pieces
        .filter(({ cell }) => sizeOf(cell) > HALVED * host)
        .flatMap(({ cell }) => range(halvings[e]).map((earlier) => regionOf(cell, earlier)));
    });
    const all = new Map(
      [...kept, ...asked].map((region) => [`${region.min} ${region.max} ${region.size}`, region]),
    );
    return { regions: [...all.values()], added: all.size - kept.length, freed };
  }
}
