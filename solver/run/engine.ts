import { Operator } from '../dg/operator.ts';
import type { Solution } from '../dg/solution.ts';
import { InputError, refuse } from '../errors/input-error.ts';
import { findNativeBackend, wasmBackend, type Backend } from '../kernels/backend.ts';
import { marchExplicitly } from '../march/explicit-march.ts';
import { FrontOperator } from '../march/fronts/front-operator.ts';
import { marchImplicitly } from '../march/implicit-march.ts';
import { ImplicitSystem } from '../march/implicit-system.ts';
import type { MarchOptions, MarchResult } from '../march/journal.ts';
import { solveLinearly } from '../march/linear-newton.ts';
import { solveSteady } from '../march/newton.ts';
import { explicitSchemes } from '../march/schemes.ts';
import { usualThreads } from '../parallel/launch.ts';
import { ranks } from '../parallel/ranks.ts';
import { windAxes } from '../physics/free-stream.ts';
import { countUnknowns } from './memory.ts';
import type { Problem } from './problem.ts';
import { currentOf } from './scalar-sizing.ts';
import { isImplicit } from './scheme.ts';

export interface ComputeOptions {
  /** In each rank. */
  threads?: number;
  /** Processes to share the run among, through MPI. */
  ranks?: number;
  backend?: 'auto' | Backend['name'];
}

export const MAX_THREADS = 256;
/** With less work than this, a thread spends more time at barriers than it saves. */
const UNKNOWNS_PER_THREAD = 2000;

/** A problem, compiled and ready to march. */
export interface Engine {
  /** That of an explicit scheme, or that of an implicit one. */
  core: Operator | ImplicitSystem;
  backend: Backend;
  threads: number;
  warnings: string[];
}

export function march(
  { core }: Engine,
  initial: Solution,
  options: MarchOptions,
): Promise<MarchResult> {
  if (core instanceof Operator) return marchExplicitly(core, initial, options);
  const steady = core.setup.equations.velocity ? solveLinearly : solveSteady;
  return (options.solve.mode === 'steady' ? steady : marchImplicitly)(core, initial, options);
}

async function explicitOperator(
  problem: Problem,
  backend: Backend,
  threads: number,
): Promise<Operator> {
  if (!problem.fronts) return Operator.create(problem, backend, threads);
  const { scheme, cfl } = problem.case.solve;
  const following = {
    grid: problem.fronts.grid,
    scheme: explicitSchemes[scheme === 'rk4' ? 'rk4' : 'ssprk53'],
    cfl,
  };
  const operator = new FrontOperator(problem, following, backend.lanes, threads);
  await operator.start(backend);
  return operator;
}

/** The meshes of a run share their equations, and need find the compiler only once. */
const nativeBackends = new WeakMap<Problem['equations'], Backend>();

/** Compiles natively where a C compiler works, and otherwise to WebAssembly. */
export async function startEngine(
  problem: Problem,
  initial: Solution,
  options: ComputeOptions = {},
): Promise<Engine> {
  const { backend: wanted = 'auto' } = options;
  const useful = Math.ceil(countUnknowns(problem) / UNKNOWNS_PER_THREAD);
  const threads = options.threads ?? ranks.min(Math.min(usualThreads(), useful));
  const { case: input, geometry } = problem;
  const stream = currentOf(input, geometry, input.domain).direction ?? windAxes(input).drag;
  const start = async (backend: Backend, warnings: string[] = []): Promise<Engine> => ({
    core: isImplicit(problem.case.solve.scheme)
      ? await ImplicitSystem.create(problem, initial, stream, backend, threads)
      : await explicitOperator(problem, backend, threads),
    backend,
    threads,
    warnings,
  });
  const native =
    wanted === 'wasm'
      ? undefined
      : (nativeBackends.get(problem.equations) ?? findNativeBackend(input.dimension));
  if (native) nativeBackends.set(problem.equations, native);
  if (!native && wanted === 'native') {
    refuse(
      '--backend native',
      'no C compiler (cc, gcc, clang, or the one that CC names) answers; use --backend wasm',
    );
  }
  const lanes = (native ?? wasmBackend).lanes;
  if (ranks.min(lanes) !== ranks.max(lanes))
    refuse('--backend', 'the ranks have different processors or compilers; use --backend wasm');
  if (!native) return start(wasmBackend);
  try {
    return await start(native);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { message } = error as Error;
    if (wanted === 'native' || ranks.count > 1) refuse('--backend native', message);
    return start(wasmBackend, [
      `Native kernels could not be used (${message}), so the slower WebAssembly ones were.`,
    ]);
  }
}
