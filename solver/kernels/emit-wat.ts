import { MAX_PAGES } from './arena.ts';
import type { Address, Kernel, Operand, Primitive, Statement } from './program.ts';

export const WASM_LANES = 2;

function vector(operand: Operand): string {
  if (typeof operand === 'string') return `(local.get $${operand})`;
  const text = Number.isNaN(operand) ? 'nan' : operand.toExponential();
  return `(v128.const f64x2 ${text} ${text})`;
}

function integer(operand: Operand): string {
  return typeof operand === 'string' ? `(local.get $${operand})` : `(i32.const ${operand})`;
}

const instruction =
  (name: string) =>
  (...args: string[]): string =>
    `(f64x2.${name} ${args.join(' ')})`;

const BIAS = vector(2 ** 52 + 1023);

const operations: Record<Primitive, (...args: string[]) => string> = {
  add: instruction('add'),
  sub: instruction('sub'),
  mul: instruction('mul'),
  div: instruction('div'),
  neg: instruction('neg'),
  less: instruction('lt'),
  lessOrEqual: instruction('le'),
  select: (mask, a, b) => `(v128.bitselect ${a} ${b} ${mask})`,
  min: instruction('pmin'),
  max: instruction('pmax'),
  abs: instruction('abs'),
  sqrt: instruction('sqrt'),
  binaryExponent: (a) =>
    `(f64x2.sub (v128.or (i64x2.shr_u ${a} (i32.const 52)) ${vector(2 ** 52)}) ${BIAS})`,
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

function statement(s: Statement): string {
  switch (s.kind) {
    case 'compute':
      return set(s.target, operations[s.op](...s.args.map(vector)));
    case 'assign':
      return set(s.target, vector(s.value));
    case 'integer':
      return set(s.target, `(i32.${s.op} ${s.args.map(integer).join(' ')})`);
    case 'loadInteger':
      return set(s.target, `(i32.load ${access(s.address, 2).join(' ')})`);
    case 'load':
      return set(s.target, `(v128.load ${access(s.address).join(' ')})`);
    case 'broadcast':
      return set(s.target, `(v128.load64_splat ${access(s.address).join(' ')})`);
    case 'gather': {
      const first = `(v128.load64_zero ${access(s.addresses[0]).join(' ')})`;
      return set(s.target, laneAccess('load', s.addresses[1], 1, first));
    }
    case 'store':
      return `(v128.store ${access(s.address).join(' ')} ${vector(s.value)})`;
    case 'scatter':
      return s.addresses
        .map((address, lane) => laneAccess('store', address, lane, vector(s.value)))
        .join('\n');
    case 'loop': {
      const more = `(i32.lt_s ${integer(s.counter)} ${integer(s.end)})`;
      return [
        set(s.counter, integer(0)),
        `(if ${more} (then (loop`,
        ...s.body.map(statement),
        set(s.counter, `(i32.add ${integer(s.counter)} ${integer(s.step)})`),
        `(br_if 0 ${more}))))`,
      ].join('\n');
    }
  }
}

/** A module in WebAssembly's text format. */
export function emitWat(kernels: readonly Kernel[]): string {
  const functions = kernels.map((kernel) =>
    [
      `(func (export "${kernel.name}") (param $record i32)`,
      ...kernel.vectors.map((name) => `(local $${name} v128)`),
      ...kernel.integers.map((name) => `(local $${name} i32)`),
      ...kernel.body.map(statement),
      ')',
    ].join('\n'),
  );
  return [
    '(module',
    `(import "env" "memory" (memory 1 ${MAX_PAGES} shared))`,
    ...functions,
    ')',
  ].join('\n');
}
