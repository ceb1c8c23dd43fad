import { availableParallelism } from 'node:os';
import { Operator, type OperatorSetup } from '../dg/operator.ts';
import { solutionOffsets } from '../dg/solution.ts';
import { faceLayout } from '../dg/kernels/face-kernels.ts';
import { REGISTERS } from '../dg/element-batches.ts';
import { InputError, refuse } from '../errors/input-error.ts';
import { findNativeBackend, wasmBackend, type Backend } from '../kernels/backend.ts';
import { LEGS } from '../march/march.ts';
import { total } from '../numerics/arrays.ts';
import type { Problem } from './problem.ts';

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

export function countUnknowns({ discretisation, equations }: OperatorSetup): number {
  return solutionOffsets(discretisation, equations.variables)[discretisation.elements.length];
}

export function estimateMemory(problem: Problem): number {
  const { elements, faceDegrees, mesh } = problem.discretisation;
  const copies = REGISTERS + 5 + (problem.case.solve.mode === 'steady' ? 2 * LEGS : 0);
  const facePoints = total(faceDegrees.map((degree) => (degree + 1) ** (mesh.dimension - 1)));
  const doubles =
    copies * countUnknowns(problem) + facePoints * (faceLayout(problem.equations).fields + 1);
  return BASE_BYTES + BYTES_PER_ELEMENT * elements.length + 8 * doubles;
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
