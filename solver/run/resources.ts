import { availableParallelism } from 'node:os';
import { exponents } from '../basis/space.ts';
import type { Case } from '../case/defaults.ts';
import { Operator, type OperatorSetup } from '../dg/operator.ts';
import { solutionOffsets } from '../dg/solution.ts';
import { faceLayout } from '../dg/kernels/face-kernels.ts';
import { REGISTERS } from '../dg/element-batches.ts';
import { InputError, refuse } from '../errors/input-error.ts';
import { MAX_BYTES } from '../kernels/arena.ts';
import { findNativeBackend, wasmBackend, type Backend } from '../kernels/backend.ts';
import { legsKept } from '../march/anderson.ts';
import { total } from '../numerics/arrays.ts';
import type { Equations } from '../physics/equations.ts';

export interface ComputeOptions {
  threads?: number;
  backend?: 'auto' | Backend['name'];
}

export const MAX_THREADS = 256;
/** With less work than this, a thread spends more time at barriers than it saves. */
const UNKNOWNS_PER_THREAD = 2000;
/** The runtime with its workers, and the objects that describe one element. */
const BASE_BYTES = 200e6;
const BYTES_PER_ELEMENT = 6000;
/** Outside the shared memory: the initial state, the last sample, its rate, and the output. */
const SOLUTION_COPIES = 5;

export function countUnknowns({ discretisation, equations }: OperatorSetup): number {
  return solutionOffsets(discretisation, equations.variables)[discretisation.elements.length];
}

/** Doubles in the shared memory, for so many unknowns and face points. */
function sharedDoubles(equations: Equations, unknowns: number, facePoints: number): number {
  return (REGISTERS + 1) * unknowns + (faceLayout(equations).fields + 1) * facePoints;
}

/** Refuses a mesh that cannot fit, before any time goes into it. */
export function checkSize(
  cells: number,
  { order, space }: Case['method'],
  equations: Equations,
): void {
  const { dimension, variables } = equations;
  const frame = { origin: new Array<number>(dimension).fill(0), matrix: [] };
  const unknowns = cells * variables * exponents({ kind: space, degree: order, frame }).length;
  const bytes =
    8 * sharedDoubles(equations, unknowns, cells * dimension * (order + 1) ** (dimension - 1));
  if (bytes <= MAX_BYTES) return;
  refuse(
    'mesh',
    `its ${cells} cells would need ${(bytes / 2 ** 30).toFixed(1)} GiB, and the solver can use 4; use fewer cells or a lower method.order`,
  );
}

export function estimateMemory(setup: OperatorSetup, mode: Case['solve']['mode']): number {
  const { elements, faceDegrees, mesh } = setup.discretisation;
  const unknowns = countUnknowns(setup);
  const facePoints = total(faceDegrees.map((degree) => (degree + 1) ** (mesh.dimension - 1)));
  const copies = SOLUTION_COPIES + (mode === 'steady' ? 2 * legsKept(unknowns) : 0);
  return (
    BASE_BYTES +
    BYTES_PER_ELEMENT * elements.length +
    8 * (copies * unknowns + sharedDoubles(setup.equations, unknowns, facePoints))
  );
}

export interface Engine {
  operator: Operator;
  backend: Backend['name'];
  threads: number;
  warnings: string[];
}

/** Compiles the operator: natively where a C compiler works, and otherwise to WebAssembly. */
export async function startEngine(
  setup: OperatorSetup,
  options: ComputeOptions = {},
): Promise<Engine> {
  const { backend: wanted = 'auto' } = options;
  const useful = Math.ceil(countUnknowns(setup) / UNKNOWNS_PER_THREAD);
  const threads = options.threads ?? Math.min(availableParallelism(), useful);
  const start = async (backend: Backend, warnings: string[] = []): Promise<Engine> => ({
    operator: await Operator.create(setup, backend, threads),
    backend: backend.name,
    threads,
    warnings,
  });
  const native = wanted === 'wasm' ? undefined : findNativeBackend();
  if (!native && wanted === 'native') {
    refuse(
      '--backend native',
      'no C compiler (cc, gcc, clang, or the one that CC names) answers; use --backend wasm',
    );
  }
  if (!native) return start(wasmBackend);
  try {
    return await start(native);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { message } = error as Error;
    if (wanted === 'native') refuse('--backend native', message);
    return start(wasmBackend, [
      `Native kernels could not be used (${message}), so the slower WebAssembly ones were.`,
    ]);
  }
}
