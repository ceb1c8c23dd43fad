import { Arena } from '../kernels/arena.ts';
import type { Backend } from '../kernels/backend.ts';
import { Team } from '../parallel/team.ts';
import { BlockMatrix, BlockVector } from './block-matrix.ts';
import { BlockAlgebra } from './jobs.ts';

/** Writes a multiple of the transpose of the first block, of so many rows and columns, to the second. */
function turn(blocks: Float32Array[], heights: number[], shape: number[], factor: number): void {
  const [from, to] = blocks;
  const [fromHeight, toHeight] = heights;
  const [rows, columns] = shape;
  for (let r = 0; r < rows; r++) {
    for (let c = 0, at = r * toHeight; c < columns; c++)
      to[at++] = factor * from[c * fromHeight + r];
  }
}

/**
 * The transpose of a block matrix under an inner product that weighs its nodes, kept for products.
 * It has a memory of its own, so the original has the other's whole room to be factored in.
 */
export class Transposed {
  private readonly matrix: BlockMatrix;
  private readonly input: BlockVector;
  private readonly output: BlockVector;
  private readonly algebra: BlockAlgebra;
  private run!: () => void;

  private constructor(pattern: readonly number[][], sizes: number[], group: number, lanes: number) {
    const largest = sizes.reduce((a, b) => Math.max(a, b));
    this.algebra = new BlockAlgebra(new Arena(), lanes, 1, group, largest);
    this.matrix = new BlockMatrix(this.algebra, pattern, sizes);
    this.input = new BlockVector(this.algebra, sizes);
    this.output = new BlockVector(this.algebra, sizes);
  }

  /** `original` becomes the transpose too. `group` divides all sizes. */
  static async of(
    original: BlockMatrix,
    sizes: number[],
    weights: readonly number[],
    group: number,
    backend: Backend,
  ): Promise<Transposed> {
    const made = new Transposed(original.pattern, sizes, group, 2 * backend.lanes);
    const { algebra, matrix, input, output } = made;
    made.copy(original, weights);
    original.storage.values.set(matrix.storage.values);
    const phase = algebra.phase((jobs) =>
      matrix.pattern.forEach((row, i) => {
        const terms = row.flatMap((j) => [matrix.at(i, j), input.at(j), sizes[j], 0]);
        jobs.add(0, { target: output.at(i), rows: sizes[i], terms });
      }),
    );
    const kernels = [...new Set(phase.map(({ kernel }) => kernel))].map((kernel) => [kernel]);
    const team = await Team.start(algebra.arena, backend, kernels, 1);
    const program = team.record([phase]);
    made.run = () => team.run(program);
    return made;
  }

  multiply(input: ArrayLike<number>, output: Float64Array): void {
    this.input.write(input);
    this.run();
    this.output.read(output);
  }

  private copy(original: BlockMatrix, weights: readonly number[]): void {
    const { sizes } = this.input;
    this.matrix.pattern.forEach((row, i) => {
      for (const j of row) {
        const heights = [sizes[j], sizes[i]].map((size) => this.algebra.height(size));
        const blocks = [original.block(j, i), this.matrix.block(i, j)];
        turn(blocks, heights, [sizes[j], sizes[i]], weights[j] / weights[i]);
      }
    });
  }
}
