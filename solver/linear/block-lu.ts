import { range, total } from '../numerics/arrays.ts';
import { partition } from '../parallel/partition.ts';
import type { Phase } from '../parallel/team.ts';
import { BlockMatrix, type BlockVector } from './block-matrix.ts';
import { fetchRows, fetchVector, withExchange } from './couriers.ts';
import type { Elimination } from './elimination.ts';
import type { BlockAlgebra, Job, JobList } from './jobs.ts';

/** A row's columns before and after the diagonal in order, and the positions of its blocks. */
interface Row extends Record<'earlier' | 'later' | 'lower' | 'upper', number[]> {
  diagonal: number;
}

/** By column: the terms to subtract from a row's block. */
type Updates = (number[] | undefined)[];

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
    const { stages, copies, halo, hasTrunk } = this.elimination;
    if (hasTrunk) return this.factorWithTrunk(stages[0], stages[1]);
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

  /** One thread must take the trunk, but all can first subtract what the branches give each of its rows. */
  private factorWithTrunk(branches: number[], trunk: number[]): Phase[] {
    const { algebra, rows } = this;
    const isTrunk = new Set(trunk);
    const costOf = (i: number): number =>
      total(rows[i].earlier.map((k) => (isTrunk.has(k) ? 0 : rows[k].later.length)));
    const threads = partition(trunk.map(costOf), algebra.spare.length);
    const updates: Updates = new Array(rows.length).fill(undefined);
    const relieve = (jobs: JobList, i: number, thread: number): void => {
      const { earlier, later, lower, upper, diagonal } = rows[i];
      const [columns, targets] = [
        [...earlier, i, ...later],
        [...lower, diagonal, ...upper],
      ];
      this.withUpdates(
        updates,
        i,
        (k) => !isTrunk.has(k),
        () =>
          columns.forEach((j, slot) =>
            jobs.add(thread, this.reduction(i, j, targets[slot], this.original(i, j), updates)),
          ),
      );
    };
    return [
      algebra.phase((jobs) => this.factorRows(jobs, branches)),
      algebra.phase((jobs) => trunk.forEach((i, turn) => relieve(jobs, i, threads[turn]))),
      algebra.phase((jobs) => this.factorRows(jobs, trunk, isTrunk)),
    ];
  }

  /** Runs `body` while `updates` has, for each column of a row, the terms from the earlier rows that count. */
  private withUpdates(
    updates: Updates,
    i: number,
    counts: (k: number) => boolean,
    body: () => void,
  ): void {
    const { algebra, sizes } = this;
    const { earlier, later, lower } = this.rows[i];
    const columns = [...earlier, i, ...later];
    for (const j of columns) updates[j] = [];
    earlier.forEach((k, slot) => {
      const [pivot, height] = [this.rows[k], algebra.height(sizes[k])];
      for (let n = counts(k) ? 0 : Infinity; n < pivot.later.length; n++)
        updates[pivot.later[n]]?.push(lower[slot], pivot.upper[n], sizes[k], height);
    });
    body();
    for (const j of columns) updates[j] = undefined;
  }

  private reduction(
    i: number,
    j: number,
    target: number,
    source: number | undefined,
    updates: Updates,
  ): Job {
    const [rows, columns] = [this.sizes[i], this.sizes[j]];
    return {
      target,
      source,
      rows,
      columns,
      terms: updates[j] ?? [],
      subtracts: true,
      inverts: false,
    };
  }

  /** With `remaining`, all other earlier rows have been subtracted in place. */
  private factorRows(jobs: JobList, stage: readonly number[], remaining?: Set<number>): void {
    const { algebra, sizes } = this;
    const updates: Updates = new Array(sizes.length).fill(undefined);
    for (const i of stage) {
      const thread = this.elimination.threadOf[i];
      const { earlier, later, lower, upper, diagonal } = this.rows[i];
      const [rows, height, spare] = [sizes[i], algebra.height(sizes[i]), algebra.spare[thread]];
      const reduce = (j: number, place: number, target = place): void => {
        const source = remaining ? place : this.original(i, j);
        const job = this.reduction(i, j, target, source, updates);
        job.inverts = j === i;
        jobs.add(thread, job);
      };
      const normalise = [diagonal, spare, rows, height];
      this.withUpdates(
        updates,
        i,
        (k) => remaining?.has(k) ?? true,
        () => {
          earlier.forEach((k, slot) => updates[k]?.length && reduce(k, lower[slot]));
          updates[i]?.push(...this.shiftTerm(i, algebra.identity(rows), height));
          reduce(i, diagonal);
          later.forEach((j, slot) => {
            reduce(j, upper[slot], spare);
            jobs.add(thread, { target: upper[slot], rows, columns: sizes[j], terms: normalise });
          });
        },
      );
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
