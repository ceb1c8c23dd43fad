import { range } from '../numerics/arrays.ts';
import type { Phase } from '../parallel/team.ts';
import { BlockMatrix, type BlockVector } from './block-matrix.ts';
import { fetchRows, fetchVector, withExchange } from './couriers.ts';
import type { Elimination } from './elimination.ts';
import type { BlockAlgebra, JobList } from './jobs.ts';

/** A row's columns before and after the diagonal in order, and the positions of its blocks. */
interface Row extends Record<'earlier' | 'later' | 'lower' | 'upper', number[]> {
  diagonal: number;
}

/**
 * Crout's factorisation of a block matrix, complete or not. The upper factor has a unit diagonal, and
 * the diagonal of the lower one is kept inverted. It takes the matrix's place, unless it is of patches.
 */
export class BlockLu {
  private readonly algebra: BlockAlgebra;
  private readonly elimination: Elimination;
  private readonly matrix: BlockMatrix;
  /** For each row, its node in the matrix and its size. */
  private readonly nodes: number[];
  private readonly sizes: number[];
  private readonly rows: Row[];

  constructor(
    algebra: BlockAlgebra,
    matrix: BlockMatrix,
    sizes: readonly number[],
    elimination: Elimination,
  ) {
    const { stages, later, copies, halo } = elimination;
    this.algebra = algebra;
    this.matrix = matrix;
    this.elimination = elimination;
    this.nodes = later.map((_, i) => copies?.[i].node ?? i);
    this.sizes = this.nodes.map((node) => sizes[node]);
    const earlier = later.map((): number[] => []);
    const ghosts = range(later.length).slice(halo?.own ?? later.length);
    for (const k of [...ghosts, ...stages.flat()]) for (const i of later[k]) earlier[i].push(k);
    const changes = (i: number, j: number): boolean =>
      !earlier[i].includes(j) || earlier[i].some((k) => later[k].includes(j));
    const needsRoom = (i: number, j: number): boolean =>
      this.original(i, j) === undefined || (copies !== undefined && changes(i, j));
    const room = new BlockMatrix(
      algebra,
      earlier.map((row, i) => [...row, i, ...later[i]].filter((j) => needsRoom(i, j))),
      this.sizes,
    );
    this.rows = earlier.map((row, i) => {
      const block = (j: number): number => room.find(i, j) ?? (this.original(i, j) as number);
      return {
        earlier: row,
        later: later[i],
        lower: row.map(block),
        upper: later[i].map(block),
        diagonal: block(i),
      };
    });
  }

  factor(): Phase[] {
    const { stages, copies, halo } = this.elimination;
    const phases = (copies ? [stages.flat()] : stages).map((stage) =>
      this.algebra.phase((jobs) => this.factorRows(jobs, stage)),
    );
    return withExchange(phases, halo, (shared) => fetchRows(shared, this.matrix));
  }

  /** result = (LU)⁻¹ (right - the terms that `less` gives for each row). */
  solve(right: BlockVector, result: BlockVector, less?: (i: number) => number[]): Phase[] {
    const { algebra } = this;
    const { stages, halo } = this.elimination;
    const forward = stages.map((stage) =>
      algebra.phase((jobs) =>
        stage.forEach((i) => this.forward(jobs, i, right, result, less?.(i) ?? [])),
      ),
    );
    const backward = stages
      .toReversed()
      .map((stage) =>
        algebra.phase((jobs) => stage.toReversed().forEach((i) => this.backward(jobs, i, result))),
      );
    return [forward, backward].flatMap((phases) =>
      withExchange(phases, halo, (shared) => fetchVector(shared, result)),
    );
  }

  /** Multiplicative Schwarz: solves each patch in turn, with `result` as it stands outside. */
  relax(right: BlockVector, result: BlockVector): Phase[] {
    const { algebra, matrix, nodes } = this;
    const { stages, copies } = this.elimination;
    const relaxPatch = (jobs: JobList, rows: number[]): void => {
      const inside = new Set(rows.map((i) => nodes[i]));
      for (const i of rows) {
        const terms = this.shiftTerm(i, result.at(nodes[i]), 0);
        for (const j of matrix.pattern[nodes[i]])
          if (!inside.has(j)) terms.push(matrix.at(nodes[i], j), result.at(j), result.sizes[j], 0);
        this.forward(jobs, i, right, result, terms);
      }
      for (const i of rows.toReversed()) this.backward(jobs, i, result);
    };
    return stages.map((stage) =>
      algebra.phase((jobs) =>
        Map.groupBy(stage, (i) => copies?.[i].patch).forEach((rows) => relaxPatch(jobs, rows)),
      ),
    );
  }

  private original(i: number, j: number): number | undefined {
    return this.matrix.find(this.nodes[i], this.nodes[j]);
  }

  /** The term that, when subtracted, adds a row's shift times a block or a vector. */
  private shiftTerm(i: number, right: number, stride: number): number[] {
    const shift = this.elimination.shifts?.[this.nodes[i]];
    if (!shift) return [];
    // Rounded, many rows share one block.
    const block = this.algebra.identity(
      this.sizes[i],
      -(2 ** (Math.round(2 * Math.log2(shift)) / 2)),
    );
    return [block, right, this.sizes[i], stride];
  }

  private factorRows(jobs: JobList, stage: readonly number[]): void {
    const { algebra, sizes } = this;
    const heights = sizes.map((size) => algebra.height(size));
    const updates = new Array<number[] | undefined>(sizes.length).fill(undefined);
    for (const i of stage) {
      const thread = this.elimination.threadOf[i];
      const { earlier, later, lower, upper, diagonal } = this.rows[i];
      const [rows, spare] = [sizes[i], algebra.spare[thread]];
      for (const j of [...earlier, i, ...later]) updates[j] = [];
      earlier.forEach((k, slot) => {
        const pivot = this.rows[k];
        for (let n = 0; n < pivot.later.length; n++)
          updates[pivot.later[n]]?.push(lower[slot], pivot.upper[n], sizes[k], heights[k]);
      });
      const reduce = (j: number, target: number): void => {
        const [source, terms] = [this.original(i, j), updates[j] ?? []];
        jobs.add(thread, {
          target,
          source,
          rows,
          columns: sizes[j],
          terms,
          subtracts: true,
          inverts: j === i,
        });
      };
      const normalise = [diagonal, spare, rows, heights[i]];
      earlier.forEach((k, slot) => updates[k]?.length && reduce(k, lower[slot]));
      updates[i]?.push(...this.shiftTerm(i, algebra.identity(rows), heights[i]));
      reduce(i, diagonal);
      later.forEach((j, slot) => {
        reduce(j, spare);
        jobs.add(thread, { target: upper[slot], rows, columns: sizes[j], terms: normalise });
      });
      for (const j of [...earlier, i, ...later]) updates[j] = undefined;
    }
  }

  private termsOf(
    columns: number[],
    blocks: number[],
    vector: BlockVector,
    terms: number[],
  ): number[] {
    columns.forEach((j, slot) =>
      terms.push(blocks[slot], vector.at(this.nodes[j]), this.sizes[j], 0),
    );
    return terms;
  }

  private forward(
    jobs: JobList,
    i: number,
    right: BlockVector,
    result: BlockVector,
    less: number[],
  ): void {
    const [thread, rows, node] = [this.elimination.threadOf[i], this.sizes[i], this.nodes[i]];
    const { earlier, lower, diagonal } = this.rows[i];
    const [spare, terms] = [this.algebra.spare[thread], this.termsOf(earlier, lower, result, less)];
    jobs.add(thread, { target: spare, source: right.at(node), rows, terms, subtracts: true });
    jobs.add(thread, { target: result.at(node), rows, terms: [diagonal, spare, rows, 0] });
  }

  private backward(jobs: JobList, i: number, result: BlockVector): void {
    const { later, upper } = this.rows[i];
    const [target, terms] = [result.at(this.nodes[i]), this.termsOf(later, upper, result, [])];
    const rows = this.sizes[i];
    jobs.add(this.elimination.threadOf[i], {
      target,
      source: target,
      rows,
      terms,
      subtracts: true,
    });
  }
}
