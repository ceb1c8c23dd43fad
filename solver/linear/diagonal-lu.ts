import type { Phase } from '../parallel/team.ts';
import { BlockMatrix, type BlockVector } from './block-matrix.ts';
import { fetchRows, fetchVector, withExchange } from './couriers.ts';
import type { Elimination } from './elimination.ts';
import type { BlockAlgebra, JobList } from './jobs.ts';

/**
 * The incomplete factorisation (D + L) D⁻¹ (D + U), whose L and U are the matrix's own. It is ILU(0)
 * wherever no three nodes all touch, and leaves the matrix whole for products.
 */
export class DiagonalLu {
  private readonly algebra: BlockAlgebra;
  private readonly matrix: BlockMatrix;
  private readonly sizes: readonly number[];
  private readonly elimination: Elimination;
  private readonly earlier: number[][];
  private readonly inverses: BlockMatrix;

  constructor(
    algebra: BlockAlgebra,
    matrix: BlockMatrix,
    sizes: readonly number[],
    elimination: Elimination,
  ) {
    [this.algebra, this.matrix, this.sizes] = [algebra, matrix, sizes];
    this.elimination = elimination;
    this.earlier = elimination.later.map((): number[] => []);
    elimination.later.forEach((row, k) => row.forEach((i) => this.earlier[i].push(k)));
    this.inverses = new BlockMatrix(
      algebra,
      elimination.later.map((_, i) => [i]),
      sizes,
    );
  }

  factor(): Phase[] {
    const { algebra, matrix, inverses, sizes } = this;
    const phases = this.sweep(this.elimination.stages, (jobs, i, thread) => {
      const [rows, target, spare] = [sizes[i], inverses.at(i, i), algebra.spare[thread]];
      let source = matrix.at(i, i);
      for (const k of this.earlier[i]) {
        const inner = [sizes[k], algebra.height(sizes[k])];
        const [normalise, terms] = [
          [inverses.at(k, k), matrix.at(k, i), ...inner],
          [matrix.at(i, k), spare, ...inner],
        ];
        jobs.add(thread, { target: spare, rows: sizes[k], columns: rows, terms: normalise });
        jobs.add(thread, { target, source, rows, columns: rows, terms, subtracts: true });
        source = target;
      }
      jobs.add(thread, { target, source, rows, columns: rows, terms: [], inverts: true });
    });
    return withExchange(phases, this.elimination.halo, (halo) =>
      [matrix, inverses].flatMap((blocks) => fetchRows(halo, blocks)),
    );
  }

  /** result = (LU)⁻¹ (right - the terms that `less` gives for each row). */
  solve(right: BlockVector, result: BlockVector, less?: (i: number) => number[]): Phase[] {
    const { algebra, matrix, inverses, sizes } = this;
    const { stages, later, halo } = this.elimination;
    const forward = this.sweep(stages, (jobs, i, thread) => {
      const [rows, spare] = [sizes[i], algebra.spare[thread]];
      const terms = [...(less?.(i) ?? []), ...matrix.termsOf(i, this.earlier[i], result)];
      jobs.add(thread, { target: spare, source: right.at(i), rows, terms, subtracts: true });
      jobs.add(thread, { target: result.at(i), rows, terms: [inverses.at(i, i), spare, rows, 0] });
    });
    const reversed = stages.map((stage) => stage.toReversed()).reverse();
    const backward = this.sweep(reversed, (jobs, i, thread) => {
      const [rows, spare, target] = [sizes[i], algebra.spare[thread], result.at(i)];
      jobs.add(thread, { target: spare, rows, terms: matrix.termsOf(i, later[i], result) });
      const terms = [inverses.at(i, i), spare, rows, 0];
      jobs.add(thread, { target, source: target, rows, terms, subtracts: true });
    });
    return [forward, backward].flatMap((phases) =>
      withExchange(phases, halo, (shared) => fetchVector(shared, result)),
    );
  }

  private sweep(
    stages: number[][],
    visit: (jobs: JobList, i: number, thread: number) => void,
  ): Phase[] {
    return stages.map((stage) =>
      this.algebra.phase((jobs) =>
        stage.forEach((i) => visit(jobs, i, this.elimination.threadOf[i])),
      ),
    );
  }
}
