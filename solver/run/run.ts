import type { Case } from '../case/defaults.ts';
import { locateError } from '../case/parse.ts';
import { deepestHalving } from '../dg/level-steps.ts';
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
import type { MarchOptions, MarchResult } from '../march/journal.ts';
import type { Sample } from '../march/sample.ts';
import { usualThreads } from '../parallel/launch.ts';
import { ranks } from '../parallel/ranks.ts';
import { freeStream } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import { fieldOf, type Field } from '../post/field.ts';
import { adapterOf } from './adapter.ts';
import { readEarlierRun } from './earlier-run.ts';
import { march, startEngine, type ComputeOptions, type Engine } from './engine.ts';
import { enrichmentWarnings } from './enrichment.ts';
import { initialSolution } from './initial.ts';
import { stepsIn, type Adapter, type Leg } from './leg.ts';
import { marchOptions, reportedTime } from './march-options.ts';
import { countUnknowns } from './memory.ts';
import { checkMesh, checkpointFor, meshIdentity } from './mesh-identity.ts';
import { runOnRanks } from './on-ranks.ts';
import { buildProblem, placedProblem, type Problem } from './problem.ts';
import { ProgressMeter, type SolverMessage } from './progress.ts';
import { Recorder, type Recording } from './recorder.ts';
import { refinedProblem } from './refined.ts';
import { freeIfLarge } from './release.ts';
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
  /** Where the folder is this run's own: the checkpoint to go on from, and what was wrong with any later one. */
  resumed?: { path?: string; faults: string[] };
}

function fieldFrom(problem: Problem, solution: Solution): Field {
  const { case: input, discretisation, gas, boundaries } = problem;
  return fieldOf(discretisation, solution, gas, {
    streamPressure: input.flow && freeStream(input).pressure,
    si: siStream(input),
    isUnsteady: input.solve.mode === 'unsteady',
    isKeptPositive: input.method.shocks !== 'none',
    isScalar: input.scalar && true,
    viscosityLaw: input.equations === 'rans-sa' ? input.gas.viscosity : undefined,
    boundaries,
  });
}

/** What came of a leg. */
interface Outcome {
  leg: Leg;
  result: MarchResult;
  engine: Omit<Engine, 'core'>;
  /** The elements that came near a vacuum. */
  guarded: number[];
  recorder: Recorder;
  shedding: Summary['shedding'];
  next?: Leg;
}

/** One run, from its case to its summary. */
class Run {
  private readonly options: RunOptions;
  private readonly ends: DisposableStack;
  private readonly startedAt = performance.now();
  private readonly checkpoint?: Checkpoint;
  private readonly earlier?: Field;
  private readonly first: Leg;
  private readonly adapter: Adapter;
  private readonly warnings: string[];
  private linearIterations?: number;
  private recorder?: Recorder;
  private meter?: ProgressMeter;

  constructor(input: Case, options: RunOptions, ends: DisposableStack) {
    const { out, resumed, threads = usualThreads() } = options;
    [this.options, this.ends] = [options, ends];
    refuseIfClaimed(out);
    const earlier = (this.earlier = readEarlierRun(input));
    options.onMessage?.({ type: 'phase', phase: 'meshing' });
    const base = buildProblem(input, threads, false, earlier);
    const checkpoint = resumed?.path ? checkpointFor(base, resumed.path) : undefined;
    [this.checkpoint, this.linearIterations] = [checkpoint, checkpoint?.linearIterations];
    const refinement = checkpoint?.refinement;
    const problem = refinement ? refinedProblem(base, refinement, threads) : base;
    const initial = initialSolution(problem, earlier);
    const first = {
      problem,
      initial,
      isWarm: earlier !== undefined,
      from: checkpoint?.march,
      past: checkpoint?.past ?? [],
    };
    this.adapter = adapterOf(
      { base, threads, earlier, memory: checkpoint?.adapter },
      options.onMessage,
    );
    this.first = this.adapter.begin?.(first) ?? first;
    if (checkpoint) checkMesh(out, checkpoint, this.first);
    this.warnings = [
      ...caseWarnings(base),
      ...enrichmentWarnings(base.case),
      ...(resumed?.faults ?? []).map(
        (fault) => `${fault}, so the run went on from the one before.`,
      ),
    ];
  }

  async execute(): Promise<Summary> {
    for (let leg = this.first; ;) {
      await freeIfLarge(leg.problem);
      const outcome = await this.march(leg);
      await freeIfLarge(leg.problem);
      if (!outcome.next) return this.finish(outcome);
      leg = outcome.next;
    }
  }

  private get seconds(): number {
    return (this.checkpoint?.seconds ?? 0) + (performance.now() - this.startedAt) / 1000;
  }

  private reported({ problem, past }: Leg, sample: Sample): Sample {
    const step = stepsIn(past) + sample.step;
    return { ...sample, step, time: reportedTime(problem.case, sample.time) };
  }

  private openFolder(leg: Leg): void {
    const { out, resumed, onMessage } = this.options;
    const { case: input } = leg.problem;
    this.ends.defer(claimFolder(out));
    const own = leg.from?.journal.samples.map((sample) => this.reported(leg, sample)) ?? [];
    const kept = [...leg.past, ...own].map(historyRow);
    if (resumed) reopenRunFolder(out, input.solve, kept);
    else startRunFolder(out, input, this.earlier);
    onMessage?.({
      type: 'phase',
      phase: 'solving',
      warnings: this.warnings,
      keptRows: kept.length,
      mayEndEarly: input.solve.mode === 'unsteady' && Boolean(input.solve.forceTolerance),
    });
  }

  private async march(leg: Leg): Promise<Outcome> {
    const { options, checkpoint, adapter } = this;
    const { out, signal, resumed, onLive, onMessage } = options;
    const { problem, initial, past } = leg;
    const isFirst = leg === this.first;
    if (isFirst) {
      const mesh = summariseMesh(problem.discretisation);
      onMessage?.({ type: 'phase', phase: 'compiling', mesh, memoryBytes: problem.memoryBytes });
    }
    const engine = await startEngine(problem, initial, options);
    await freeIfLarge(problem);
    const system = engine.core instanceof ImplicitSystem ? engine.core : undefined;
    if (system) system.iterations = this.linearIterations ?? 0;
    // A leg that goes on with the march before it keeps that one's pace.
    if (!leg.from) this.meter = undefined;
    const meter = (this.meter ??= new ProgressMeter((progress) => {
      appendHistory(out, progress.rows);
      onMessage?.(progress);
    }));
    try {
      if (isFirst) this.openFolder(leg);
      const settings = marchOptions(problem);
      const identity = { caseSum: ranks.first(() => caseChecksum(out)), ...meshIdentity(leg) };
      const recording: Recording = {
        folder: out,
        problem,
        solve: settings.solve,
        initial,
        isRebased: adapter.changesBasis,
        fieldOf: (solution) => fieldFrom(problem, solution),
        notes: () => ({
          identity,
          seconds: this.seconds,
          linearIterations: system?.iterations,
          refinement: problem.refinement,
          past,
          adapter: adapter.memory(),
        }),
        resumed:
          isFirst && checkpoint
            ? { checkpoint, isFallback: Boolean(resumed?.faults.length) }
            : undefined,
        onLive: onLive && ((step) => onLive(stepsIn(past) + step)),
      };
      const recorder = (this.recorder =
        this.recorder?.moveTo(recording) ?? new Recorder(recording));
      const course: MarchOptions = {
        ...settings,
        coldStart: leg.isWarm ? initialSolution(problem) : undefined,
        from: leg.from,
        onSample: (sample, fraction) => meter.add(this.reported(leg, sample), fraction),
        onPause: (pause) => recorder.onPause(pause),
        signal,
      };
      const result = await march(engine, initial, adapter.steer?.(course, leg) ?? course);
      meter.flush();
      if (result.state && !result.isHandedOver) recorder.save(result.state);
      const next = await adapter.next(leg, result, engine);
      const shedding = next ? undefined : await findShedding(problem, engine, result, signal);
      this.linearIterations = system?.iterations;
      const { backend, threads, warnings } = engine;
      const guarded = [...(system?.guard.guarded.keys() ?? [])];
      return {
        leg,
        result,
        engine: { backend, threads, warnings },
        guarded,
        recorder,
        shedding,
        next,
      };
    } finally {
      await engine.core.close();
    }
  }

  private finish({ leg, result, engine, guarded, recorder, shedding }: Outcome): Summary {
    const { out, onMessage } = this.options;
    const { problem } = leg;
    const { solve, reference } = problem.case;
    onMessage?.({ type: 'phase', phase: 'writing' });
    const field = fieldFrom(problem, result.solution);
    const { warnings: ofAdapting, dragErrors, ...findings } = this.adapter.findings();
    writeSolution(out, { ...field, dragErrors }, result.walls);
    recorder.close();
    const { warnings: afterwards, ...results } = collectResults(
      placedProblem(problem, result.solution),
      result,
      field,
    );
    const last = result.samples.at(-1);
    const deepest = deepestHalving(problem.discretisation);
    const summary: Summary = {
      status: result.status,
      ...results,
      ...findings,
      shedding,
      reference: { length: reference.length, area: reference.area },
      mesh: summariseMesh(problem.discretisation),
      residual: last?.residual ?? 1,
      time: reportedTime(problem.case, last?.time),
      unknowns: ranks.sum(countUnknowns(problem)),
      scheme: solve.scheme,
      timeLevels: deepest > 0 ? deepest + 1 : undefined,
      steps: stepsIn(leg.past) + (result.failure?.step ?? last?.step ?? 0),
      linearIterations: this.linearIterations,
      seconds: this.seconds,
      backend: engine.backend.name,
      threads: engine.threads,
      ranks: ranks.count,
      warnings: [
        ...this.warnings,
        ...engine.warnings,
        ...afterwards,
        ...ofAdapting,
        ...solverWarnings(problem, shedding, guarded),
      ],
    };
    writeSummary(out, summary);
    return summary;
  }
}

/** Meshes and solves a case, and writes its run folder. */
export async function runCase(input: Case, options: RunOptions): Promise<Summary> {
  const { ranks: count = ranks.count } = options;
  using ends = new DisposableStack();
  try {
    if (count > 1 && ranks.count === 1) return await runOnRanks(input, options, count);
    if (count !== ranks.count)
      refuse('--ranks', `is ${count}, and the launcher started ${ranks.count}; leave it out`);
    return await new Run(input, options, ends).execute();
  } catch (error) {
    throw locateError(error, input);
  }
}
