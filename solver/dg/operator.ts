import { Arena, type Shared } from '../kernels/arena.ts';
import type { Backend } from '../kernels/backend.ts';
import type { Kernel } from '../kernels/program.ts';
import { Team, type Program } from '../parallel/team.ts';
import type { Equations } from '../physics/equations.ts';
import { gasProperties, POSITIVITY_FLOORS, type Gas } from '../physics/gas.ts';
import { elementWork, faceWork } from './batch-kernels.ts';
import type { Discretisation } from './discretisation.ts';
import { layOutElements, type ElementBatch } from './element-batches.ts';
import { layOutFaces, type BoundarySetting, type FaceStorage } from './face-batches.ts';
import { centreCalls } from './face-centres.ts';
import { METRIC_COUNT, METRICS } from './kernels/element-block.ts';
import { faceLayout } from './kernels/face-kernels.ts';
import { getLane, putLane } from './lanes.ts';
import { deepestHalving, levelSteps } from './level-steps.ts';
import { Passes, type ElementTask } from './passes.ts';
import { penaltiesOf } from './penalty/penalties.ts';
import { Seams } from './seams.ts';
import { ShockViscosity } from './shock-viscosity.ts';
import { solutionOffsets, type Solution } from './solution.ts';
import { partialRate, STILL, type Stage } from './stage.ts';
import { planTiles } from './tiles.ts';
import { wallReader, type WallPoint } from './wall-fluxes.ts';

export interface OperatorSetup {
  discretisation: Discretisation;
  equations: Equations;
  gas: Gas<number>;
  /** By boundary number; nothing for periodic sides. */
  boundaries: (BoundarySetting | undefined)[];
  /** A steady source, added to the rate. */
  source?: Solution;
}

/** The discrete right-hand side, compiled and laid out for a team of threads. */
export class Operator {
  readonly setup: OperatorSetup;
  /** Coefficients in a solution. */
  readonly size: number;
  /** The time step of each element is clock[0] · its pace + clock[1] · its own stable step. */
  readonly clock: Float64Array;
  readonly arena = new Arena();
  /** Where shocks get one. Its owner keeps it up, unless the operator takes explicit steps. */
  readonly viscosity?: ShockViscosity;
  /** As `POSITIVITY_FLOORS`. */
  readonly floors: Float64Array;
  private readonly threads: number;
  private readonly lanes: number;
  private readonly offsets: number[];
  private readonly faces: FaceStorage;
  private readonly batches: ElementBatch[];
  private readonly passes: Passes;
  private readonly readWalls: () => WallPoint[];
  private team!: Team;
  private programs!: Record<'prepare' | 'bound' | 'fluxes' | 'rate' | 'refresh', Program>;

  constructor(setup: OperatorSetup, lanes: number, threads: number) {
    const { discretisation, equations, boundaries, source } = setup;
    const { arena } = this;
    this.setup = setup;
    this.lanes = lanes;
    this.offsets = solutionOffsets(discretisation, equations.variables);
    this.size = this.offsets[this.offsets.length - 1];
    const clock = arena.doubles(2);
    this.clock = clock.values;
    const floors = arena.doubles(POSITIVITY_FLOORS);
    this.floors = floors.values;
    const constants = {
      floors: floors.position,
      clock: clock.position,
      gas: arena.doubles(gasProperties.map((name) => setup.gas[name])).position,
    };

    this.threads = threads;
    const tiles = planTiles(discretisation, equations, lanes, threads);
    const penalties = penaltiesOf(discretisation, equations.diffusion);
    const context = { arena, discretisation, equations, lanes };
    const faces = (this.faces = layOutFaces(
      { ...context, boundaries, penalties: penalties?.faces },
      tiles,
    ));
    const hasSource = source !== undefined;
    const batches = (this.batches = layOutElements(
      { ...context, faces, hasSource, penalties },
      tiles,
    ));
    this.passes = new Passes({
      arena,
      tiles,
      constants,
      elementWork: elementWork(batches, discretisation.elements, equations, lanes),
      faceWork: faceWork(faces.batches, equations, lanes),
      centres: centreCalls(arena, discretisation, equations, faces, lanes),
      fixedFields: faceLayout(equations).fixed.fields,
      seams: new Seams(arena, faces.batches, equations, lanes),
    });
    const sensor = equations.capturing?.sensor;
    this.viscosity = sensor && new ShockViscosity(arena, discretisation, sensor, batches, lanes);
    const walls = discretisation.mesh.faces.flatMap(({ body }, face) =>
      body === undefined ? [] : face,
    );
    this.readWalls = wallReader(discretisation, equations, faces, walls);
    if (source) this.scatter(source, (batch) => batch.source);
  }

  static async create(setup: OperatorSetup, backend: Backend, threads: number): Promise<Operator> {
    const operator = new Operator(setup, backend.lanes, threads);
    await operator.start(backend);
    return operator;
  }

  /** Compiles the kernels, with any other groups that are to run on the same team. */
  async start(backend: Backend, others: Kernel[][] = []): Promise<Team> {
    const { arena, passes, threads } = this;
    const team = (this.team = await Team.start(
      arena,
      backend,
      [...passes.kernels, ...others],
      threads,
    ));
    const traces = passes.task('traces', 0);
    this.programs = {
      prepare: team.record([passes.onElements(traces, passes.task('timeStep', 0))]),
      bound: team.record([passes.onElements(passes.task('bound', 0), passes.task('sense', 0))]),
      fluxes: team.record([...passes.gradients(STILL), ...passes.fluxes([])]),
      rate: team.record([passes.onElements(this.advance(STILL, true))]),
      refresh: team.record([
        passes.onElements(traces),
        ...passes.gradients(STILL),
        ...passes.fluxes([this.advance(STILL, true, false)]),
      ]),
    };
    return team;
  }

  close(): Promise<void> {
    return this.team.close();
  }

  /** With shock capturing, the solution is made positive, and gets the viscosity that it asks for. */
  load(solution: Solution): void {
    this.scatter(solution, (batch) => batch.registers[0]);
    this.bound();
    this.viscosity?.follow();
    this.prepare();
  }

  /** Takes the solution that was written in place, as it is. */
  prepare(): void {
    this.team.run(this.programs.prepare);
  }

  /** With shock capturing: makes the solution in place positive, and reads its sensor. */
  bound(): void {
    this.team.run(this.programs.bound);
  }

  /** For working in place: the position in the shared memory of each coefficient and of its rate. */
  locate(register = 0): { state: Int32Array; rate: Int32Array } {
    const { lanes, offsets } = this;
    const [state, rate] = [new Int32Array(this.size), new Int32Array(this.size)];
    for (const batch of this.batches) {
      batch.elements.forEach((element, slot) => {
        const [first, count] = [offsets[element], offsets[element + 1] - offsets[element]];
        const start = (slot - (slot % lanes)) * count + (slot % lanes);
        for (let i = 0; i < count; i++) {
          state[first + i] = batch.registers[register].position + start + i * lanes;
          rate[first + i] = batch.rate.position + start + i * lanes;
        }
      });
    }
    return { state, rate };
  }

  /** Computes the rate in place from the state in place, and nothing else. */
  refresh(): void {
    this.team.run(this.programs.refresh);
  }

  read(solution: Solution = new Float64Array(this.size)): Solution {
    return this.gather(solution, (batch) => batch.registers[0]);
  }

  /**
   * A function that runs these stages, and then renews the stable steps from the last result.
   * Elements whose step is halved go through them so much more often.
   */
  compileStages(stages: readonly Stage[]): () => void {
    const { team, viscosity, passes } = this;
    const isBounded = this.setup.equations.capturing !== undefined;
    const last = stages[stages.length - 1];
    const timeStep = passes.task('timeStep', last.next);
    const tasksOf = (stage: Stage, isFinal: boolean): ElementTask[] => [
      this.advance(stage, false, !isBounded),
      passes.task('bound', stage.next),
      ...(isFinal ? [viscosity ? passes.task('sense', last.next) : timeStep] : []),
    ];
    const deepest = deepestHalving(this.setup.discretisation);
    const program = team.record(
      deepest > 0
        ? levelSteps(passes, stages, deepest, tasksOf)
        : stages.flatMap((stage) => [
            ...passes.gradients(stage),
            ...passes.fluxes(tasksOf(stage, stage === last)),
          ]),
    );
    if (!viscosity) return () => team.run(program);
    const afterwards = team.record([passes.onElements(timeStep)]);
    return () => {
      team.run(program);
      viscosity.follow();
      team.run(afterwards);
    };
  }

  /** A function that runs these stages, and lets `amend` change each one's result in place. */
  compileAmended(stages: readonly Stage[], amend: (register: number) => void): () => void {
    const { team, passes } = this;
    const programs = stages.map((stage, i) => [
      team.record([
        ...passes.gradients(stage),
        ...passes.fluxes([this.advance(stage, false, false)]),
      ]),
      team.record([
        passes.onElements(
          passes.task('bound', stage.next),
          ...(i === stages.length - 1 ? [passes.task('timeStep', stage.next)] : []),
        ),
      ]),
    ]);
    return () =>
      programs.forEach(([advance, finish], i) => {
        team.run(advance);
        amend(stages[i].next);
        team.run(finish);
      });
  }

  /** Fills `rate` with the time derivative of the solution, and returns the fluxes on the bodies, or on some other boundary `faces`. */
  evaluate(rate?: Solution, faces?: readonly number[]): WallPoint[] {
    const { discretisation, equations } = this.setup;
    this.team.run(this.programs.fluxes);
    const walls = (
      faces ? wallReader(discretisation, equations, this.faces, faces) : this.readWalls
    )();
    this.team.run(this.programs.rate);
    if (rate) this.gather(rate, (batch) => batch.rate);
    return walls;
  }

  /** Fills `steps` with 1 / (the bound on each element's eigenvalues): NaN where it is not physical. */
  stableSteps(steps: Float64Array): void {
    const { lanes } = this;
    for (const batch of this.batches) {
      const { elements, metrics } = batch;
      for (let slot = 0; slot < elements.length; slot++) {
        const lane = slot % lanes;
        steps[elements[slot]] =
          metrics.values[(slot - lane) * METRIC_COUNT + METRICS.step * lanes + lane];
      }
    }
  }

  private partOf(solution: Solution, element: number): Float64Array {
    return solution.subarray(this.offsets[element], this.offsets[element + 1]);
  }

  private scatter(
    solution: Solution,
    arrayOf: (batch: ElementBatch) => Shared<Float64Array> | undefined,
  ): void {
    for (const batch of this.batches) {
      const array = arrayOf(batch);
      if (array)
        batch.elements.forEach((element, slot) =>
          putLane(array.values, slot, this.lanes, this.partOf(solution, element)),
        );
    }
  }

  private gather(
    solution: Solution,
    arrayOf: (batch: ElementBatch) => Shared<Float64Array>,
  ): Solution {
    for (const batch of this.batches) {
      batch.elements.forEach((element, slot) =>
        getLane(arrayOf(batch).values, slot, this.lanes, this.partOf(solution, element)),
      );
    }
    return solution;
  }

  private advance(stage: Stage, keepsRate: boolean, retraces = true): ElementTask {
    const { state, next, weight, other = state, blend = 0, sum } = stage;
    const weights = this.arena.doubles([blend, weight, sum?.weight ?? 0]).position;
    return this.passes.task(
      'advance',
      state,
      (batch) => ({
        weights,
        rate: partialRate(stage, batch).position,
        next: batch.registers[next].position,
        other: batch.registers[other].position,
        addend: batch.registers[sum?.from ?? 0].position,
        sum: batch.registers[sum?.to ?? 0].position,
        adds: sum ? 1 : 0,
        moves: keepsRate ? 0 : 1,
        keepsRate: Number(keepsRate),
        retraces: Number(retraces),
      }),
      (batch) => [
        ...[state, other, next, sum?.to ?? state].map((register) => batch.registers[register]),
        ...(this.passes.isViscous ? [partialRate(stage, batch)] : []),
      ],
    );
  }
}
