import { availableParallelism } from 'node:os';
import type { Case } from '../case/defaults.ts';
import { locateError } from '../case/parse.ts';
import { summariseMesh } from '../dg/mesh-summary.ts';
import { appendHistory, startRunFolder, writeSolution, writeSummary } from '../io/run-folder.ts';
import type { Summary } from '../io/summary.ts';
import { ImplicitSystem } from '../march/implicit-system.ts';
import { freeStream } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import { fieldOf } from '../post/field.ts';
import { readEarlierRun } from './earlier-run.ts';
import { march, startEngine, type ComputeOptions } from './engine.ts';
import { initialSolution } from './initial.ts';
import { marchOptions, reportedTime } from './march-options.ts';
import { buildProblem } from './problem.ts';
import { ProgressMeter, type SolverMessage } from './progress.ts';
import { collectResults } from './results.ts';
import { findShedding } from './shedding.ts';
import { caseWarnings, solverWarnings } from './warnings.ts';

export interface RunOptions extends ComputeOptions {
  /** The run folder. */
  out: string;
  onMessage?(message: SolverMessage): void;
  /** Aborting it ends the run with status `stopped`, and the folder is still written. */
  signal?: AbortSignal;
}

async function execute(input: Case, options: RunOptions): Promise<Summary> {
  const { out, signal, onMessage = (): void => undefined } = options;
  const startedAt = performance.now();
  const earlier = readEarlierRun(input);
  onMessage({ type: 'phase', phase: 'meshing' });
  const problem = buildProblem(input, options.threads ?? availableParallelism());
  const initial = initialSolution(problem, earlier);
  const { solve, reference } = problem.case;
  const warnings = caseWarnings(problem);

  const mesh = summariseMesh(problem.discretisation);
  onMessage({ type: 'phase', phase: 'compiling', mesh, memoryBytes: problem.memoryBytes });
  const engine = await startEngine(problem, initial, options);
  const meter = new ProgressMeter((progress) => {
    appendHistory(out, progress.rows);
    onMessage(progress);
  });
  let result, shedding;
  try {
    startRunFolder(out, problem.case, earlier);
    onMessage({ type: 'phase', phase: 'solving', warnings });
    result = await march(engine, initial, {
      ...marchOptions(problem),
      coldStart: earlier && initialSolution(problem),
      onSample: (sample, fraction) =>
        meter.add({ ...sample, time: reportedTime(input, sample.time) }, fraction),
      signal,
    });
    meter.flush();
    shedding = await findShedding(problem, engine, result, signal);
  } finally {
    await engine.core.close();
  }

  onMessage({ type: 'phase', phase: 'writing' });
  const field = fieldOf(problem.discretisation, result.solution, problem.gas, {
    streamPressure: input.flow && freeStream(input).pressure,
    si: siStream(input),
    isUnsteady: solve.mode === 'unsteady',
    boundaries: problem.boundaries,
  });
  writeSolution(out, field, result.walls);
  const { warnings: afterwards, ...results } = collectResults(problem, result, field);
  const last = result.samples.at(-1);
  const system = engine.core instanceof ImplicitSystem ? engine.core : undefined;
  const summary: Summary = {
    status: result.status,
    ...results,
    shedding,
    reference: { length: reference.length, area: reference.area },
    mesh,
    residual: last?.residual ?? 1,
    time: reportedTime(input, last?.time),
    unknowns: initial.length,
    scheme: solve.scheme,
    steps: result.failure?.step ?? last?.step ?? 0,
    linearIterations: system?.iterations,
    seconds: (performance.now() - startedAt) / 1000,
    backend: engine.backend,
    threads: engine.threads,
    ranks: 1,
    warnings: [
      ...warnings,
      ...engine.warnings,
      ...afterwards,
      ...solverWarnings(problem, shedding, [...(system?.guard.guarded.keys() ?? [])]),
    ],
  };
  writeSummary(out, summary);
  return summary;
}

/** Meshes and solves a case, and writes its run folder. */
export async function runCase(input: Case, options: RunOptions): Promise<Summary> {
  try {
    return await execute(input, options);
  } catch (error) {
    throw locateError(error, input);
  }
}
