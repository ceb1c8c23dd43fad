import { MAX_PAGES } from './arena.ts';
import { fuseProducts } from './fuse.ts';
import type { Address, Kernel, Operand, Precision, Primitive, Statement } from './program.ts';

export const WASM_LANES = 2;

/** The lanes of a vector: their type, their size as a power of two, and their number. */
interface Shape {
  type: string;
  shift: number;
  lanes: number;
}

const shapes: Record<Precision, Shape> = {
  double: { type: 'f64', shift: 3, lanes: WASM_LANES },
  single: { type: 'f32', shift: 2, lanes: 2 * WASM_LANES },
};

function constant(value: number, { type, lanes }: Shape = shapes.double): string {
  const text = Number.isNaN(value) ? 'nan' : value.toExponential();
  return `(v128.const ${type}x${lanes}${` ${text}`.repeat(lanes)})`;
}

function integer(operand: Operand): string {
  return typeof operand === 'string' ? `(local.get $${operand})` : `(i32.const ${operand})`;
}

const BIAS = constant(2 ** 52 + 1023);

/** The name of an instruction on any shape, or the code for what no one instruction does. */
const operations: Record<Primitive, string | ((...args: string[]) => string)> = {
  add: 'add',
  sub: 'sub',
  mul: 'mul',
  div: 'div',
  addProduct: 'relaxed_madd',
  subtractProduct: 'relaxed_nmadd',
  neg: 'neg',
  less: 'lt',
  lessOrEqual: 'le',
  select: (mask, a, b) => `(i8x16.relaxed_laneselect ${a} ${b} ${mask})`,
  min: 'pmin',
  max: 'pmax',
  abs: 'abs',
  sqrt: 'sqrt',
  binaryExponent: (a) =>
    `(f64x2.sub (v128.or (i64x2.shr_u ${a} (i32.const 52)) ${constant(2 ** 52)}) ${BIAS})`,
  powerOfTwo: (n) => `(i64x2.shl (f64x2.add ${n} ${BIAS}) (i32.const 52))`,
};

/** The immediate offset and the operand of a memory access to items of 2^shift bytes. */
function access({ base, offset }: Address, shift = 3): [string, string] {
  return [`offset=${offset * 2 ** shift}`, `(i32.shl ${integer(base)} (i32.const ${shift}))`];
}

function laneAccess(name: string, address: Address, lane: number, value: string): string {
  const [offset, position] = access(address);
  return `(v128.${name}64_lane ${offset} ${lane} ${position} ${value})`;
}

const set = (target: string, value: string): string => `(local.set $${target} ${value})`;

/** V8 builds a constant anew at each use, and reads a variable in one step. */
type Constants = Map<string, string>;

/** WebAssembly has no prefetching, so a loop that does nothing else is left out. */
const isIdle = (s: Statement): boolean =>
  s.kind === 'loop'
    ? s.body.every(isIdle)
    : ['prefetch', 'integer', 'loadInteger'].includes(s.kind);

function statement(s: Statement, shape: Shape, constants: Constants): string {
  const { type, lanes, shift } = shape;
  const vector = (operand: Operand): string => {
    if (typeof operand === 'string') return `(local.get $${operand})`;
    const text = constant(operand, shape);
    if (operand === 0) return text;
    if (!constants.has(text)) constants.set(text, `$c${constants.size}`);
    return `(global.get ${constants.get(text)})`;
  };
  const extract = (value: Operand, lane: number): string =>
    `(${type}x${lanes}.extract_lane ${lane} ${vector(value)})`;
  switch (s.kind) {
    case 'compute': {
      const [operation, args] = [operations[s.op], s.args.map(vector)];
      if (typeof operation !== 'string') return set(s.target, operation(...args));
      return set(s.target, `(${type}x${lanes}.${operation} ${args.join(' ')})`);
    }
    case 'assign':
      return set(s.target, vector(s.value));
    case 'integer':
      return set(s.target, `(i32.${s.op} ${s.args.map(integer).join(' ')})`);
    case 'loadInteger':
      return set(s.target, `(i32.load ${access(s.address, 2).join(' ')})`);
    case 'load':
      return set(s.target, `(v128.load ${access(s.address, shift).join(' ')})`);
    case 'broadcast':
      return set(s.target, `(v128.load${8 << shift}_splat ${access(s.address, shift).join(' ')})`);
    case 'gather': {
      const first = `(v128.load64_zero ${access(s.addresses[0]).join(' ')})`;
      return set(s.target, laneAccess('load', s.addresses[1], 1, first));
    }
    case 'store':
      return `(v128.store ${access(s.address, shift).join(' ')} ${vector(s.value)})`;
    case 'scatter':
      return s.addresses
        .map((address, lane) => laneAccess('store', address, lane, vector(s.value)))
        .join('\n');
    case 'deposit':
      return s.addresses
        .map((address, lane) => {
          const place = access(address, 2).join(' ');
          return `(f32.store ${place} (f32.add (f32.load ${place}) (f32.demote_f64 ${extract(s.value, lane)})))`;
        })
        .join('\n');
    case 'prefetch':
      return '';
    case 'truncate':
      return set(s.target, `(i32.trunc_sat_${type}_s ${extract(s.value, 0)})`);
    case 'loop': {
      if (isIdle(s)) return '';
      const more = `(i32.lt_s ${integer(s.counter)} ${integer(s.end)})`;
      return [
        set(s.counter, integer(s.start)),
        `(if ${more} (then (loop`,
        ...s.body.map((inner) => statement(inner, shape, constants)),
        set(s.counter, `(i32.add ${integer(s.counter)} ${integer(s.step)})`),
        `(br_if 0 ${more}))))`,
      ].join('\n');
    }
  }
}

/** A module in WebAssembly's text format. */
export function emitWat(kernels: readonly Kernel[]): string {
  const constants: Constants = new Map();
  const functions = kernels.map((kernel) =>
    [
      `(func (export "${kernel.name}") (param $record i32)`,
      ...kernel.vectors.map((name) => `(local $${name} v128)`),
      ...kernel.integers.map((name) => `(local $${name} i32)`),
      ...fuseProducts(kernel.body).map((s) => statement(s, shapes[kernel.precision], constants)),
      ')',
    ].join('\n'),
  );
  return [
    '(module',
    `(import "env" "memory" (memory 1 ${MAX_PAGES} shared))`,
    ...[...constants].map(([value, name]) => `(global ${name} (mut v128) ${value})`),
    ...functions,
    ')',
  ].join('\n');
}
