import type { Shared } from '../kernels/arena.ts';
import type { Halo } from '../parallel/halo.ts';
import type { BlockAlgebra } from './jobs.ts';

/** Groups of unknowns, and which of them are coupled. The coupling is mutual. */
export interface Graph {
  sizes: number[];
  neighbours: number[][];
  threadOf: number[];
  /** Where ranks share the nodes. The lists then go on with the ghosts. */
  halo?: Halo;
}

/** Dense blocks at the places that a pattern lists for each row. */
export class BlockMatrix {
  readonly storage: Shared<Float32Array>;
  readonly pattern: readonly number[][];
  private readonly offsets: number[][];
  private readonly heights: number[];
  private readonly columns: readonly number[];

  constructor(
    algebra: BlockAlgebra,
    pattern: readonly number[][],
    rows: readonly number[],
    columns: readonly number[] = rows,
  ) {
    let length = 0;
    this.pattern = pattern;
    this.columns = columns;
    this.heights = rows.map((size) => algebra.height(size));
    this.offsets = pattern.map((row, i) =>
      row.map((j) => {
        const start = length;
        length += this.heights[i] * columns[j];
        return start;
      }),
    );
    this.storage = algebra.arena.singles(length);
  }

  /** The position of a block of the pattern. */
  at(i: number, j: number): number {
    return this.storage.position + this.offsets[i][this.pattern[i].indexOf(j)];
  }

  /** The same, or nothing if the pattern has no such block. */
  find(i: number, j: number): number | undefined {
    const slot = this.pattern[i].indexOf(j);
    return slot < 0 ? undefined : this.storage.position + this.offsets[i][slot];
  }

  block(i: number, j: number): Float32Array {
    return this.column(i, j, 0).subarray(0, this.heights[i] * this.columns[j]);
  }

  /** The storage of the rows from one up to another. */
  span(from: number, to: number): Float32Array {
    return this.storage.values.subarray(this.offsets[from][0], this.offsets[to]?.[0]);
  }

  /** The storage from a column of a block on. */
  column(i: number, j: number, column: number): Float32Array {
    return this.storage.values.subarray(this.place(i, j, 0, column));
  }

  /** The terms of a job that multiplies these blocks of a row by a vector. */
  termsOf(i: number, columns: readonly number[], vector: BlockVector): number[] {
    return columns.flatMap((j) => [this.at(i, j), vector.at(j), vector.sizes[j], 0]);
  }

  /** Becomes its transpose under an inner product that weighs its nodes. Its blocks are of these sizes. */
  transpose(sizes: readonly number[], weights: readonly number[]): void {
    const { values } = this.storage;
    this.pattern.forEach((row, i) => {
      for (const j of row.filter((other) => other >= i)) {
        const [upper, lower] = [this.place(i, j, 0, 0), this.place(j, i, 0, 0)];
        const [rows, tall, wide] = [sizes[i], this.heights[i], this.heights[j]];
        const factor = weights[j] / weights[i];
        const inverse = 1 / factor;
        for (let c = 0; c < sizes[j]; c++) {
          for (let r = i === j ? c + 1 : 0; r < rows; r++) {
            const here = upper + c * tall + r;
            const there = lower + r * wide + c;
            const value = values[here];
            values[here] = factor * values[there];
            values[there] = inverse * value;
          }
        }
      }
    });
  }

  addToDiagonal(node: number, i: number, value: number): void {
    this.storage.values[this.place(node, node, i, i)] += value;
  }

  /** Adds factor times a square table to a node's own block, for each of its interleaved variables alike. */
  addToEachVariable(
    node: number,
    size: number,
    variables: number,
    factor: number,
    table: readonly Float64Array[],
  ): void {
    const { values } = this.storage;
    const [start, height] = [this.place(node, node, 0, 0), this.heights[node]];
    for (let j = 0; j < size / variables; j++) {
      for (let i = 0; i < size / variables; i++) {
        const first = start + variables * (j * height + i);
        for (let v = 0; v < variables; v++)
          values[first + v * (height + 1)] += factor * table[i][j];
      }
    }
  }

  entry(row: number, column: number, i: number, j: number): number {
    return this.storage.values[this.place(row, column, i, j)];
  }

  private place(row: number, column: number, i: number, j: number): number {
    return this.at(row, column) - this.storage.position + j * this.heights[row] + i;
  }
}

/** A vector in single precision, with each node's part padded as a column of its blocks is. */
export class BlockVector {
  readonly sizes: readonly number[];
  private readonly storage: Shared<Float32Array>;
  private readonly offsets: number[];

  constructor(algebra: BlockAlgebra, sizes: readonly number[]) {
    let length = 0;
    this.sizes = sizes;
    this.offsets = sizes.map((size) => (length += algebra.height(size)) - algebra.height(size));
    this.storage = algebra.arena.singles(length);
  }

  at(i: number): number {
    return this.storage.position + this.offsets[i];
  }

  /** The storage of the nodes from one up to another. */
  span(from: number, to: number): Float32Array {
    return this.storage.values.subarray(this.offsets[from], this.offsets[to]);
  }

  /** Here and below, `packed` may leave out the ghosts. */
  write(packed: ArrayLike<number>): void {
    const { sizes, offsets } = this;
    const { values } = this.storage;
    for (let node = 0, next = 0; next < packed.length; node++) {
      for (let i = offsets[node], end = i + sizes[node]; i < end; i++) values[i] = packed[next++];
    }
  }

  read(packed: Float32Array | Float64Array): void {
    const { sizes, offsets } = this;
    const { values } = this.storage;
    for (let node = 0, next = 0; next < packed.length; node++) {
      for (let i = offsets[node], end = i + sizes[node]; i < end; i++) packed[next++] = values[i];
    }
  }
}
