import { availableParallelism } from 'node:os';
import type { Case } from '../case/defaults.ts';
import { locateError } from '../case/parse.ts';
import { summariseMesh } from '../dg/mesh-summary.ts';
import type { Solution } from '../dg/solution.ts';
import { refuse } from '../errors/input-error.ts';
import type { Checkpoint } from '../io/checkpoints.ts';
import { claimFolder, refuseIfClaimed } from '../io/folder-claim.ts';
import {
  appendHistory,
  caseChecksum,
  reopenRunFolder,
  startRunFolder,
  writeSolution,
  writeSummary,
} from '../io/run-folder.ts';
import type { Summary } from '../io/summary.ts';
import { historyRow } from '../io/tables.ts';
import { ImplicitSystem } from '../march/implicit-system.ts';
import type { Sample } from '../march/sample.ts';
import { total } from '../numerics/arrays.ts';
import { freeStream } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import { fieldOf, type Field } from '../post/field.ts';
import { readEarlierRun } from './earlier-run.ts';
import { march, startEngine, type ComputeOptions } from './engine.ts';
import { enrichmentWarnings } from './enrichment.ts';
import { initialSolution } from './initial.ts';
import { marchOptions, reportedTime } from './march-options.ts';
import { countUnknowns } from './memory.ts';
import { buildProblem, placedProblem, type Problem } from './problem.ts';
import { ProgressMeter, type SolverMessage } from './progress.ts';
import { Recorder } from './recorder.ts';
import { collectResults } from './results.ts';
import { findShedding } from './shedding.ts';
import { caseWarnings, solverWarnings } from './warnings.ts';

export interface RunOptions extends ComputeOptions {
  /** The run folder. */
  out: string;
  onMessage?(message: SolverMessage): void;
  /** With it, the run keeps a `live` frame, and says the step of each. */
  onLive?(step: number): void;
  /** Aborting it ends the run with status `stopped`, and the folder is still written. */
  signal?: AbortSignal;
  /** Where the folder is this run's own: where to go on, and what was wrong with any later checkpoint. */
  resumed?: { checkpoint?: Checkpoint; faults: string[] };
}

/** It changes with the sizes and the order of the elements. */
const meshSum = ({ discretisation }: Problem): number =>
  total(discretisation.elements.map(({ volume }, e) => (e + 1) * Math.cbrt(volume)));

function checkMesh(folder: string, { identity }: Checkpoint, problem: Problem, size: number): void {
  if (identity.unknowns !== size || Math.abs(identity.meshSum / meshSum(problem) - 1) > 1e-9)
    refuse(
      folder,
      'has a checkpoint of another mesh than its case now gives. Start a new run from it with --from',
    );
}

async function execute(input: Case, options: RunOptions, ends: DisposableStack): Promise<Summary> {
  const { out, signal, resumed, onLive, onMessage = (): void => undefined } = options;
  const checkpoint = resumed?.checkpoint;
  const startedAt = performance.now();
  const seconds = (): number => (checkpoint?.seconds ?? 0) + (performance.now() - startedAt) / 1000;
  refuseIfClaimed(out);
  const earlier = readEarlierRun(input);
  onMessage({ type: 'phase', phase: 'meshing' });
  const problem = buildProblem(input, options.threads ?? availableParallelism(), false, earlier);
  const initial = initialSolution(problem, earlier);
  if (checkpoint) checkMesh(out, checkpoint, problem, initial.length);
  const { solve, reference } = problem.case;
  const warnings = [
    ...caseWarnings(problem),
    ...enrichmentWarnings(problem.case),
    ...(resumed?.faults ?? []).map((fault) => `${fault}, so the run went on from the one before.`),
  ];
  const reported = (sample: Sample): Sample => ({
    ...sample,
    time: reportedTime(input, sample.time),
  });
  const fieldFrom = (solution: Solution): Field =>
    fieldOf(problem.discretisation, solution, problem.gas, {
      streamPressure: input.flow && freeStream(input).pressure,
      si: siStream(input),
      isUnsteady: solve.mode === 'unsteady',
      isKeptPositive: problem.case.method.shocks !== 'none',
      boundaries: problem.boundaries,
    });

  const mesh = summariseMesh(problem.discretisation);
  onMessage({ type: 'phase', phase: 'compiling', mesh, memoryBytes: problem.memoryBytes });
  const engine = await startEngine(problem, initial, options);
  const system = engine.core instanceof ImplicitSystem ? engine.core : undefined;
  if (system) system.iterations = checkpoint?.linearIterations ?? 0;
  const meter = new ProgressMeter((progress) => {
    appendHistory(out, progress.rows);
    onMessage(progress);
  });
  let result, shedding, recorder: Recorder;
  try {
    ends.defer(claimFolder(out));
    const kept = checkpoint?.march.journal.samples.map(reported).map(historyRow) ?? [];
    if (resumed) reopenRunFolder(out, solve, kept);
    else startRunFolder(out, problem.case, earlier);
    const settings = marchOptions(problem);
    const identity = {
      caseSum: caseChecksum(out),
      unknowns: initial.length,
      meshSum: meshSum(problem),
    };
    recorder = new Recorder({
      folder: out,
      problem,
      solve: settings.solve,
      initial,
      fieldOf: fieldFrom,
      notes: () => ({ identity, seconds: seconds(), linearIterations: system?.iterations }),
      resumed: checkpoint && { checkpoint, isFallback: resumed.faults.length > 0 },
      onLive,
    });
    const mayEndEarly = solve.mode === 'unsteady' && Boolean(solve.forceTolerance);
    onMessage({ type: 'phase', phase: 'solving', warnings, keptRows: kept.length, mayEndEarly });
    result = await march(engine, initial, {
      ...settings,
      coldStart: earlier && initialSolution(problem),
      from: checkpoint?.march,
      onSample: (sample, fraction) => meter.add(reported(sample), fraction),
      onPause: (pause) => recorder.onPause(pause),
      signal,
    });
    meter.flush();
    if (result.state) recorder.save(result.state);
    shedding = await findShedding(problem, engine, result, signal);
  } finally {
    await engine.core.close();
  }

  onMessage({ type: 'phase', phase: 'writing' });
  const field = fieldFrom(result.solution);
  writeSolution(out, field, result.walls);
  recorder.close();
  const { warnings: afterwards, ...results } = collectResults(
    placedProblem(problem, result.solution),
    result,
    field,
  );
  const last = result.samples.at(-1);
  const summary: Summary = {
    status: result.status,
    ...results,
    shedding,
    reference: { length: reference.length, area: reference.area },
    mesh,
    residual: last?.residual ?? 1,
    time: reportedTime(input, last?.time),
    unknowns: countUnknowns(problem),
    scheme: solve.scheme,
    steps: result.failure?.step ?? last?.step ?? 0,
    linearIterations: system?.iterations,
    seconds: seconds(),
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
  using ends = new DisposableStack();
  try {
    return await execute(input, options, ends);
  } catch (error) {
    throw locateError(error, input);
  }
}
