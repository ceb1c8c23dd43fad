import { Arena, type Shared } from '../kernels/arena.ts';
import type { Backend } from '../kernels/backend.ts';
import type { Kernel } from '../kernels/program.ts';
import { range } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { partition } from '../parallel/partition.ts';
import { Team, type Phase, type Program } from '../parallel/team.ts';
import type { Equations } from '../physics/equations.ts';
import { gasProperties, POSITIVITY_FLOORS, type Gas } from '../physics/gas.ts';
import { elementWork, faceWork, type Work } from './batch-kernels.ts';
import { ruleOfFace, type Discretisation } from './discretisation.ts';
import {
  elementCost,
  getLane,
  layOutElements,
  putLane,
  type ElementBatch,
} from './element-batches.ts';
import { evenEnrichedWalls } from './even-walls.ts';
import {
  layOutFaces,
  type BoundarySetting,
  type FaceBatch,
  type FaceStorage,
} from './face-batches.ts';
import { centreCalls } from './face-centres.ts';
import { METRIC_COUNT, METRICS } from './kernels/element-block.ts';
import type { ElementKernels } from './kernels/element-kernels.ts';
import { faceLayout, type FaceKernels } from './kernels/face-kernels.ts';
import { penaltiesOf } from './penalty/penalties.ts';
import { ShockViscosity } from './shock-viscosity.ts';
import { solutionOffsets, type Solution } from './solution.ts';
import { wallHeight } from './wall-height.ts';

export interface OperatorSetup {
  discretisation: Discretisation;
  equations: Equations;
  gas: Gas<number>;
  /** By boundary number; nothing for periodic sides. */
  boundaries: (BoundarySetting | undefined)[];
  /** A steady source, added to the rate. */
  source?: Solution;
}

/**
 * One Runge-Kutta stage on numbered registers, with L the rate of `state`:
 * next = state + blend (other - state) + weight dt L, and sum.to = sum.from + sum.weight dt L.
 */
export interface Stage {
  state: number;
  next: number;
  weight: number;
  other?: number;
  blend?: number;
  sum?: { from: number; to: number; weight: number };
}

/** The scheme's flux out of the fluid at a point of a wall. */
export interface WallPoint {
  body: number;
  element: number;
  point: Point;
  weight: number;
  /** Into the body. */
  normal: Point;
  /** The size of the wall's cell across it. */
  height: number;
  inviscid: number[];
  /** Of all but mass, counted into the fluid. */
  viscous: number[];
}

interface WallPort {
  place: Omit<WallPoint, 'inviscid' | 'viscous'>;
  values: Float64Array;
  point: number;
}

/** The discrete right-hand side, compiled and laid out for a team of threads. */
export class Operator {
  readonly setup: OperatorSetup;
  /** Coefficients in a solution. */
  readonly size: number;
  /** The time step of each element is clock[0] · its pace + clock[1] · its own stable step. */
  readonly clock: Float64Array;
  readonly arena = new Arena();
  /** Of each element. */
  readonly threadOf: number[];
  /** Where shocks get one. Its owner keeps it up, unless the operator takes explicit steps. */
  readonly viscosity?: ShockViscosity;
  /** As `POSITIVITY_FLOORS`. */
  readonly floors: Float64Array;
  private readonly threads: number;
  private readonly lanes: number;
  private readonly offsets: number[];
  private readonly faces: FaceStorage;
  private readonly elementWork: Work<ElementBatch, ElementKernels>[];
  private readonly faceWork: Work<FaceBatch, FaceKernels>[];
  private readonly centres: Phase;
  private readonly constants: { gas: number; clock: number; floors: number };
  private readonly wallPoints: WallPort[];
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
    this.constants = {
      floors: floors.position,
      clock: clock.position,
      gas: arena.doubles(gasProperties.map((name) => setup.gas[name])).position,
    };

    this.threads = threads;
    const threadOf = (this.threadOf = partition(discretisation.elements.map(elementCost), threads));
    const penalties = penaltiesOf(discretisation, equations.diffusion);
    this.faces = layOutFaces(
      arena,
      discretisation,
      boundaries,
      faceLayout(equations),
      threadOf,
      lanes,
      penalties?.faces,
      equations.velocity,
    );
    const hasSource = source !== undefined;
    const batches = layOutElements(
      { arena, discretisation, equations, faces: this.faces, lanes, hasSource, penalties },
      threadOf,
    );

    this.elementWork = elementWork(batches, discretisation.elements, equations, lanes);
    this.faceWork = faceWork(this.faces.batches, equations, lanes);
    this.centres = centreCalls(arena, discretisation, equations, this.faces, lanes);
    const sensor = equations.capturing?.sensor;
    this.viscosity = sensor && new ShockViscosity(arena, discretisation, sensor, batches, lanes);
    const { faces } = discretisation.mesh;
    this.wallPoints = this.portsOn([...faces.keys()].filter((f) => faces[f].body !== undefined));
    if (source) this.scatter(source, (batch) => batch.source);
  }

  static async create(setup: OperatorSetup, backend: Backend, threads: number): Promise<Operator> {
    const operator = new Operator(setup, backend.lanes, threads);
    await operator.start(backend);
    return operator;
  }

  /** Compiles the kernels, with any other groups that are to run on the same team. */
  async start(backend: Backend, others: Kernel[][] = []): Promise<Team> {
    const sets = new Set([...this.elementWork, ...this.faceWork].map((work) => work.kernels));
    const groups = [...sets].map((set) => Object.values(set).filter(Boolean) as Kernel[]);
    if (this.centres.length > 0) groups.push([this.centres[0].kernel]);
    const team = (this.team = await Team.start(
      this.arena,
      backend,
      [...groups, ...others],
      this.threads,
    ));
    const traces = this.elementPhase('traces', 0);
    const still = { state: 0, next: 0, weight: 0 };
    this.programs = {
      prepare: team.record([[...traces, ...this.elementPhase('timeStep', 0)]]),
      bound: team.record([[...this.elementPhase('bound', 0), ...this.elementPhase('sense', 0)]]),
      fluxes: team.record(this.fluxPhases(0)),
      rate: team.record([this.advancePhase(still, true)]),
      refresh: team.record([traces, ...this.fluxPhases(0), this.advancePhase(still, true, false)]),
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
    for (const { batch } of this.elementWork) {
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

  /** A function that runs these stages, and then renews the stable steps from the last result. */
  compileStages(stages: readonly Stage[]): () => void {
    const { team, viscosity } = this;
    const isBounded = this.setup.equations.capturing !== undefined;
    const phases = stages.flatMap((stage) => [
      ...this.fluxPhases(stage.state),
      [...this.advancePhase(stage, false, !isBounded), ...this.elementPhase('bound', stage.next)],
    ]);
    const last = stages[stages.length - 1].next;
    const timeStep = this.elementPhase('timeStep', last);
    phases[phases.length - 1].push(...(viscosity ? this.elementPhase('sense', last) : timeStep));
    const program = team.record(phases);
    if (!viscosity) return () => team.run(program);
    const afterwards = team.record([timeStep]);
    return () => {
      team.run(program);
      viscosity.follow();
      team.run(afterwards);
    };
  }

  /** A function that runs these stages, and lets `amend` change each one's result in place. */
  compileAmended(stages: readonly Stage[], amend: (register: number) => void): () => void {
    const { team } = this;
    const programs = stages.map((stage, i) => [
      team.record([...this.fluxPhases(stage.state), this.advancePhase(stage, false, false)]),
      team.record([
        [
          ...this.elementPhase('bound', stage.next),
          ...(i === stages.length - 1 ? this.elementPhase('timeStep', stage.next) : []),
        ],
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
    const { variables, diffusion } = this.setup.equations;
    const [all, diffused] = [range(variables), range(diffusion?.count ?? 0).slice(diffusion?.idle)];
    this.team.run(this.programs.fluxes);
    const ports = faces ? this.portsOn(faces) : this.wallPoints;
    const walls = ports.map(({ place, values, point }): WallPoint => {
      const viscous = diffused.map((v) => values[this.faces.index(point, variables + v)]);
      const inviscid = all.map(
        (v) => values[this.faces.index(point, v)] + (viscous[v - variables + viscous.length] ?? 0),
      );
      return { ...place, inviscid, viscous };
    });
    evenEnrichedWalls(this.setup.discretisation, walls);
    this.team.run(this.programs.rate);
    if (rate) this.gather(rate, (batch) => batch.rate);
    return walls;
  }

  /** Fills `steps` with 1 / (the bound on each element's eigenvalues): NaN where it is not physical. */
  stableSteps(steps: Float64Array): void {
    const { lanes } = this;
    for (const { batch } of this.elementWork) {
      const { elements, metrics } = batch;
      for (let slot = 0; slot < elements.length; slot++) {
        const lane = slot % lanes;
        steps[elements[slot]] =
          metrics.values[(slot - lane) * METRIC_COUNT + METRICS.step * lanes + lane];
      }
    }
  }

  private portsOn(faces: readonly number[]): WallPort[] {
    const { discretisation } = this.setup;
    return faces.flatMap((face) => {
      const { body = -1, left } = discretisation.mesh.faces[face];
      const { points, weights, normals } = ruleOfFace(discretisation, face);
      const { batch, first } = this.faces.places[face];
      return points.map((point, q) => ({
        place: {
          body,
          element: left,
          point,
          weight: weights[q],
          normal: normals[q],
          height: wallHeight(discretisation.mesh.elements[left], normals[q]),
        },
        values: batch.points.values,
        point: first + q,
      }));
    });
  }

  private partOf(solution: Solution, element: number): Float64Array {
    return solution.subarray(this.offsets[element], this.offsets[element + 1]);
  }

  private scatter(
    solution: Solution,
    arrayOf: (batch: ElementBatch) => Shared<Float64Array> | undefined,
  ): void {
    for (const { batch } of this.elementWork) {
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
    for (const { batch } of this.elementWork) {
      batch.elements.forEach((element, slot) =>
        getLane(arrayOf(batch).values, slot, this.lanes, this.partOf(solution, element)),
      );
    }
    return solution;
  }

  private elementPhase(
    name: keyof ElementKernels,
    state: number,
    more?: (batch: ElementBatch) => Record<string, number>,
  ): Phase {
    return this.elementWork.flatMap(({ batch, kernels }) => {
      const kernel = kernels[name];
      const parameters = {
        ...this.constants,
        ...batch.parameters,
        state: batch.registers[state].position,
        ...more?.(batch),
      };
      return kernel ? [{ thread: batch.thread, kernel, parameters }] : [];
    });
  }

  private facePhase(name: keyof FaceKernels): Phase {
    return this.faceWork.flatMap(({ batch: { thread, rows, points }, kernels }) => {
      const kernel = kernels[name];
      return kernel
        ? [{ thread, kernel, parameters: { ...this.constants, rows, points: points.position } }]
        : [];
    });
  }

  /** From the traces of a register to the fluxes at all ports. */
  private fluxPhases(state: number): Phase[] {
    return [
      this.facePhase('common'),
      this.elementPhase('gradient', state),
      [...this.centres, ...this.facePhase('flux')],
    ].filter((phase) => phase.length > 0);
  }

  private advancePhase(
    { state, next, weight, other = state, blend = 0, sum }: Stage,
    keepsRate: boolean,
    retraces = true,
  ): Phase {
    const weights = this.arena.doubles([blend, weight, sum?.weight ?? 0]).position;
    return this.elementPhase('advance', state, ({ registers }) => ({
      weights,
      next: registers[next].position,
      other: registers[other].position,
      addend: registers[sum?.from ?? 0].position,
      sum: registers[sum?.to ?? 0].position,
      adds: sum ? 1 : 0,
      moves: keepsRate ? 0 : 1,
      keepsRate: Number(keepsRate),
      retraces: Number(retraces),
    }));
  }
}
