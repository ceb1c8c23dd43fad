import type { Output } from '../adapt/adjoint.ts';
import { estimateErrors, type OutputError } from '../adapt/estimate.ts';
import { inject } from '../adapt/inject.ts';
import { discretise } from '../dg/discretisation.ts';
import { solutionOffsets, type Solution } from '../dg/solution.ts';
import { InputError } from '../errors/input-error.ts';
import { CompileError } from '../kernels/backend.ts';
import type { ForceFrame } from '../march/forces.ts';
import { ImplicitSystem } from '../march/implicit-system.ts';
import type { MarchResult } from '../march/journal.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { boundingBox, centre, difference } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { flowEquations } from '../physics/equations.ts';
import { windAxes } from '../physics/free-stream.ts';
import type { Engine } from './engine.ts';
import { fitsBudget } from './memory.ts';
import type { Problem } from './problem.ts';
import { isSupersonic } from './shock-risk.ts';

export type Errors = Record<Output, OutputError>;

/** In 3D the estimate takes about as long as this many Newton steps, with the meshing. */
const STEPS_OF_AN_ESTIMATE = 20;

/** Of the largest part in the error. */
const FAINTEST_PART = 1e-4;
/** In speeds of the stream. */
const LEAST_BACKFLOW = 0.02;

/** Whether the estimate is a small part of a run, or in 2D at most about as long. Counts decide, so that all machines agree. */
export function isCheap({ case: input }: Problem, { samples }: MarchResult): boolean {
  return (
    input.solve.scheme === 'newton' &&
    input.equations !== 'rans-sa' &&
    (input.dimension < 3 || samples.length > 2 * STEPS_OF_AN_ESTIMATE)
  );
}

async function weighResidual(
  problem: Problem,
  { solution, walls }: MarchResult,
  { core, backend, threads }: Engine,
  frame: ForceFrame,
): Promise<Errors | undefined> {
  const { case: input, discretisation: own, gas, boundaries } = problem;
  const { method } = input;
  // BR1's Jacobian is not assembled exactly, and Taylor's rule is for degree 1 alone.
  const viscous = method.viscous === 'br1' ? 'br2' : method.viscous;
  const equations = flowEquations({
    ...input,
    method: { ...method, viscous, quadrature: 'gauss' },
  });
  const degrees = own.elements.map(({ space }) => space.degree + 1);
  const discretisation = discretise(own.mesh, method.space, degrees, true, threads);
  const state = inject(own, solution, discretisation, equations.variables);
  const setup = { discretisation, equations, gas, boundaries };
  const system = await ImplicitSystem.create(
    setup,
    state,
    windAxes(input).drag,
    backend,
    threads,
    true,
  );
  const isImplicit = core instanceof ImplicitSystem;
  const solved = {
    walls,
    shockViscosity: (isImplicit ? core.operator : core).viscosity?.values,
    eddyViscosity: isImplicit ? core.eddies.viscosities : undefined,
  };
  try {
    return estimateErrors(system, state, solved, frame);
  } finally {
    await system.close();
  }
}

/** The errors of a converged run's forces, from the same mesh at one degree more, or why there are none. */
export async function errorsOf(
  problem: Problem,
  result: MarchResult,
  engine: Engine,
  frame: ForceFrame,
): Promise<Errors | string> {
  const degrees = problem.discretisation.elements.map(({ space }) => space.degree);
  if (problem.case.method.shocks === 'limiter') return 'a limiter has no adjoint';
  if (ranks.count > 1) return 'the adjoint runs on one rank only';
  if (degrees.includes(0)) return 'it needs degree 1 or more';
  if (!fitsBudget(problem, degrees, true)) return 'one degree more does not fit in memory';
  try {
    const errors = await weighResidual(problem, result, engine, frame);
    return errors ?? 'the adjoint equations could not be solved for this flow';
  } catch (error) {
    // The run has its answer, which a lack of memory or a compiler's fault must not take away.
    if (!(
      error instanceof InputError ||
      error instanceof RangeError ||
      error instanceof CompileError
    ))
      throw error;
    return `at one degree more, ${error.message}`;
  }
}

/** The sizes of the parts, with those that do not matter raised to a floor, so that a picture's range is of the others. */
export function shownParts({ parts }: OutputError): number[] {
  const largest = parts.reduce((most, part) => Math.max(most, Math.abs(part)), Number.EPSILON);
  return Array.from(parts, (part) =>
    Number(Math.max(FAINTEST_PART * largest, Math.abs(part)).toPrecision(3)),
  );
}

/** Behind a blunt base, an inviscid supersonic stream has no one answer for finer meshes to approach. */
export function deadAirWarnings(problem: Problem, solution: Solution): string[] {
  const { case: input, discretisation, equations, geometry } = problem;
  if (input.equations !== 'euler' || !isSupersonic(problem)) return [];
  const { drag } = windAxes(input);
  const offsets = solutionOffsets(discretisation, equations.variables);
  const bodies = boundingBox(geometry.surfaces.flatMap(({ points }) => points));
  const isReversed = discretisation.elements.some(
    ({ space }, e) =>
      innerProduct(drag, difference(space.frame.origin, centre(bodies))) > 0 &&
      innerProduct(drag, solution.subarray(offsets[e] + 1)) <
        -LEAST_BACKFLOW * solution[offsets[e]],
  );
  if (!isReversed) return [];
  return [
    'With no viscosity, the pressure of the dead air behind the body does not settle as the mesh is refined. It can move Cd by up to 1 %, which the error does not cover. Give flow.reynolds.',
  ];
}
