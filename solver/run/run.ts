import type { Case } from '../case/defaults.ts';
import { locateError } from '../case/parse.ts';
import { summariseMesh } from '../dg/mesh-summary.ts';
import { appendHistory, startRunFolder, writeSolution, writeSummary } from '../io/run-folder.ts';
import type { Summary } from '../io/summary.ts';
import { march } from '../march/march.ts';
import { freeStream } from '../physics/free-stream.ts';
import { fieldOf } from '../post/field.ts';
import { initialSolution } from './initial.ts';
import { buildProblem, hasFreeCirculation } from './problem.ts';
import { ProgressMeter, type SolverMessage } from './progress.ts';
import { startEngine, type ComputeOptions } from './resources.ts';
import { collectResults, forceFrame } from './results.ts';
import { caseWarnings } from './warnings.ts';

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
  onMessage({ type: 'phase', phase: 'meshing' });
  const problem = buildProblem(input);
  const initial = initialSolution(problem);
  const { solve, reference, method } = problem.case;
  const warnings = caseWarnings(problem);

  onMessage({ type: 'phase', phase: 'compiling' });
  const engine = await startEngine(problem, options);
  const meter = new ProgressMeter((progress) => {
    appendHistory(out, progress.rows);
    onMessage(progress);
  });
  let result;
  try {
    startRunFolder(out, problem.case);
    onMessage({ type: 'phase', phase: 'solving', warnings });
    const onSample = meter.add.bind(meter);
    result = await march(engine.operator, initial, {
      solve,
      forceFrame: forceFrame(problem),
      hasFreeCirculation: hasFreeCirculation(problem),
      onSample,
      signal,
    });
  } finally {
    await engine.operator.close();
  }
  meter.flush();

  onMessage({ type: 'phase', phase: 'writing' });
  const field = fieldOf(
    problem.discretisation,
    result.solution,
    problem.gas,
    input.flow && freeStream(input).pressure,
  );
  writeSolution(out, field, result.walls, method.order);
  const { warnings: afterwards, ...results } = collectResults(problem, result, field);
  const last = result.samples.at(-1);
  const summary: Summary = {
    status: result.status,
    ...results,
    reference: { length: reference.length, area: reference.area },
    mesh: summariseMesh(problem.discretisation),
    residual: last?.residual ?? 1,
    time: last?.time,
    unknowns: initial.length,
    steps: result.failure?.step ?? last?.step ?? 0,
    seconds: (performance.now() - startedAt) / 1000,
    backend: engine.backend,
    threads: engine.threads,
    ranks: 1,
    warnings: [...warnings, ...engine.warnings, ...afterwards],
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
