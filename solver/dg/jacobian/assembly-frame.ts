import { plainFunction } from '../../kernels/evaluate.ts';
import { add, mul, scale, sum, type Expr, type Node } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { multiply, Scratch, sumOver, type Grid } from '../../kernels/grid.ts';
import type { Kernel } from '../../kernels/program.ts';
import { traceKernel, type Index, type Tracer } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import type { Equations } from '../../physics/equations.ts';
import type { Gas } from '../../physics/gas.ts';
import { tracedGas } from '../kernels/face-kernels.ts';

/**
 * The positions that describe one side of an item, which is an element or one of its faces. On a
 * boundary, the second side's `state` holds the given states, and the rest is unused.
 */
export const SIDE = { tables: 0, state: 1, numbers: 2, block: 3, words: 4 } as const;
/** What `numbers` points to. */
export const NUMBERS = { scale: 0, rowScale: 1, shift: 2, count: 3 } as const;

/** An element as one kernel sees it: one in each lane, with its tables copied to the scratch. */
export interface Side {
  /** The functions that the matrix has unknowns for: the first of the element's. */
  active: Index;
  block: Index[];
  number(name: keyof typeof NUMBERS): Expr;
  weight(point: Index): Expr;
  /** 1 / y at the element's own size in an axisymmetric mesh, and otherwise 0. */
  hoop(point: Index): Expr;
  normal(point: Index): Expr[];
  /** A function's value for `part` 0, and otherwise its slope along axis `part` - 1. */
  basis(point: Index, part: number, i: Index): Expr;
  lifting(point: Index, from: Index): Expr;
  /** The state at a point, and then its slopes, at the template's size. */
  state(point: Index): Expr[];
}

/** What assembly kernels are compiled for. */
export interface AssemblyShape {
  equations: Equations;
  lanes: number;
  isAxisymmetric: boolean;
}

export interface Frame extends AssemblyShape {
  tracer: Tracer;
  scratch: Scratch;
  gas: Gas;
  points: Index;
  /** 1 without diffusion, where no flux needs slopes. */
  stateParts: number;
  positions(side: number, word: number): Index[];
  /** A row of the tables has the weight, 1 / y, the normal, the basis by parts, and `liftings` factors. */
  side(side: number, liftings: Index): Side;
}

export interface AssemblyKernel {
  kernel: Kernel;
  scratchSize(parameters: Record<string, number>): number;
}

function loadSide(frame: Omit<Frame, 'side'>, side: number, liftings: Index): Side {
  const { tracer, scratch, points, stateParts } = frame;
  const { dimension, variables } = frame.equations;
  const [size, active] = [tracer.parameter(`size${side}`), tracer.parameter(`active${side}`)];
  const copy = (word: number, count: Index, fields: number): Grid => {
    // One more row, for products that round their count of rows up.
    const [positions, grid] = [frame.positions(side, word), scratch.grid(add(count, 1), fields)];
    tracer.loop(count, (i) => {
      const starts = positions.map((position) => add(position, mul(i, fields)));
      grid.setRow(
        i,
        range(fields).map((field) => tracer.gather(starts, field)),
      );
    });
    return grid;
  };
  const liftingStart = add(2 + dimension, mul(size, 1 + dimension));
  const rowLength = add(liftingStart, liftings);
  const tables = copy(SIDE.tables, mul(points, rowLength), 1);
  const coefficients = copy(SIDE.state, size, variables);
  const numbers = frame.positions(side, SIDE.numbers);
  const values = range(NUMBERS.count).map((field) => tracer.gather(numbers, field));
  const entry = (point: Index, column: Index): Expr =>
    tables.get(add(mul(point, rowLength), column), 0);
  const basis: Side['basis'] = (point, part, i) =>
    entry(point, sum([2 + dimension, mul(size, part), i]));
  return {
    active,
    block: frame.positions(side, SIDE.block),
    number: (name) => values[NUMBERS[name]],
    weight: (point) => entry(point, 0),
    hoop: (point) => (frame.isAxisymmetric ? mul(values[NUMBERS.scale], entry(point, 1)) : 0),
    normal: (point) => range(dimension).map((k) => entry(point, 2 + k)),
    basis,
    lifting: (point, from) => entry(point, add(liftingStart, from)),
    state: (point) =>
      sumOver(tracer, size, stateParts * variables, (i) => {
        const row = coefficients.row(i);
        return range(stateParts).flatMap((part) => scale(basis(point, part, i), row));
      }),
  };
}

/** A kernel over a table of items, [block][side][word][lane]. */
export function assemblyKernel(
  name: string,
  shape: AssemblyShape,
  body: (frame: Frame) => void,
): AssemblyKernel {
  const { equations, lanes } = shape;
  let scratchSize: AssemblyKernel['scratchSize'] = () => 0;
  const kernel = traceKernel(name, lanes, (tracer) => {
    const scratch = new Scratch(tracer);
    const gas = tracedGas(tracer);
    tracer.loop(tracer.parameter('blocks'), (block) => {
      const items = add(tracer.parameter('items'), mul(block, 2 * SIDE.words * lanes));
      const frame = {
        ...shape,
        tracer,
        scratch,
        gas,
        points: tracer.parameter('points'),
        stateParts: equations.diffusion ? 1 + equations.dimension : 1,
        positions: (side: number, word: number) =>
          tracer.loadPositions(add(items, (side * SIDE.words + word) * lanes)),
      };
      body({ ...frame, side: (side, liftings) => loadSide(frame, side, liftings) });
    });
    const names = tracer.finish().parameters;
    const size = plainFunction(
      scratch.used,
      names.map((each) => tracer.parameter(each) as Node),
    );
    scratchSize = (parameters) => size(names.map((each) => parameters[each] ?? 0));
  });
  return { kernel, scratchSize };
}

/** A matrix for each point, kept in the scratch less the entries that are zero everywhere. */
export class PointMatrices {
  private readonly grid: Grid;
  private fields: (number | undefined)[][] = [];

  constructor({ scratch, points }: Frame, mostEntries: number) {
    this.grid = scratch.grid(points, mostEntries);
  }

  set(point: Index, matrix: readonly (readonly Expr[])[]): void {
    let next = 0;
    this.fields = matrix.map((row) =>
      row.map((value) => {
        if (value === 0) return undefined;
        this.grid.set(point, next, value);
        return next++;
      }),
    );
  }

  get(point: Index, row: number, column: number): Expr {
    const field = this.fields[row][column];
    return field === undefined ? 0 : this.grid.get(point, field);
  }
}

export interface Coupling {
  test: Side;
  trial: Side;
  /** The parts of the test functions that the integrand multiplies. */
  parts: number[];
  /** The integrand's derivatives, as [part of the state, variable][part of the test, equation]. */
  derivatives: PointMatrices;
  /** For a trial function and a point: more for the first part, as [variable][equation]. */
  more?(j: Index): (point: Index) => Expr[][];
}

/** Subtracts from the trial side's block the derivative of an integral, with rows and columns scaled. */
export function depositCoupling(
  frame: Frame,
  { test, trial, parts, derivatives, more }: Coupling,
): void {
  const { tracer, scratch, points, stateParts } = frame;
  const { variables } = frame.equations;
  const all = range(variables);
  const pairs = all.flatMap((w) => all.map((v) => ({ w, v })));
  const [rows, height] = [tracer.parameter('rows'), tracer.parameter('height')];
  const integrands = parts.map(() => scratch.grid(points, pairs.length));
  const column = scratch.grid(rows, pairs.length);
  const weights = all.map((v) => tracer.constant(add(tracer.parameter('weights'), v)));
  const factors = pairs.map(
    ({ w, v }) => math`-${test.number('rowScale')} * (${weights[v]} / ${weights[w]})`,
  );
  tracer.loop(trial.active, (j) => {
    const moreAt = more?.(j);
    tracer.loop(points, (point) => {
      const basis = range(stateParts).map((part) => trial.basis(point, part, j));
      const extra = moreAt?.(point);
      integrands.forEach((grid, a) =>
        pairs.forEach(({ w, v }, field) => {
          const terms = basis.map((value, b) =>
            mul(value, derivatives.get(point, b * variables + w, a * variables + v)),
          );
          grid.set(point, field, sum([...terms, a === 0 && extra ? extra[w][v] : 0]));
        }),
      );
    });
    parts.forEach((part, a) => {
      const entry = (i: Index, point: Index): Expr => test.basis(point, part, i);
      multiply(tracer, column, { rows, columns: points, entry }, integrands[a], a > 0);
    });
    tracer.loop(test.active, (i) => {
      for (const w of all) {
        const corner = add(mul(add(mul(j, variables), w), height), mul(i, variables));
        const places = trial.block.map((block) => add(block, corner));
        for (const v of all)
          tracer.deposit(
            places,
            v,
            mul(factors[w * variables + v], column.get(i, w * variables + v)),
          );
      }
    });
  });
}
