import { volumeRule } from '../dg/discretisation.ts';
import type { Solution } from '../dg/solution.ts';
import { modalTables } from '../dg/template.ts';
import { gmres, type LinearMap } from '../linear/gmres.ts';
import { bodyForces, type ForceFrame } from '../march/forces.ts';
import type { ImplicitSystem } from '../march/implicit-system.ts';
import { addScaled, innerProduct, norm, range } from '../numerics/arrays.ts';
import { along, difference, unitVector, type Point } from '../numerics/space.ts';

export const outputNames = ['cd', 'cl', 'cm'] as const;
export type Output = (typeof outputNames)[number];

export const mapOutputs = <T>(value: (name: Output) => T): Record<Output, T> => ({
  cd: value('cd'),
  cl: value('cl'),
  cm: value('cm'),
});

/** The most times that a solve starts again from where it got to, and what each must gain. */
const RESTARTS = { most: 2, fall: 0.3 };
/** In tolerances: a larger residual leaves an adjoint of no use. */
const USABLE = 5;
/** Of the largest gradient. A smaller one, as of a circle's moment in an inviscid flow, is round-off. */
const FAINT = 1e-5;

/**
 * What a unit flux of momentum along each axis, through a unit of a body's wall, adds to an output.
 * It is a rigid motion, so its values at the origin and one step along each axis give it everywhere.
 */
function leverOf(frame: ForceFrame, body: number, output: Output): (point: Point) => number[] {
  const origin = frame.drag.map(() => 0);
  const at = (point: Point): number[] =>
    point.map((_, k) => {
      const inviscid = unitVector(point.length + 1, k + 1);
      const wall = { body, point, weight: 1, normal: origin, inviscid, viscous: [] };
      return bodyForces([wall], frame)[body][output];
    });
  const first = at(origin);
  const slopes = origin.map((_, axis) => difference(at(unitVector(origin.length, axis)), first));
  return (point) => slopes.reduce((lever, slope, axis) => along(lever, slope, point[axis]), first);
}

/**
 * The derivative of an output, as a scaled right-hand side. A force is the walls' share of the
 * equations of momentum, tested with a rigid motion. The matrix must hold that share alone.
 */
function outputGradient(system: ImplicitSystem, frame: ForceFrame, output: Output): Float64Array {
  const { offsets, whole, setup } = system;
  const { mesh, elements } = setup.discretisation;
  const { variables } = setup.equations;
  const gradient = new Float64Array(whole.indices.length);
  const levers = frame.mirrors.map((_, body) => leverOf(frame, body, output));
  const walls = mesh.faces.filter(({ body }) => body !== undefined);
  for (const [e, [{ body = 0 }]] of Map.groupBy(walls, ({ left }) => left)) {
    const { weights, values } = modalTables(elements[e].template);
    const linear = range(Math.min(values[0].length, mesh.dimension + 1));
    const motion = new Float64Array(variables * linear.length);
    volumeRule(elements[e]).points.forEach((point, q) =>
      levers[body](point).forEach((lever, k) => {
        for (const i of linear) motion[i * variables + k + 1] += weights[q] * values[q][i] * lever;
      }),
    );
    // Momentum has an acoustic weight of 1.
    for (let j = 0; j < offsets[e + 1] - offsets[e]; j++)
      gradient[offsets[e] + j] = innerProduct(motion, whole.level.matrix.column(e, e, j));
  }
  return gradient;
}

/** The discrete adjoint of the forces at one state. It takes over the system's preconditioner. */
export class Adjoint {
  private readonly system: ImplicitSystem;
  private readonly gradients: Record<Output, Float64Array>;
  private readonly masses: number[];
  private readonly map: LinearMap;

  /** `system` must have been made for an adjoint. */
  constructor(system: ImplicitSystem, state: Solution, frame: ForceFrame) {
    const { whole, offsets, setup } = system;
    this.system = system;
    // With these, the transpose is again an equation for each element's rate, as the levels expect.
    this.masses = setup.discretisation.elements.map(
      ({ volume }, e) => volume / whole.rowScales[offsets[e] + 1],
    );
    system.assembleWalls(state);
    this.gradients = mapOutputs((output) => outputGradient(system, frame, output));
    system.assemble(whole, state);
    whole.level.matrix.transpose(whole.level.plan.sizes, this.masses);
    system.decompose(whole);
    this.map = {
      precondition: (input, output) => system.precondition(whole, input, output),
      multiply: (input, output) => system.multiplyAssembled(input, output),
    };
  }

  /**
   * For each output, what a steady source in the rate of each coefficient adds to it. Nothing is
   * returned once a residual stays far above its tolerance.
   */
  solveAll(tolerances: Record<Output, number>): Record<Output, Solution> | undefined {
    const all: Partial<Record<Output, Solution>> = {};
    for (const output of outputNames) {
      const { weights, reduction } = this.solve(output, tolerances[output]);
      if (!(reduction < USABLE * tolerances[output])) return undefined;
      all[output] = weights;
    }
    return all as Record<Output, Solution>;
  }

  private solve(output: Output, tolerance: number): { weights: Solution; reduction: number } {
    const { system, map, masses } = this;
    const right = this.gradients[output];
    const [solution, residual] = [new Float64Array(right.length), right.slice()];
    const first = norm(right);
    const largest = Math.max(...Object.values(this.gradients).map((each) => norm(each)));
    let reduction = first > FAINT * largest ? 1 : 0;
    for (let round = 0; round <= RESTARTS.most && reduction > tolerance; round++) {
      if (round > 0) {
        map.multiply(Float32Array.from(solution), residual);
        for (let i = 0; i < right.length; i++) residual[i] = right[i] - residual[i];
      }
      const start = norm(residual) / first;
      const result = gmres(system.vectors, map, residual, tolerance / start);
      system.iterations += result.iterations;
      addScaled(solution, 1, result.solution);
      reduction = start * result.reduction;
      if (!(result.reduction < RESTARTS.fall)) break;
    }
    const { elements, rowScales } = system.whole;
    return {
      weights: solution.map((value, i) => value * masses[elements[i]] * rowScales[i]),
      reduction,
    };
  }
}
