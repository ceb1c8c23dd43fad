import { range } from '../numerics/arrays.ts';
import { add, mul, sum, type Expr } from './expression.ts';
import type { Index, Tracer } from './tracer.ts';

/** A traced view of memory as [row][field][lane]. */
export class Grid {
  readonly fields: number;
  private readonly tracer: Tracer;
  private readonly start: Index;
  /** Vectors from one row to the next. */
  private readonly stride: Index;

  constructor(tracer: Tracer, start: Index, fields: number, stride: Index = fields) {
    this.tracer = tracer;
    this.start = start;
    this.fields = fields;
    this.stride = stride;
  }

  get(row: Index, field: number): Expr {
    return this.tracer.load(this.position(row, field));
  }

  set(row: Index, field: number, value: Expr): void {
    this.tracer.store(this.position(row, field), value);
  }

  row(row: Index): Expr[] {
    return range(this.fields).map((field) => this.get(row, field));
  }

  setRow(row: Index, values: readonly Expr[]): void {
    values.forEach((value, field) => this.set(row, field, value));
  }

  /** The same fields, from `row` on. */
  from(row: Index): Grid {
    return new Grid(this.tracer, this.position(row, 0), this.fields, this.stride);
  }

  /** `count` of the fields, from `first` on. */
  slice(first: Index, count: number): Grid {
    return new Grid(this.tracer, this.position(0, first), count, this.stride);
  }

  private position(row: Index, field: Index): Index {
    const { lanes } = this.tracer;
    return sum([this.start, mul(row, mul(this.stride, lanes)), mul(field, lanes)]);
  }
}

/** Working space of the calling thread, handed out in pieces while a kernel is traced. */
export class Scratch {
  /** Doubles handed out so far. */
  used: Index = 0;
  private readonly tracer: Tracer;

  constructor(tracer: Tracer) {
    this.tracer = tracer;
  }

  grid(rows: Index, fields: number): Grid {
    const start = add(this.tracer.parameter('scratch'), this.used);
    this.used = add(this.used, mul(rows, fields * this.tracer.lanes));
    return new Grid(this.tracer, start, fields);
  }
}

/** Rows computed at once by `multiply`. A row count known only at run time is rounded up. */
export const ROW_TILE = 2;
/** With the rows, as many sums as sixteen vector registers can carry. */
const FIELD_TILE = 6;

export interface Matrix {
  rows: Index;
  columns: Index;
  entry(row: Index, column: Index): Expr;
}

/** target = matrix · source, or target += matrix · source, for every field. */
export function multiply(
  tracer: Tracer,
  target: Grid,
  matrix: Matrix,
  source: Grid,
  accumulate = false,
): void {
  const tile = (firstRow: Index, height: number, to: Grid, from: Grid): void => {
    const [rows, fields] = [range(height).map((r) => add(firstRow, r)), range(from.fields)];
    const sums = rows.map((row) =>
      fields.map((f) => tracer.accumulator(accumulate ? to.get(row, f) : 0)),
    );
    tracer.loop(matrix.columns, (column) => {
      const entries = rows.map((row) => matrix.entry(row, column));
      for (const f of fields) {
        const value = from.get(column, f);
        entries.forEach((entry, r) => sums[r][f].set(add(sums[r][f].get(), mul(entry, value))));
      }
    });
    rows.forEach((row, r) => fields.forEach((f) => to.set(row, f, sums[r][f].get())));
  };
  const strip = (first: Index, count: number): void => {
    const [to, from] = [target.slice(first, count), source.slice(first, count)];
    const rest = typeof matrix.rows === 'number' ? matrix.rows % ROW_TILE : 0;
    const whole = add(matrix.rows, -rest);
    tracer.loop(whole, (row) => tile(row, ROW_TILE, to, from), ROW_TILE);
    if (rest) tile(whole, rest, to, from);
  };
  const { fields } = source;
  const width = Math.ceil(fields / Math.ceil(fields / FIELD_TILE));
  const rest = fields % width;
  tracer.loop(fields - rest, (first) => strip(first, width), width);
  if (rest) strip(fields - rest, rest);
}

/** The sums of `fields` series, each of `count` terms. */
export function sumOver(
  tracer: Tracer,
  count: Index,
  fields: number,
  terms: (i: Index) => readonly Expr[],
): Expr[] {
  const sums = range(fields).map(() => tracer.accumulator(0));
  tracer.loop(count, (i) => terms(i).forEach((term, f) => sums[f].set(add(sums[f].get(), term))));
  return sums.map((each) => each.get());
}
