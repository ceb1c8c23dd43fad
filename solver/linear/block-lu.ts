import type { Phase } from '../parallel/team.ts';
import { BlockMatrix, type BlockVector } from './block-matrix.ts';
import type { Elimination } from './elimination.ts';
import type { BlockAlgebra, JobList } from './jobs.ts';

/**
 * Crout's factorisation of a block matrix, in place, complete or not. The upper factor has a unit
 * diagonal, and the diagonal of the lower one is kept inverted.
 */
export class BlockLu {
  private readonly algebra: BlockAlgebra;
  private readonly sizes: readonly number[];
  private readonly elimination: Elimination;
  private readonly matrix: BlockMatrix;
  /** For each row, its columns before and after the diagonal in order, and their blocks. */
  private readonly rows: Record<'earlier' | 'later' | 'lower' | 'upper', number[]>[];

  constructor(
    algebra: BlockAlgebra,
    matrix: BlockMatrix,
    sizes: readonly number[],
    elimination: Elimination,
  ) {
    this.algebra = algebra;
    this.matrix = matrix;
    this.sizes = sizes;
    this.elimination = elimination;
    const { stages, later } = elimination;
    const earlier = sizes.map((): number[] => []);
    for (const k of stages.flat()) for (const i of later[k]) earlier[i].push(k);
    const isFill = (i: number, j: number): boolean => !matrix.pattern[i].includes(j);
    const fill = new BlockMatrix(
      algebra,
      earlier.map((row, i) => [...row, ...later[i]].filter((j) => isFill(i, j))),
      sizes,
    );
    this.rows = earlier.map((row, i) => {
      const block = (j: number): number => (isFill(i, j) ? fill : matrix).at(i, j);
      return { earlier: row, later: later[i], lower: row.map(block), upper: later[i].map(block) };
    });
  }

  factor(): Phase[] {
    return this.elimination.stages.map((stage) =>
      this.algebra.phase((jobs) => this.factorRows(jobs, stage)),
    );
  }

  private factorRows(jobs: JobList, stage: readonly number[]): void {
    const { algebra, sizes, matrix } = this;
    const heights = sizes.map((size) => algebra.height(size));
    const updates = new Array<number[] | undefined>(sizes.length).fill(undefined);
    for (const i of stage) {
      const thread = this.elimination.threadOf[i];
      const { earlier, later, lower, upper } = this.rows[i];
      const [rows, diagonal, spare] = [sizes[i], matrix.at(i, i), algebra.spare[thread]];
      for (const j of [...earlier, i, ...later]) updates[j] = [];
      earlier.forEach((k, slot) => {
        const pivot = this.rows[k];
        for (let n = 0; n < pivot.later.length; n++)
          updates[pivot.later[n]]?.push(lower[slot], pivot.upper[n], sizes[k], heights[k]);
      });
      const reduce = (j: number, block: number, target: number): void => {
        const terms = updates[j] ?? [];
        const source = matrix.pattern[i].includes(j) ? block : undefined;
        const inverts = j === i;
        jobs.add(thread, {
          target,
          source,
          rows,
          columns: sizes[j],
          terms,
          subtracts: true,
          inverts,
        });
      };
      const normalise = [diagonal, spare, rows, heights[i]];
      earlier.forEach((k, slot) => updates[k]?.length && reduce(k, lower[slot], lower[slot]));
      reduce(i, diagonal, diagonal);
      later.forEach((j, slot) => {
        reduce(j, upper[slot], spare);
        jobs.add(thread, { target: upper[slot], rows, columns: sizes[j], terms: normalise });
      });
      for (const j of [...earlier, i, ...later]) updates[j] = undefined;
    }
  }

  /** result = (LU)⁻¹ (right - the terms that `less` gives for each row). */
  solve(right: BlockVector, result: BlockVector, less?: (i: number) => number[]): Phase[] {
    const { algebra, sizes, matrix } = this;
    const { stages, threadOf } = this.elimination;
    const termsOf = (columns: number[], blocks: number[], terms: number[] = []): number[] => {
      columns.forEach((j, slot) => terms.push(blocks[slot], result.at(j), sizes[j], 0));
      return terms;
    };
    const forward = (jobs: JobList, i: number): void => {
      const [thread, rows] = [threadOf[i], sizes[i]];
      const spare = algebra.spare[thread];
      const terms = termsOf(this.rows[i].earlier, this.rows[i].lower, less?.(i));
      jobs.add(thread, { target: spare, source: right.at(i), rows, terms, subtracts: true });
      jobs.add(thread, { target: result.at(i), rows, terms: [matrix.at(i, i), spare, rows, 0] });
    };
    const backward = (jobs: JobList, i: number): void => {
      const [target, terms] = [result.at(i), termsOf(this.rows[i].later, this.rows[i].upper)];
      jobs.add(threadOf[i], { target, source: target, rows: sizes[i], terms, subtracts: true });
    };
    return [
      ...stages.map((stage) => algebra.phase((jobs) => stage.forEach((i) => forward(jobs, i)))),
      ...stages
        .toReversed()
        .map((stage) =>
          algebra.phase((jobs) => stage.toReversed().forEach((i) => backward(jobs, i))),
        ),
    ];
  }
}
