import { Assembly } from '../dg/jacobian/assembly.ts';
import { planLevels } from '../dg/jacobian/levels.ts';
import { Linearisation, type Selection } from '../dg/jacobian/linearisation.ts';
import { slopeProducts } from '../dg/jacobian/slope-products.ts';
import type { Operator, OperatorSetup } from '../dg/operator.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import { solutionOffsets, type Solution } from '../dg/solution.ts';
import { MAX_BYTES } from '../kernels/arena.ts';
import type { Backend } from '../kernels/backend.ts';
import { gmres, GMRES_VECTORS, type LinearMap, type LinearResult } from '../linear/gmres.ts';
import { BlockAlgebra } from '../linear/jobs.ts';
import { Level } from '../linear/multilevel.ts';
import { VectorSet } from '../linear/vector-set.ts';
import { norm, total } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { kernelsIn, type Phase, type Team } from '../parallel/team.ts';
import { firstElement } from './element-numbers.ts';
import { scalarScales } from './scalar-scales.ts';
import { acousticWeights, speedScale } from './scales.ts';
import { EddyDamping } from './eddy-damping.ts';
import { PositivityGuard } from './positivity-guard.ts';

/** Of the memory that is left for them. The rest is for programs and working space. */
const LEVELS_SHARE = 0.98;

/** A state, and what the operator says of it. */
export interface Evaluation {
  state: Solution;
  rate: Solution;
  walls: WallPoint[];
  /** The whole number of the first element that is not physical, if there is one. */
  spoilt?: number;
  /** The explicit time scale of each element. */
  steps: Float64Array;
}

/** The unknowns up to some degree, with their equations. The others stay as they are. */
export interface Subspace extends Selection {
  level: Level;
  phases: Record<'clear' | 'assemble' | 'factor' | 'cycle', Phase[]>;
}

/**
 * The linear systems (shift - ∂rate/∂state) change = right of all implicit schemes. Unknowns are
 * scaled by acoustic weights, and equations by those and by the time that sound takes to cross.
 */
export class ImplicitSystem {
  readonly setup: OperatorSetup;
  readonly offsets: number[];
  /** Degree 1 if the solution has more, and then all. */
  readonly subspaces: Subspace[];
  readonly vectors: VectorSet;
  /** One over the time step, for each element. */
  readonly shifts: Float64Array;
  readonly guard: PositivityGuard;
  readonly eddies: EddyDamping;
  /** Krylov iterations so far. */
  iterations = 0;
  private readonly linearisation: Linearisation;
  private readonly assembly: Assembly;
  private readonly programs = new Map<Phase[], number>();
  private readonly ofAdjoint: Record<'walls' | 'product', Phase[]>;
  private team!: Team;
  /** Where the operator stands, and the subspace whose changes it holds. */
  private current?: Evaluation;
  private multiplied?: Subspace;

  private constructor(
    setup: OperatorSetup,
    typical: Solution,
    stream: Point,
    lanes: number,
    threads: number,
    isForAdjoint: boolean,
  ) {
    const { discretisation } = setup;
    const { variables } = setup.equations;
    this.setup = setup;
    this.offsets = solutionOffsets(discretisation, variables);
    this.shifts = new Float64Array(discretisation.elements.length);
    this.linearisation = new Linearisation(setup, lanes, threads);
    const { arena } = this.linearisation.operator;
    const weights = acousticWeights(typical, variables);
    const scalar = scalarScales(setup);
    const rowScales =
      scalar?.times ??
      discretisation.elements.map(
        ({ template, scale }) => 1 / (template.stiffness.convective * scale * weights[0]),
      );
    this.guard = new PositivityGuard(discretisation, this.offsets, weights[0]);
    this.eddies = new EddyDamping(discretisation, this.offsets);
    this.assembly = new Assembly(arena, setup, lanes, threads, {
      rows: rowScales,
      variables: weights,
    });
    this.vectors = new VectorSet(arena, lanes, threads, GMRES_VECTORS, this.linearisation.size);
    const speed = scalar?.speed ?? speedScale(typical, this.offsets, setup.equations);
    const plans = planLevels({
      discretisation,
      variables,
      threads,
      rowScales,
      stream,
      speed,
      isOneWay: setup.equations.isOneWay,
      keepsMatrix: isForAdjoint,
      room: LEVELS_SHARE * (MAX_BYTES - arena.bytes),
    });
    const largest = plans.flatMap((plan) => plan.sizes).reduce((a, b) => Math.max(a, b));
    const algebra = new BlockAlgebra(arena, 2 * lanes, threads, variables, largest);
    const finest = new Level(algebra, plans);
    this.ofAdjoint = {
      walls: isForAdjoint ? [this.assembly.phase(algebra, finest, true)] : [],
      product: isForAdjoint ? [finest.product()] : [],
    };
    const linear =
      isForAdjoint || finest.plan.coarsening?.transfers || finest.coarser?.plan.supplied
        ? undefined
        : finest.coarser;
    this.subspaces = (linear ? [linear, finest] : [finest]).map((level) => ({
      ...this.select(level.plan.sizes.slice(0, this.shifts.length), weights, rowScales),
      level,
      phases: {
        clear: [level.clearing()],
        assemble: [this.assembly.phase(algebra, level)],
        factor: level.factor,
        cycle: level.cycle,
      },
    }));
  }

  /** `typical` is any solution of the case, for its scales. An adjoint needs a degree above 1. */
  static async create(
    setup: OperatorSetup,
    typical: Solution,
    stream: Point,
    backend: Backend,
    threads: number,
    isForAdjoint = false,
  ): Promise<ImplicitSystem> {
    const system = new ImplicitSystem(setup, typical, stream, backend.lanes, threads, isForAdjoint);
    const programs = [...system.subspaces.map(({ phases }) => phases), system.ofAdjoint]
      .flatMap((phases) => Object.values(phases))
      .filter((phases) => phases.length > 0);
    const kernels = kernelsIn([...programs.flat(), ...Object.values(system.vectors.phases)]);
    const groups = kernels.map((kernel) => [kernel]);
    const team = (system.team = await system.linearisation.operator.start(backend, groups));
    for (const phases of programs) system.programs.set(phases, team.record(phases));
    system.vectors.join(team);
    return system;
  }

  get whole(): Subspace {
    return this.subspaces[this.subspaces.length - 1];
  }

  get operator(): Pick<Operator, 'viscosity' | 'floors'> {
    return this.linearisation.operator;
  }

  /** With shock capturing: makes a state positive, and reads its sensor. */
  bound(state: Solution): void {
    this.current = undefined;
    this.linearisation.bound(state);
  }

  fluxesOn(faces: readonly number[], state: Solution): WallPoint[] {
    this.current = undefined;
    return this.linearisation.fluxesOn(faces, state);
  }

  /** Whether the sensor asks for any viscosity in a state that moves, or the kernels still have some. */
  hasShocksIn(state: Solution): boolean {
    const { viscosity } = this.operator;
    if (!viscosity) return false;
    this.bound(state.slice());
    return ranks.some(
      [viscosity.values, viscosity.demand(false)].some((all) => all.some((value) => value > 0)),
    );
  }

  close(): Promise<void> {
    return this.team.close();
  }

  evaluate(state: Solution): Evaluation {
    const [rate, steps] = [new Float64Array(state.length), new Float64Array(this.shifts.length)];
    const walls = this.linearisation.evaluate(state, rate, steps);
    this.multiplied = undefined;
    this.guard.damp(rate, state);
    this.eddies.damp(rate, state);
    let spoilt = steps.findIndex((step) => !(step > 0));
    // A state can be sound at the volume points and not on a face.
    if (spoilt < 0 && !Number.isFinite(norm(rate)))
      spoilt = steps.findIndex(
        (_, e) => !Number.isFinite(norm(rate.subarray(this.offsets[e], this.offsets[e + 1]))),
      );
    return (this.current = {
      state,
      rate,
      walls,
      steps,
      spoilt: firstElement(this.setup.discretisation.mesh, spoilt < 0 ? undefined : spoilt),
    });
  }

  /** A rate, as a right-hand side. */
  scaled({ indices, rowScales }: Subspace, rate: Solution): Float64Array {
    const right = new Float64Array(indices.length);
    for (let i = 0; i < right.length; i++) right[i] = rowScales[i] * rate[indices[i]];
    return right;
  }

  /** The change of the solution that a scaled vector stands for. */
  unscaled({ indices, columnScales }: Subspace, vector: Float64Array): Solution {
    const change = new Float64Array(this.linearisation.size);
    for (let i = 0; i < indices.length; i++) change[indices[i]] = columnScales[i] * vector[i];
    return change;
  }

  /** Fills the matrix of the subspace's level, for this state and the present shifts. */
  assemble(subspace: Subspace, state: Solution): void {
    const { level, phases } = subspace;
    this.assembly.setState(state);
    this.assembly.setShifts(this.shifts);
    this.run(phases.clear);
    this.forDamped(subspace, (element, i, damping) =>
      level.matrix.addToDiagonal(element, i, damping),
    );
    const { discretisation, equations } = this.setup;
    this.operator.viscosity?.values.forEach((viscosity, e) => {
      if (viscosity === 0) return;
      const { template, scale } = discretisation.elements[e];
      const first = subspace.starts[e];
      const factor =
        viscosity * scale ** 2 * subspace.rowScales[first] * subspace.columnScales[first];
      level.matrix.addToEachVariable(
        e,
        level.plan.sizes[e],
        equations.variables,
        factor,
        slopeProducts(template),
      );
    });
    this.run(phases.assemble);
  }

  /** Fills the whole matrix with the share of the bodies' walls alone. */
  assembleWalls(state: Solution): void {
    this.assembly.setState(state);
    this.run(this.whole.phases.clear);
    this.run(this.ofAdjoint.walls);
  }

  /** Renews the preconditioner, in place of that matrix. It serves one subspace at a time. */
  factor(subspace: Subspace, state: Solution): void {
    this.assemble(subspace, state);
    this.decompose(subspace);
  }

  /** The same from the matrix as it stands. */
  decompose({ phases }: Subspace): void {
    this.run(phases.factor);
  }

  /** A product with the whole matrix as it stands. */
  multiplyAssembled(input: ArrayLike<number>, output: Float64Array): void {
    const { level } = this.whole;
    level.right.write(input);
    this.run(this.ofAdjoint.product);
    level.result.read(output);
  }

  precondition({ level, phases }: Subspace, input: Float64Array, output: Float32Array): void {
    level.right.write(input);
    this.run(phases.cycle);
    level.result.read(output);
  }

  map(subspace: Subspace, at: Evaluation): LinearMap {
    if (this.current?.state !== at.state || (this.multiplied ?? subspace) !== subspace)
      this.evaluate(at.state);
    this.multiplied = subspace;
    return {
      precondition: (input, output) => this.precondition(subspace, input, output),
      multiply: (input, output) => {
        this.linearisation.multiply(subspace, this.shifts, input, output);
        this.forDamped(subspace, (element, i, damping) => {
          output[subspace.starts[element] + i] += damping * input[subspace.starts[element] + i];
        });
      },
    };
  }

  solve(subspace: Subspace, at: Evaluation, right: Float64Array, tolerance: number): LinearResult {
    const result = gmres(this.vectors, this.map(subspace, at), right, tolerance);
    this.iterations += result.iterations;
    return result;
  }

  /** Visits the damped unknowns by element and place in it, with the damping as the matrix has it. */
  private forDamped(
    { level, starts, rowScales, columnScales }: Subspace,
    visit: (element: number, i: number, damping: number) => void,
  ): void {
    for (const [element, { rate, modes }] of this.guard.guarded) {
      const damping = rate * rowScales[starts[element]] * columnScales[starts[element]];
      for (const i of modes) if (i < level.plan.sizes[element]) visit(element, i, damping);
    }
    for (const [element, rates] of this.eddies.rates) {
      const scale = rowScales[starts[element]] * columnScales[starts[element]];
      for (let i = 0; i < level.plan.sizes[element]; i++) visit(element, i, scale * rates[i]);
    }
  }

  private run(phases: Phase[]): void {
    this.team.run(this.programs.get(phases) as number);
  }

  private select(
    sizes: readonly number[],
    weights: readonly number[],
    rowScales: readonly number[],
  ): Selection {
    const length = total(sizes);
    const selection = {
      indices: new Int32Array(length),
      starts: new Int32Array(sizes.length),
      elements: new Int32Array(length),
      columnScales: new Float64Array(length),
      rowScales: new Float64Array(length),
    };
    let next = 0;
    sizes.forEach((size, e) => {
      selection.starts[e] = next;
      for (let i = 0; i < size; i++, next++) {
        const weight = weights[i % weights.length];
        selection.indices[next] = this.offsets[e] + i;
        selection.elements[next] = e;
        selection.columnScales[next] = 1 / weight;
        selection.rowScales[next] = weight * rowScales[e];
      }
    });
    return selection;
  }
}
