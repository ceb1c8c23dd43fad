/** The form in which a traced kernel reaches a back end. */

/** The operations that a back end supplies, each on a whole vector. */
export const primitives = [
  'add',
  'sub',
  'mul',
  'div',
  'addProduct',
  'subtractProduct',
  'neg',
  'less',
  'lessOrEqual',
  'select',
  'min',
  'max',
  'abs',
  'sqrt',
  'binaryExponent',
  'powerOfTwo',
] as const;

export type Primitive = (typeof primitives)[number];

/** A constant, or the name of a variable. */
export type Operand = number | string;

/** An index into the shared memory, seen as an array of the type being read. */
export interface Address {
  base: Operand;
  offset: number;
}

export type Statement =
  | { kind: 'compute'; target: string; op: Primitive; args: Operand[] }
  | { kind: 'assign'; target: string; value: Operand }
  | { kind: 'integer'; target: string; op: 'add' | 'mul'; args: Operand[] }
  | { kind: 'loadInteger'; target: string; address: Address }
  | { kind: 'load' | 'broadcast'; target: string; address: Address }
  | { kind: 'gather'; target: string; addresses: Address[] }
  | { kind: 'store'; value: Operand; address: Address }
  | { kind: 'scatter'; value: Operand; addresses: Address[] }
  /** Adds each lane to a 32-bit float. */
  | { kind: 'deposit'; value: Operand; addresses: Address[] }
  /** A hint that this place will soon be read. It may lie past the memory's end. */
  | { kind: 'prefetch'; address: Address }
  | { kind: 'truncate'; target: string; value: Operand }
  | {
      kind: 'loop';
      counter: string;
      start: Operand;
      end: Operand;
      step: number;
      body: Statement[];
    };

/** Single precision has twice the lanes, and only arithmetic, `abs`, comparisons and `select`. */
export type Precision = 'double' | 'single';

/** A function of one integer, `record`, which indexes the integers named by `parameters`. */
export interface Kernel {
  name: string;
  precision: Precision;
  lanes: number;
  parameters: string[];
  vectors: string[];
  integers: string[];
  body: Statement[];
}
