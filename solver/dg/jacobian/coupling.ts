import { add, mul, sum, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { multiply, type Grid } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import type { Frame, Side } from './assembly-frame.ts';

/** Matrices of one shape, kept in the scratch less the entries that are zero in all. */
export class SparseMatrices {
  private readonly frame: Frame;
  private readonly count: Index;
  private grid!: Grid;
  private fields: (number | undefined)[][] = [];

  constructor(frame: Frame, count: Index) {
    this.frame = frame;
    this.count = count;
  }

  /** To be traced once. */
  set(index: Index, matrix: readonly (readonly Expr[])[]): void {
    const entries = matrix.flat().filter((value) => value !== 0);
    this.grid = this.frame.scratch.grid(this.count, entries.length);
    this.grid.setRow(index, entries);
    let next = 0;
    this.fields = matrix.map((row) => row.map((value) => (value === 0 ? undefined : next++)));
  }

  row(index: Index, row: number): Expr[] {
    return this.fields[row].map((field) => (field === undefined ? 0 : this.grid.get(index, field)));
  }
}

/** Σ factor · row */
export function combineRows(factors: readonly Expr[], rowAt: (i: number) => Expr[]): Expr[] {
  const rows = factors.map((_, i) => rowAt(i));
  return rows[0].map((_, field) => sum(rows.map((row, i) => mul(factors[i], row[field]))));
}

/**
 * Visits each variable of each side with its unit change, as [side][variable], and with its place
 * among the results for this point. A loop keeps the code, and so the time to compile it, short.
 */
export function forEachSeed(
  { tracer, equations: { variables }, sideCount, points }: Frame,
  point: Index,
  visit: (changes: Expr[][], place: Index) => void,
): void {
  tracer.loop(sideCount * variables, (seed) => {
    const row = add(tracer.parameter('identity'), mul(seed, 2 * variables));
    const changes = range(sideCount).map((side) =>
      range(variables).map((v) => tracer.constant(add(row, side * variables + v))),
    );
    visit(changes, add(mul(seed, points), point));
  });
}

/** The derivative of an integral by one coefficient, split by which function is costlier to vary. */
export interface Coupling {
  /** The parts of the test functions that `byTrial` multiplies. */
  parts: number[];
  /** For a trial function with these parts, as [part of the test][equation]. */
  byTrial(place: Index, trial: Expr[]): Expr[][];
  /** For a test function, what multiplies the trial's value in the diffused equations. */
  byTest?(place: Index, point: Index, i: Index): Expr[];
}

/** Subtracts a coupling from the first side's row of blocks, with rows and columns scaled. */
export function depositCoupling(
  frame: Frame,
  test: Side,
  { parts, byTrial, byTest }: Coupling,
): void {
  const { tracer, scratch, points, rows, stateParts, sideCount } = frame;
  const { variables, diffusion } = frame.equations;
  const count = diffusion?.count ?? 0;
  const integrands = scratch.grid(points, parts.length * variables);
  const [column, turned] = [scratch.grid(rows, variables), scratch.grid(mul(rows, rows), count)];
  const weightOf = (v: Index): Expr => tracer.constant(add(tracer.parameter('weights'), v));
  const rowScale = test.number('rowScale');

  const depositVariable = (trial: Side, block: Index[], w: Index, first: Index): void => {
    if (byTest) {
      tracer.loop(test.active, (i) => {
        const fields = integrands.slice(0, count);
        tracer.loop(points, (point) => fields.setRow(point, byTest(add(first, point), point, i)));
        const entry = (j: Index, point: Index): Expr => trial.basis(point, 0, j);
        multiply(
          tracer,
          turned.from(mul(i, rows)),
          { rows: trial.active, columns: points, entry },
          fields,
        );
      });
    }
    const factor = math`-${rowScale} / ${weightOf(w)}`;
    const factors = range(variables).map((v) => mul(factor, weightOf(v)));
    tracer.loop(trial.active, (j) => {
      tracer.loop(points, (point) => {
        const basis = range(stateParts).map((part) => trial.basis(point, part, j));
        integrands.setRow(point, byTrial(add(first, point), basis).flat());
      });
      parts.forEach((part, a) => {
        const entry = (i: Index, point: Index): Expr => test.basis(point, part, i);
        const source = integrands.slice(a * variables, variables);
        multiply(tracer, column, { rows: test.active, columns: points, entry }, source, a > 0);
      });
      const start = mul(add(mul(j, variables), w), tracer.parameter('height'));
      tracer.loop(test.active, (i) => {
        const places = block.map((position) => sum([position, start, mul(i, variables)]));
        const more = byTest ? turned.row(add(mul(i, rows), j)) : [];
        column
          .row(i)
          .forEach((value, v) =>
            tracer.deposit(
              places,
              v,
              mul(factors[v], add(value, more[v - variables + count] ?? 0)),
            ),
          );
      });
    });
  };
  tracer.loop(sideCount, (side) => {
    const trial = frame.side(side);
    const block = trial.position('block');
    tracer.loop(variables, (w) =>
      depositVariable(trial, block, w, mul(add(mul(side, variables), w), points)),
    );
  });
}
