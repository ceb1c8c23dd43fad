import type { Arena } from '../kernels/arena.ts';
import type { Kernel } from '../kernels/program.ts';
import { range } from '../numerics/arrays.ts';
import type { Call, Phase } from '../parallel/team.ts';
import { blockKernel, JOB_WORDS, TERM_WORDS } from './block-kernels.ts';

/** What all lists of jobs on one team share: kernels, constants, and working space. */
export class BlockAlgebra {
  readonly arena: Arena;
  /** The positions of a block of zeros, of 1 and -1, and of a spare block for each thread. */
  readonly zero: number;
  readonly signs: number;
  readonly spare: number[];
  readonly work: number[];
  private readonly lanes: number;
  private readonly group: number;
  private readonly kernels = new Map<number, Kernel>();
  private readonly identities = new Map<string, number>();

  /** Sizes are multiples of `group`, up to `largest`. `lanes` counts floats. */
  constructor(arena: Arena, lanes: number, threads: number, group: number, largest: number) {
    this.arena = arena;
    this.lanes = lanes;
    this.group = group;
    const room = this.height(largest) ** 2;
    this.zero = arena.singles(room).position;
    this.signs = arena.singles([1, -1]).position;
    this.spare = range(threads).map(() => arena.singles(room).position);
    this.work = range(threads).map(() => arena.singles(2 * room).position);
  }

  /** The room of a column. Only one shorter than a vector is padded. */
  height(size: number): number {
    return Math.max(size, this.lanes);
  }

  /** The position of a multiple of the identity. */
  identity(size: number, factor = 1): number {
    const height = this.height(size);
    const key = `${height} ${factor}`;
    let position = this.identities.get(key);
    if (position === undefined) {
      const block = this.arena.singles(height * height);
      for (const i of range(height)) block.values[i * (height + 1)] = factor;
      this.identities.set(key, (position = block.position));
    }
    return position;
  }

  phase(fill: (jobs: JobList) => void): Phase {
    const jobs = new JobList(this);
    fill(jobs);
    return jobs.finish();
  }

  kernel(height: number, isVector: boolean): Kernel {
    const key = isVector ? -height : height;
    let kernel = this.kernels.get(key);
    if (!kernel) {
      kernel = blockKernel({ height, group: this.group, isVector }, this.lanes);
      this.kernels.set(key, kernel);
    }
    return kernel;
  }
}

export interface Job {
  target: number;
  /** Zero if absent. */
  source?: number;
  rows: number;
  /** Absent for a vector. */
  columns?: number;
  /** Four numbers for each, as the kernel reads them. */
  terms: readonly number[];
  subtracts?: boolean;
  inverts?: boolean;
}

/** Jobs that each thread runs in the order given. */
export class JobList {
  private readonly algebra: BlockAlgebra;
  private readonly runs: { kernel: Kernel; rows: number; words: number[] }[][];
  private terms = new Int32Array(1024);
  private length = 0;

  constructor(algebra: BlockAlgebra) {
    this.algebra = algebra;
    this.runs = algebra.spare.map(() => []);
  }

  add(thread: number, { target, source, rows, columns, terms, subtracts, inverts }: Job): void {
    const { algebra } = this;
    const kernel = algebra.kernel(algebra.height(rows), columns === undefined);
    let run = this.runs[thread].at(-1);
    if (run?.kernel !== kernel) this.runs[thread].push((run = { kernel, rows, words: [] }));
    run.words.push(
      target,
      source ?? algebra.zero,
      columns ?? 1,
      this.length,
      terms.length / TERM_WORDS,
      algebra.signs + (subtracts ? 1 : 0),
      inverts ? 1 : 0,
    );
    if (this.length + terms.length > this.terms.length) {
      const larger = new Int32Array(2 * (this.length + terms.length));
      larger.set(this.terms);
      this.terms = larger;
    }
    for (let i = 0; i < terms.length; i++) this.terms[this.length++] = terms[i];
  }

  finish(): Phase {
    const { algebra } = this;
    const terms = algebra.arena.integers(this.terms.subarray(0, this.length)).position;
    return this.runs.flatMap((runs, thread) =>
      runs.map(({ kernel, rows, words }): Call => ({
        thread,
        kernel,
        parameters: {
          terms,
          jobs: algebra.arena.integers(words).position,
          count: words.length / JOB_WORDS,
          work: algebra.work[thread],
          identity: algebra.identity(rows),
        },
      })),
    );
  }
}
