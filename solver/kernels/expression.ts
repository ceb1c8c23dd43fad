/** A traced value: a plain number, or a node of the expression graph. */
export type Expr = number | Node;

export interface Node {
  readonly op: Operation | 'input';
  readonly args: readonly Expr[];
}

const truth = (condition: boolean): number => (condition ? 1 : 0);

/** What each operation means on plain numbers. */
export const operations = {
  /** Marks a value as an argument to differentiate by. */
  identity: (a: number): number => a,
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  neg: (a: number): number => -a,
  less: (a: number, b: number): number => truth(a < b),
  lessOrEqual: (a: number, b: number): number => truth(a <= b),
  equal: (a: number, b: number): number => truth(a === b),
  select: (condition: number, a: number, b: number): number => (condition ? a : b),
  min: (a: number, b: number): number => Math.min(a, b),
  max: (a: number, b: number): number => Math.max(a, b),
  mod: (a: number, b: number): number => a - b * Math.floor(a / b),
  abs: Math.abs,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  pow: Math.pow,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  round: Math.round,
  /** floor(log2 a) for a positive, normal a. */
  binaryExponent: (a: number): number => Math.floor(Math.log2(a)),
  /** 2^n for a whole n between -1022 and 1023. */
  powerOfTwo: (n: number): number => 2 ** n,
};

export type Operation = keyof typeof operations;

/** A leaf of the graph, told from other leaves by its identity. */
export function input(): Node {
  return { op: 'input', args: [] };
}

/** Identities that let constant normals and zero entries cost nothing. */
function simplify(op: Operation, [a, b, c]: readonly Expr[]): Expr | undefined {
  if (op === 'add') return a === 0 ? b : b === 0 ? a : undefined;
  if (op === 'sub') return b === 0 ? a : a === 0 ? neg(b) : undefined;
  if (op === 'select' && typeof a === 'number') return a ? b : c;
  if (op === 'select' && b === c) return b;
  if (op === 'pow' && b === 2) return mul(a, a);
  if (op !== 'mul') return undefined;
  const [factor, other] = typeof a === 'number' ? [a, b] : [b, a];
  return factor === 0 ? 0 : factor === 1 ? other : factor === -1 ? neg(other) : undefined;
}

/** Applies an operation. Plain numbers give a plain number, so traced code also just computes. */
export function apply(op: Operation, ...args: Expr[]): Expr {
  if (args.every((arg) => typeof arg === 'number')) {
    return (operations[op] as (...values: number[]) => number)(...args);
  }
  return simplify(op, args) ?? { op, args };
}

export const add = (a: Expr, b: Expr): Expr => apply('add', a, b);
export const sub = (a: Expr, b: Expr): Expr => apply('sub', a, b);
export const mul = (a: Expr, b: Expr): Expr => apply('mul', a, b);
export const neg = (a: Expr): Expr => apply('neg', a);

export function sum(terms: readonly Expr[]): Expr {
  return terms.reduce(add, 0);
}

export function dot(a: readonly Expr[], b: ArrayLike<Expr>): Expr {
  return sum(a.map((value, i) => mul(value, b[i])));
}

export function scale(factor: Expr, values: readonly Expr[]): Expr[] {
  return values.map((value) => mul(factor, value));
}

export function mean(a: readonly Expr[], b: readonly Expr[]): Expr[] {
  return a.map((value, i) => mul(0.5, add(value, b[i])));
}
