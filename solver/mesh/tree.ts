import { refuse } from '../errors/input-error.ts';
import { multiIndices, product } from '../numerics/arrays.ts';
import type { Box } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';

export const MAX_CELLS = 400_000;
/** Each rank holds the whole tree. */
const MAX_SHARED_CELLS = 4_000_000;

export function checkCellCount(count: number): void {
  const most = Math.min(ranks.count * MAX_CELLS, MAX_SHARED_CELLS);
  if (count <= most) return;
  refuse(
    'mesh',
    `would have more than ${most} cells; lower the Reynolds number, the resolution or mesh.cells, or raise mesh.wallSize`,
  );
}

export interface Cell extends Box {
  level: number;
  /** Among all the cells that its level could have. */
  index: number[];
  /** The first axis runs fastest. */
  children?: Cell[];
}

/** A block of root cells, from `from` up to but not including `to`. */
export interface RootBlock {
  from: number[];
  to: number[];
}

/** Whether a cell is too large. A demand that spares a cell must spare its children too. */
export type Demand = (cell: Box) => boolean;

/** A grid of root cells, each a binary tree, quadtree or octree. */
export class Tree {
  readonly domain: Box;
  readonly shape: number[];
  readonly periodic: boolean[];
  private readonly roots: Cell[];
  private readonly childOffsets: number[][];
  private count: number;

  constructor(domain: Box, shape: number[], periodic: boolean[]) {
    this.domain = domain;
    this.shape = shape;
    this.periodic = periodic;
    this.count = product(shape);
    checkCellCount(this.count);
    this.childOffsets = multiIndices(shape.map(() => 2));
    this.roots = multiIndices(shape).map((index) => this.makeCell(0, index));
  }

  get allRoots(): RootBlock {
    return { from: this.shape.map(() => 0), to: this.shape };
  }

  /** The same number from every level that has this grid line, so that neighbours match exactly. */
  coordinate(axis: number, level: number, line: number): number {
    const fraction = line / 2 ** level / this.shape[axis];
    const { min, max } = this.domain;
    return fraction === 1 ? max[axis] : min[axis] + fraction * (max[axis] - min[axis]);
  }

  /** Refines until no demand is left, and then until neighbours differ by at most one level. */
  refine(demands: readonly Demand[]): void {
    const descend = (cell: Cell, candidates: readonly Demand[]): void => {
      const unmet = candidates.filter((demand) => demand(cell));
      if (unmet.length > 0) for (const child of this.split(cell)) descend(child, unmet);
    };
    for (const root of this.roots) descend(root, demands);
    const pending = this.leaves().filter((cell) => cell.level > 1);
    for (let cell = pending.pop(); cell; cell = pending.pop()) {
      for (let side = 0; side < 2 * this.shape.length; side++) {
        const other = this.neighbour(cell, side);
        if (other && other.level < cell.level - 1) pending.push(cell, ...this.split(other));
      }
    }
  }

  /** The cell of the same level across a side, or the coarser leaf there. */
  neighbour(cell: Cell, side: number): Cell | undefined {
    const axis = side >> 1;
    const count = this.shape[axis] * 2 ** cell.level;
    const line = cell.index[axis] + (side & 1 ? 1 : -1);
    if ((line < 0 || line >= count) && !this.periodic[axis]) return undefined;
    const index = cell.index.with(axis, (line + count) % count);
    let found = this.root(index.map((i) => Math.floor(i / 2 ** cell.level)));
    while (found.children && found.level < cell.level) {
      const span = 2 ** (cell.level - found.level - 1);
      found =
        found.children[
          index.reduce((child, i, k) => child + (Math.floor(i / span) % 2) * 2 ** k, 0)
        ];
    }
    return found;
  }

  root(index: readonly number[]): Cell {
    return this.roots[index.reduceRight((flat, i, k) => flat * this.shape[k] + i, 0)];
  }

  /** The two halves of a block across its longest axis, or nothing for a single cell. */
  halve({ from, to }: RootBlock): { axis: number; line: number; halves: RootBlock[] } | undefined {
    const counts = to.map((end, k) => end - from[k]);
    const axis = counts.lastIndexOf(Math.max(...counts));
    if (counts[axis] === 1) return undefined;
    const line = from[axis] + (counts[axis] >> 1);
    return {
      axis,
      line,
      halves: [
        { from, to: to.with(axis, line) },
        { from: from.with(axis, line), to },
      ],
    };
  }

  /** Along a Z-order curve, so that any run of them is compact. */
  leaves(): Cell[] {
    const leaves: Cell[] = [];
    const visitCell = (cell: Cell): void =>
      void (cell.children ? cell.children.forEach(visitCell) : leaves.push(cell));
    const visitBlock = (block: RootBlock): void => {
      const cut = this.halve(block);
      if (cut) cut.halves.forEach(visitBlock);
      else visitCell(this.root(block.from));
    };
    visitBlock(this.allRoots);
    return leaves;
  }

  private makeCell(level: number, index: number[]): Cell {
    const min = index.map((i, k) => this.coordinate(k, level, i));
    const max = index.map((i, k) => this.coordinate(k, level, i + 1));
    if (min.some((low, k) => max[k] - low <= 1e-10 * Math.abs(low))) {
      refuse('mesh', 'its cells would be too small for their distance from the origin');
    }
    return { level, index, min, max };
  }

  private split(cell: Cell): Cell[] {
    this.count += this.childOffsets.length - 1;
    checkCellCount(this.count);
    const childIndex = (offset: number[]): number[] => cell.index.map((i, k) => 2 * i + offset[k]);
    return (cell.children = this.childOffsets.map((offset) =>
      this.makeCell(cell.level + 1, childIndex(offset)),
    ));
  }
}
