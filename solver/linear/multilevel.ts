import { range } from '../numerics/arrays.ts';
import type { Halo } from '../parallel/halo.ts';
import type { Phase } from '../parallel/team.ts';
import { BlockLu } from './block-lu.ts';
import { BlockMatrix, BlockVector, type Graph } from './block-matrix.ts';
import { fetchRows, fetchVector, gatherRuns } from './couriers.ts';
import { DiagonalLu } from './diagonal-lu.ts';
import type { Elimination } from './elimination.ts';
import type { BlockAlgebra, JobList } from './jobs.ts';

/** A second sweep over the patches saves more iterations than it costs. */
const PATCH_SWEEPS = 2;

/** How the nodes of a level hang on those of the next. */
export interface Coarsening {
  parent: number[];
  /**
   * For each node, its parent's unknowns in terms of its own as [own][parent's], and its share in
   * its parent's equations. Without these, the parent's unknowns are the node's first.
   */
  transfers?: { prolongation: number[][]; share: number }[];
}

export interface LevelPlan extends Graph {
  /** Absent where the next level only regroups the same unknowns, and so leaves nothing to smooth. */
  elimination?: Elimination;
  /** Absent on the coarsest level. */
  coarsening?: Coarsening;
  /** Where each rank has the whole level: the run of nodes whose rows it supplies. */
  supplied?: { from: number; to: number };
}

/** For each block: its jobs and their terms, in the factorisation and in the sweeps. */
const BYTES_OF_JOBS = 200;

/** The shared memory that a level will take, a little from above. */
export function levelBytes(
  { sizes, neighbours, elimination, coarsening }: LevelPlan,
  next?: LevelPlan,
): number {
  const block = (rows: number, columns: number): number => 4 * rows * columns + BYTES_OF_JOBS;
  const sizeOf = (row: number): number => sizes[elimination?.copies?.[row].node ?? row];
  let bytes = 0;
  elimination?.later.forEach((row, i) => {
    bytes += (elimination.isDiagonal ? 2 : 1) * block(sizeOf(i), sizeOf(i));
    for (const j of row) bytes += 2 * block(sizeOf(i), sizeOf(j));
  });
  const keepsMatrix = !elimination || elimination.copies;
  neighbours.forEach((row, i) => {
    if (keepsMatrix) for (const j of [i, ...row]) bytes += block(sizes[i], sizes[j]);
    if (!coarsening || !next) return;
    const { parent, transfers } = coarsening;
    for (const J of new Set(elimination?.isDiagonal ? [] : [i, ...row].map((j) => parent[j])))
      bytes += block(sizes[i], next.sizes[J]);
    if (transfers && elimination) bytes += 2 * block(sizes[i], next.sizes[parent[i]]);
  });
  return bytes;
}

/** The blocks that carry one node's part to its parent and back, and the rows of it that they touch. */
interface Transfer {
  up: number;
  down: number;
  inner: number;
}

/**
 * One level of the preconditioner: a correction from the next coarser level, and then a sweep of
 * block ILU over what that leaves (Persson and Peraire, 2008), or sweeps over patches.
 *
 * On ranks, patches reach into the ghosts, whose owners have
 * the last word. A level that has a finer one leaves its result in the ghosts too.
 */
export class Level {
  /** To be filled before `factor` runs, which may overwrite it. */
  readonly matrix: BlockMatrix;
  readonly right: BlockVector;
  readonly result: BlockVector;
  readonly coarser?: Level;
  readonly factor: Phase[];
  /** From `right` to `result`. */
  readonly cycle: Phase[];
  readonly plan: LevelPlan;
  private readonly algebra: BlockAlgebra;
  /** The nodes that are no ghosts. */
  private readonly own: number;

  constructor(algebra: BlockAlgebra, [plan, ...rest]: readonly LevelPlan[], isFinest = true) {
    const { sizes, neighbours, elimination, coarsening, halo, supplied } = plan;
    this.algebra = algebra;
    this.plan = plan;
    this.own = halo?.own ?? sizes.length;
    const overlaps = elimination?.copies !== undefined;
    const pattern = neighbours.map((row, i) =>
      i < this.own || overlaps
        ? [i, ...row]
        : elimination
          ? [i, ...row.filter((j) => j < this.own)]
          : [],
    );
    const matrix = (this.matrix = new BlockMatrix(algebra, pattern, sizes));
    const right = (this.right = new BlockVector(algebra, sizes));
    const result = (this.result = new BlockVector(algebra, sizes));
    const Factors = elimination?.isDiagonal ? DiagonalLu : BlockLu;
    const lu = elimination && new Factors(algebra, matrix, sizes, elimination);
    this.coarser = coarsening && new Level(algebra, rest, false);
    [this.factor, this.cycle] =
      coarsening && this.coarser
        ? this.withCorrection(lu, this.coarser, coarsening)
        : [lu?.factor() ?? [], lu?.solve(right, result) ?? []];
    if (halo && overlaps) this.factor.unshift(fetchRows(halo, matrix));
    if (halo && lu && !isFinest) this.cycle.push(fetchVector(halo, result));
    if (!supplied) return;
    const gathering = (array: BlockMatrix | BlockVector): Phase =>
      gatherRuns(array.span(0, sizes.length), array.span(supplied.from, supplied.to));
    this.factor.unshift(gathering(matrix));
    this.cycle.unshift(gathering(right));
  }

  /** Sets the matrix to zero. */
  clearing(): Phase {
    const { sizes, threadOf } = this.plan;
    return this.algebra.phase((jobs) =>
      this.matrix.pattern.forEach((row, i) => {
        for (const j of row) {
          const target = this.matrix.at(i, j);
          jobs.add(threadOf[i], { target, rows: sizes[i], columns: sizes[j], terms: [] });
        }
      }),
    );
  }

  /** result = matrix · right. After `factor`, it needs a diagonal elimination. */
  product(): Phase {
    const { matrix, right, result } = this;
    const { sizes, threadOf } = this.plan;
    return this.algebra.phase((jobs) =>
      matrix.pattern.forEach((row, i) => {
        const terms = matrix.termsOf(i, row, right);
        jobs.add(threadOf[i], { target: result.at(i), rows: sizes[i], terms });
      }),
    );
  }

  private transfers({ parent, transfers }: Coarsening, coarseSizes: number[]): Transfer[] {
    const { algebra } = this;
    const made = new Map<object, Transfer>();
    return this.plan.sizes.map((size, i) => {
      const coarse = coarseSizes[parent[i]];
      if (!transfers)
        return { up: algebra.identity(coarse), down: algebra.identity(size), inner: coarse };
      const known = made.get(transfers[i]);
      if (known) return known;
      const up = algebra.arena.singles(algebra.height(coarse) * size);
      const down = algebra.arena.singles(algebra.height(size) * coarse);
      transfers[i].prolongation.forEach((row, own) =>
        row.forEach((value, c) => {
          down.values[c * algebra.height(size) + own] = value;
          up.values[own * algebra.height(coarse) + c] = transfers[i].share * value;
        }),
      );
      const transfer = { up: up.position, down: down.position, inner: size };
      made.set(transfers[i], transfer);
      return transfer;
    });
  }

  /** Gives each ghost the right-hand side that leaves its true residual, though its row lacks some blocks. */
  private overlap(halo: Halo): Phase[] {
    const { algebra, matrix, right, result } = this;
    const { sizes, threadOf } = this.plan;
    const residual = new BlockVector(algebra, sizes);
    const onRows = (
      nodes: Iterable<number>,
      target: BlockVector,
      source: BlockVector,
      subtracts: boolean,
    ): Phase =>
      algebra.phase((jobs) => {
        for (const i of nodes) {
          const terms = matrix.termsOf(i, matrix.pattern[i], result);
          jobs.add(threadOf[i], {
            target: target.at(i),
            source: source.at(i),
            rows: sizes[i],
            terms,
            subtracts,
          });
        }
      });
    return [
      onRows(new Set(halo.links.flatMap(({ sent }) => sent)), residual, right, true),
      fetchVector(halo, residual),
      onRows(
        halo.links.flatMap(({ received }) => received),
        right,
        residual,
        false,
      ),
    ];
  }

  private withCorrection(
    lu: BlockLu | DiagonalLu | undefined,
    coarser: Level,
    coarsening: Coarsening,
  ): Phase[][] {
    const { algebra, matrix, right, result } = this;
    const { sizes, threadOf, halo } = this.plan;
    const { parent } = coarsening;
    const coarse = coarser.plan;
    const transfers = this.transfers(coarsening, coarse.sizes);
    const children = coarse.sizes.map((): number[] => []);
    parent.slice(0, this.own).forEach((node, i) => children[node].push(i));
    const pattern = matrix.pattern
      .slice(0, this.own)
      .map((row) => [...new Set(row.map((j) => parent[j]))]);
    /** The matrix times the prolongation. Where the matrix stays whole, its first columns are that. */
    const halfCoarse =
      lu instanceof DiagonalLu ? matrix : new BlockMatrix(algebra, pattern, sizes, coarse.sizes);

    const multiplyDown = (jobs: JobList): void =>
      pattern.forEach((row, i) => {
        for (const [slot, J] of row.entries()) {
          const [target, rows, columns] = [halfCoarse.at(i, J), sizes[i], coarse.sizes[J]];
          if (!coarsening.transfers) {
            const source = matrix.at(i, matrix.pattern[i][slot]);
            jobs.add(threadOf[i], { target, source, rows, columns, terms: [] });
            continue;
          }
          const terms = matrix.pattern[i]
            .filter((j) => parent[j] === J)
            .flatMap((j) => [
              matrix.at(i, j),
              transfers[j].down,
              transfers[j].inner,
              algebra.height(sizes[j]),
            ]);
          jobs.add(threadOf[i], { target, rows, columns, terms });
        }
      });
    const multiplyUp = (jobs: JobList): void =>
      coarser.matrix.pattern.forEach((row, I) => {
        for (const J of children[I].length > 0 ? row : []) {
          const terms = children[I].filter((i) => pattern[i].includes(J)).flatMap((i) => [
            transfers[i].up,
            halfCoarse.at(i, J),
            transfers[i].inner,
            algebra.height(sizes[i]),
          ]);
          const [rows, columns] = [coarse.sizes[I], coarse.sizes[J]];
          jobs.add(coarse.threadOf[I], { target: coarser.matrix.at(I, J), rows, columns, terms });
        }
      });
    const restrict = (jobs: JobList): void =>
      children.forEach((nodes, I) => {
        if (nodes.length === 0) return;
        const terms = nodes.flatMap((i) => [transfers[i].up, right.at(i), transfers[i].inner, 0]);
        jobs.add(coarse.threadOf[I], { target: coarser.right.at(I), rows: coarse.sizes[I], terms });
      });
    const correction = (block: number, J: number): number[] => [
      block,
      coarser.result.at(J),
      coarse.sizes[J],
      0,
    ];
    const prolong = (adds: boolean): Phase =>
      algebra.phase((jobs) =>
        sizes.forEach((rows, i) => {
          const [target, terms] = [result.at(i), correction(transfers[i].down, parent[i])];
          jobs.add(threadOf[i], { target, source: adds ? target : undefined, rows, terms });
        }),
      );
    const smooth = (): Phase[] => {
      if (!lu) return [prolong(false)];
      if (lu instanceof BlockLu && this.plan.elimination?.copies) {
        const sweep = [...(halo ? this.overlap(halo) : []), ...lu.relax(right, result)];
        const again = halo ? [fetchVector(halo, result), ...sweep] : sweep;
        return [prolong(false), ...sweep, ...range(PATCH_SWEEPS - 1).flatMap(() => again)];
      }
      const corrections = (i: number): number[] =>
        pattern[i].flatMap((J) => correction(halfCoarse.at(i, J), J));
      return [...lu.solve(right, result, corrections), prolong(true)];
    };
    return [
      [
        ...(halfCoarse === matrix ? [] : [algebra.phase(multiplyDown)]),
        algebra.phase(multiplyUp),
        ...(lu?.factor() ?? []),
        ...coarser.factor,
      ],
      [algebra.phase(restrict), ...coarser.cycle, ...smooth()],
    ];
  }
}
