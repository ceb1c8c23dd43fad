import { range } from '../numerics/arrays.ts';
import { expansions } from './elementary.ts';
import { add, input, mul, type Expr, type Node } from './expression.ts';
import { primitives } from './program.ts';
import type { Address, Kernel, Operand, Precision, Primitive, Statement } from './program.ts';

/** A traced whole number: a count, a loop counter or a position in the shared memory. */
export type Index = Expr;

/** A vector that a loop may update. */
export interface Accumulator {
  get(): Expr;
  set(value: Expr): void;
}

interface Split {
  base: Index;
  offset: number;
}

const splits = new WeakMap<Node, Split>();

/** Splits an index into its variable and constant parts, so that constants become offsets. */
function splitConstant(index: Index): Split {
  if (typeof index === 'number') return { base: 0, offset: index };
  if (index.op === 'input') return { base: index, offset: 0 };
  let split = splits.get(index);
  if (split) return split;
  const [a, b] = [splitConstant(index.args[0]), splitConstant(index.args[1])];
  const offset = a.offset * b.offset;
  if (index.op === 'add') split = { base: add(a.base, b.base), offset: a.offset + b.offset };
  else if (a.base === 0) split = { base: mul(b.base, a.offset), offset };
  else if (b.base === 0) split = { base: mul(a.base, b.offset), offset };
  else split = { base: index, offset: 0 };
  splits.set(index, split);
  return split;
}

/**
 * Records a kernel. Memory is read and written in the order traced. Arithmetic is placed when it
 * is first needed, once, in the outermost loop that has its operands.
 */
export class Tracer {
  readonly lanes: number;
  private readonly kernel: Kernel;
  /** The bodies of the open loops, outermost first. */
  private readonly scopes: Statement[][];
  private readonly depths = new Map<Operand, number>([['record', 0]]);
  private readonly operands = new Map<Node, Operand>();
  private readonly computed = new Map<string, string>();
  private readonly parameters = new Map<string, Index>();

  constructor(name: string, lanes: number, precision: Precision) {
    this.lanes = lanes;
    this.kernel = { name, precision, lanes, parameters: [], vectors: [], integers: [], body: [] };
    this.scopes = [this.kernel.body];
  }

  finish(): Kernel {
    return this.kernel;
  }

  /** A whole number that the caller supplies by name. */
  parameter(name: string): Index {
    return this.parameters.get(name) ?? this.newParameter(name);
  }

  /** A number that stays the same throughout the call, in every lane. */
  constant(position: Index): Expr {
    const address = this.address(position);
    return this.define('vectors', this.depthOf([address.base]), (target) => ({
      kind: 'broadcast',
      target,
      address,
    }));
  }

  /** As `constant`, for a number that the kernel itself may change. */
  broadcast(position: Index): Expr {
    const address = this.address(position);
    return this.define('vectors', this.depth, (target) => ({ kind: 'broadcast', target, address }));
  }

  load(position: Index): Expr {
    const address = this.address(position);
    return this.define('vectors', this.depth, (target) => ({ kind: 'load', target, address }));
  }

  store(position: Index, value: Expr): void {
    this.emit({ kind: 'store', value: this.operand(value), address: this.address(position) });
  }

  prefetch(position: Index): void {
    this.emit({ kind: 'prefetch', address: this.address(position) });
  }

  loadInteger(position: Index): Index {
    const address = this.address(position);
    return this.define('integers', this.depth, (target) => ({
      kind: 'loadInteger',
      target,
      address,
    }));
  }

  /** One position for each lane, from a table of 32-bit integers. */
  loadPositions(position: Index): Index[] {
    return range(this.lanes).map((lane) => this.loadInteger(add(position, lane)));
  }

  gather(positions: readonly Index[], offset: number): Expr {
    const addresses = positions.map((position) => this.address(add(position, offset)));
    return this.define('vectors', this.depth, (target) => ({ kind: 'gather', target, addresses }));
  }

  scatter(positions: readonly Index[], offset: number, value: Expr): void {
    const addresses = positions.map((position) => this.address(add(position, offset)));
    this.emit({ kind: 'scatter', value: this.operand(value), addresses });
  }

  /** Adds each lane to the 32-bit float at its position. Lanes may share one. */
  deposit(positions: readonly Index[], offset: number, value: Expr): void {
    const addresses = positions.map((position) => this.address(add(position, offset)));
    this.emit({ kind: 'deposit', value: this.operand(value), addresses });
  }

  /** The whole number in the first lane. */
  toIndex(vector: Expr): Index {
    const value = this.operand(vector);
    return this.define('integers', this.depth, (target) => ({ kind: 'truncate', target, value }));
  }

  accumulator(initial: Expr): Accumulator {
    const name = this.variable('vectors', this.depth);
    const set = (value: Expr): void => {
      this.emit({ kind: 'assign', target: name, value: this.operand(value) });
    };
    set(initial);
    return {
      set,
      get: () =>
        this.define('vectors', this.depth, (target) => ({ kind: 'assign', target, value: name })),
    };
  }

  /** Runs `body` from `start` in steps to below `end`. With an `end` of 0 or 1 it is a branch. */
  loop(end: Index, body: (counter: Index) => void, step = 1, start: Index = 0): void {
    if (start === 0 && typeof end === 'number' && end <= step) {
      if (end > 0) body(0);
      return;
    }
    const [first, last] = [this.integer(start), this.integer(end)];
    const statements: Statement[] = [];
    this.scopes.push(statements);
    const counter = this.variable('integers', this.depth);
    body(this.leaf(counter));
    this.scopes.pop();
    this.emit({ kind: 'loop', counter, start: first, end: last, step, body: statements });
  }

  private get depth(): number {
    return this.scopes.length - 1;
  }

  private depthOf(operands: readonly Operand[]): number {
    return Math.max(...operands.map((operand) => this.depths.get(operand) ?? 0));
  }

  private emit(statement: Statement): void {
    this.scopes[this.depth].push(statement);
  }

  private newParameter(name: string): Index {
    const address = { base: 'record', offset: this.kernel.parameters.push(name) - 1 };
    const value = this.define('integers', 0, (target) => ({
      kind: 'loadInteger',
      target,
      address,
    }));
    this.parameters.set(name, value);
    return value;
  }

  private variable(type: 'vectors' | 'integers', depth: number): string {
    const name = `${type[0]}${this.kernel[type].length}`;
    this.kernel[type].push(name);
    this.depths.set(name, depth);
    return name;
  }

  private leaf(name: string): Node {
    const node = input();
    this.operands.set(node, name);
    return node;
  }

  private define(
    type: 'vectors' | 'integers',
    depth: number,
    make: (target: string) => Statement,
  ): Node {
    const target = this.variable(type, depth);
    this.scopes[depth].push(make(target));
    return this.leaf(target);
  }

  private address(position: Index): Address {
    const { base, offset } = splitConstant(position);
    return { base: this.integer(base), offset };
  }

  private integer(value: Index): Operand {
    return this.operand(value, 'integers');
  }

  private operand(value: Expr, type: 'vectors' | 'integers' = 'vectors'): Operand {
    if (typeof value === 'number') return value;
    let operand = this.operands.get(value);
    if (operand === undefined) this.operands.set(value, (operand = this.schedule(value, type)));
    return operand;
  }

  private schedule(node: Node, type: 'vectors' | 'integers'): Operand {
    const expand = node.op !== 'input' && expansions[node.op];
    if (expand) return this.operand(expand(...node.args));
    const allowed: readonly string[] = type === 'vectors' ? primitives : ['add', 'mul'];
    if (!allowed.includes(node.op))
      throw new Error(`A kernel cannot compute ${node.op} on ${type}`);
    const op = node.op as Primitive;
    const args = node.args.map((arg) => this.operand(arg, type));
    const key = `${op} ${args.join(' ')}`;
    let target = this.computed.get(key);
    if (target === undefined) {
      const depth = this.depthOf(args);
      target = this.variable(type, depth);
      this.computed.set(key, target);
      this.scopes[depth].push(
        type === 'vectors'
          ? { kind: 'compute', target, op, args }
          : { kind: 'integer', target, op: op as 'add' | 'mul', args },
      );
    }
    return target;
  }
}

export function traceKernel(
  name: string,
  lanes: number,
  body: (tracer: Tracer) => void,
  precision: Precision = 'double',
): Kernel {
  const tracer = new Tracer(name, lanes, precision);
  body(tracer);
  return tracer.finish();
}
