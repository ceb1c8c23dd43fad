import { add, mul, scale, sum, type Expr } from '../kernels/expression.ts';
import { math } from '../kernels/formula.ts';
import type { Kernel } from '../kernels/program.ts';
import { traceKernel, type Index, type Tracer } from '../kernels/tracer.ts';
import { chunks, range } from '../numerics/arrays.ts';

/**
 * A job is target = source + sign · Σ left · right, and then perhaps the inverse of that. Blocks are
 * single precision, column by column. A column shorter than a vector is padded with zeros.
 */
export const JOB_WORDS = 7;
/** left, right, the columns of left, and the padded height of right. */
export const TERM_WORDS = 4;

/** As many sums as sixteen vector registers can carry. */
const MOST_SUMS = 12;
/** Adding and subtracting this drops what would multiply to subnormal numbers, which are slow. */
const GRAIN = 2 ** -37;

export interface BlockShape {
  /** The padded rows of a target. */
  height: number;
  /** Every count of columns is a multiple of this, except that of a vector. */
  group: number;
  isVector: boolean;
}

/** Where the vectors of a column start, from the last, which may overlap the one before. */
function vectorStarts({ lanes }: Tracer, height: number): number[] {
  return range(Math.ceil(height / lanes))
    .map((r) => Math.min(r * lanes, height - lanes))
    .reverse();
}

/** Gauss-Jordan elimination by columns, with pivoting, on the block stacked over an identity. */
function invert(tracer: Tracer, block: Index, size: Index, height: number): void {
  const rows = vectorStarts(tracer, height);
  const both = [...rows, ...rows.map((row) => row + height)];
  const [work, identity] = [tracer.parameter('work'), tracer.parameter('identity')];
  const at = (column: Index, row: Index): Index => sum([work, mul(column, 2 * height), row]);
  tracer.loop(size, (c) => {
    for (const row of rows) {
      tracer.store(at(c, row), tracer.load(sum([block, mul(c, height), row])));
      tracer.store(at(c, row + height), tracer.load(sum([identity, mul(c, height), row])));
    }
  });
  tracer.loop(size, (k) => {
    const [largest, choice, offset] = range(3).map(() => tracer.accumulator(0));
    const compare = (c: Index): void => {
      const magnitude = math`abs(${tracer.broadcast(at(c, k))})`;
      const isLarger = math`${largest.get()} < ${magnitude}`;
      choice.set(math`${isLarger} ? ${offset.get()} : ${choice.get()}`);
      largest.set(math`${isLarger} ? ${magnitude} : ${largest.get()}`);
      offset.set(add(offset.get(), 1));
    };
    tracer.loop(size, compare, 1, k);
    const chosen = add(k, tracer.toIndex(choice.get()));
    const factor = math`1 / ${tracer.broadcast(at(chosen, k))}`;
    const load = (c: Index): Expr[] => both.map((row) => tracer.load(at(c, row)));
    const store = (c: Index, values: Expr[]): void =>
      both.forEach((row, r) => tracer.store(at(c, row), values[r]));
    const pivot = scale(factor, load(chosen));
    store(chosen, load(k));
    tracer.loop(size, (c) => {
      const entry = tracer.broadcast(at(c, k));
      store(
        c,
        load(c).map((value, r) => math`${value} - ${entry} * ${pivot[r]}`),
      );
    });
    store(k, pivot);
  });
  tracer.loop(size, (c) => {
    for (const row of rows)
      tracer.store(sum([block, mul(c, height), row]), tracer.load(at(c, row + height)));
  });
}

function runJob(tracer: Tracer, job: Index, { height, group, isVector }: BlockShape): void {
  const words = (start: Index, count: number): Index[] =>
    range(count).map((i) => tracer.loadInteger(add(start, i)));
  const [target, source, columns, first, count, signAt, inverts] = words(job, JOB_WORDS);
  const sign = tracer.broadcast(signAt);
  const width = isVector ? 1 : group;
  const rows = vectorStarts(tracer, height);
  const tiles = Math.ceil(rows.length / Math.floor(MOST_SUMS / width));

  const tile = (column: Index, tileRows: number[]): void => {
    const places = range(width).flatMap((c) => tileRows.map((row) => ({ c, row })));
    const sums = places.map(() => tracer.accumulator(0));
    tracer.loop(count, (t) => {
      const term = sum([tracer.parameter('terms'), first, mul(t, TERM_WORDS)]);
      const [left, right, inner, stride] = words(term, TERM_WORDS);
      const step = (k: Index): void => {
        const a = tileRows.map((row) => tracer.load(sum([left, mul(k, height), row])));
        for (const c of range(width)) {
          const b = tracer.broadcast(sum([right, mul(add(column, c), stride), k]));
          a.forEach((value, r) => {
            const each = sums[c * a.length + r];
            each.set(add(each.get(), mul(value, b)));
          });
        }
      };
      tracer.loop(inner, (k) => range(group).forEach((u) => step(add(k, u))), group);
    });
    // The source may be the target, so vectors that overlap are read before either is written.
    const offsets = places.map(({ c, row }) => add(mul(add(column, c), height), row));
    offsets
      .map((offset, i) => math`${tracer.load(add(source, offset))} + ${sign} * ${sums[i].get()}`)
      .forEach((value, i) =>
        tracer.store(add(target, offsets[i]), math`${value} + ${GRAIN} - ${GRAIN}`),
      );
  };
  tracer.loop(
    isVector ? 1 : columns,
    (column) => chunks(rows, Math.ceil(rows.length / tiles)).forEach((part) => tile(column, part)),
    width,
  );
  if (!isVector) tracer.loop(inverts, () => invert(tracer, target, columns, height));
}

/** Runs a list of jobs in order. */
export function blockKernel(shape: BlockShape, lanes: number): Kernel {
  const body = (tracer: Tracer): void =>
    tracer.loop(tracer.parameter('count'), (job) =>
      runJob(tracer, add(tracer.parameter('jobs'), mul(job, JOB_WORDS)), shape),
    );
  return traceKernel(shape.isVector ? 'vectorJobs' : 'blockJobs', lanes, body, 'single');
}
