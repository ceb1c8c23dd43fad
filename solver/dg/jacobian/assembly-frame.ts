import { plainFunction } from '../../kernels/evaluate.ts';
import { add, mul, scale, sum, type Expr, type Node } from '../../kernels/expression.ts';
import { Scratch, sumOver } from '../../kernels/grid.ts';
import type { Kernel } from '../../kernels/program.ts';
import { traceKernel, type Index, type Tracer } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import type { Equations } from '../../physics/equations.ts';
import { withStream, type Gas } from '../../physics/gas.ts';
import { tracedGas } from '../kernels/face-kernels.ts';
import { dataFields } from '../point-data.ts';

/**
 * The positions that describe one side of an item, which is an element or one of its faces. On a
 * boundary, the second side's `state` holds the given states, and the rest is unused. The first
 * side's `data` are those of its points, as [point][field], and its `penalty` is a face's σ.
 */
export const SIDE = {
  tables: 0,
  state: 1,
  numbers: 2,
  block: 3,
  data: 4,
  penalty: 5,
  words: 6,
} as const;
/** What `numbers` points to. */
export const NUMBERS = { scale: 0, rowScale: 1, shift: 2, count: 3 } as const;
/** What all items of a call share on one side: its functions, the active ones, and a row's length. */
export const COUNTS = { size: 0, active: 1, rowLength: 2, words: 3 } as const;

/** A row of the tables has the weight, 1 / y, the normal, the basis by parts, and on a face any lifting. */
export const basisColumn = (dimension: number): number => 2 + dimension;

/** An element as one kernel sees it: one in each lane, with its tables copied to the scratch. */
export interface Side {
  /** The functions that the matrix has unknowns for: the first of the element's. */
  active: Index;
  position(word: keyof typeof SIDE): Index[];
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
  /** The most active functions of a side, in whole tiles of rows. */
  rows: Index;
  /** 1 without diffusion, where no flux needs slopes. */
  stateParts: number;
  sideCount: number;
  side(side: Index): Side;
}

export function dataAt({ tracer, equations, side }: Frame, point: Index): Expr[] {
  const fields = dataFields(equations);
  const starts = side(0)
    .position('data')
    .map((start) => add(start, mul(point, fields)));
  return range(fields).map((field) => tracer.gather(starts, field));
}

/** At a point of an item, where a scalar has a velocity of its own. */
export function gasAt(frame: Frame, point: Index): Gas {
  return frame.equations.velocity ? withStream(frame.gas, dataAt(frame, point)) : frame.gas;
}

export interface AssemblyKernel {
  kernel: Kernel;
  scratchSize(parameters: Record<string, number>): number;
}

function loadSides(frame: Omit<Frame, 'side'>, items: Index): Frame['side'] {
  const { tracer, scratch, points, stateParts, sideCount, lanes } = frame;
  const { dimension, variables } = frame.equations;
  // The last row is for products that round their count of rows up.
  const room = add(mul(points, tracer.parameter('longestRow')), 1);
  const allTables = scratch.grid(mul(room, sideCount), 1);
  const states = scratch.grid(mul(points, sideCount), stateParts * variables);
  const countOf = (side: Index, word: number): Index =>
    tracer.loadInteger(sum([tracer.parameter('counts'), mul(side, COUNTS.words), word]));

  const sideOf = (side: Index): Side => {
    const [size, active, rowLength] = range(COUNTS.words).map((word) => countOf(side, word));
    const tables = allTables.from(mul(side, room));
    const entry = (point: Index, column: Index): Expr =>
      tables.get(add(mul(point, rowLength), column), 0);
    const basis: Side['basis'] = (point, part, i) =>
      entry(point, sum([basisColumn(dimension), mul(size, part), i]));
    const position: Side['position'] = (word) =>
      tracer.loadPositions(add(items, mul(add(mul(side, SIDE.words), SIDE[word]), lanes)));
    const number: Side['number'] = (name) => tracer.gather(position('numbers'), NUMBERS[name]);
    return {
      active,
      position,
      number,
      weight: (point) => entry(point, 0),
      hoop: (point) => (frame.isAxisymmetric ? mul(number('scale'), entry(point, 1)) : 0),
      normal: (point) => range(dimension).map((k) => entry(point, 2 + k)),
      basis,
      lifting: (point, from) => basis(point, 1 + dimension, from),
      state: (point) => states.row(add(mul(side, points), point)),
    };
  };

  const coefficients = scratch.grid(tracer.parameter('longestRow'), variables);
  tracer.loop(sideCount, (s) => {
    const [side, size] = [sideOf(s), countOf(s, COUNTS.size)];
    const [tables, state] = [side.position('tables'), side.position('state')];
    const at = (starts: Index[], i: Index): Index[] => starts.map((start) => add(start, i));
    tracer.loop(mul(points, countOf(s, COUNTS.rowLength)), (i) =>
      allTables.set(add(mul(s, room), i), 0, tracer.gather(at(tables, i), 0)),
    );
    tracer.loop(size, (i) =>
      coefficients.setRow(
        i,
        range(variables).map((v) => tracer.gather(at(state, mul(i, variables)), v)),
      ),
    );
    tracer.loop(points, (point) => {
      const values = sumOver(tracer, size, states.fields, (i) => {
        const row = coefficients.row(i);
        return range(stateParts).flatMap((part) => scale(side.basis(point, part, i), row));
      });
      states.setRow(add(mul(s, points), point), values);
    });
  });
  return sideOf;
}

/** A kernel over a table of items, [block][side][word][lane]. */
export function assemblyKernel(
  name: string,
  shape: AssemblyShape,
  sideCount: number,
  body: (frame: Frame) => void,
): AssemblyKernel {
  const { equations, lanes } = shape;
  let scratchSize: AssemblyKernel['scratchSize'] = () => 0;
  const kernel = traceKernel(name, lanes, (tracer) => {
    const frame = {
      ...shape,
      tracer,
      scratch: new Scratch(tracer),
      gas: tracedGas(tracer),
      points: tracer.parameter('points'),
      rows: tracer.parameter('rows'),
      stateParts: equations.diffusion ? 1 + equations.dimension : 1,
      sideCount,
    };
    tracer.loop(tracer.parameter('blocks'), (block) => {
      const items = add(tracer.parameter('items'), mul(block, 2 * SIDE.words * lanes));
      body({ ...frame, side: loadSides(frame, items) });
    });
    const names = tracer.finish().parameters;
    const size = plainFunction(
      frame.scratch.used,
      names.map((each) => tracer.parameter(each) as Node),
    );
    scratchSize = (parameters) => size(names.map((each) => parameters[each] ?? 0));
  });
  return { kernel, scratchSize };
}
