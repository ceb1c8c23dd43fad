import { project } from '../dg/solution.ts';
import { modalTables } from '../dg/template.ts';
import type { Summary } from '../io/summary.ts';
import { ImplicitSystem } from '../march/implicit-system.ts';
import type { MarchResult } from '../march/journal.ts';
import { leastStableMode } from '../march/stability.ts';
import { innerProduct, longProduct } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { windAxes } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import type { Engine } from './engine.ts';
import { wakeVortex } from './initial.ts';
import type { Problem } from './problem.ts';
import { isSupersonic } from './shock-risk.ts';
import { bodyWidth, mayShedInSpace, SHEDDING_REYNOLDS } from './wake-width.ts';

/** Shedding needs backflow. Circles, squares, ellipses and plates start it at 3.4 or more of this measure. */
const BACKFLOW_REYNOLDS = 2.7;
/** A usual angular frequency of shedding, in speeds over widths. */
const USUAL_FREQUENCY = 0.7;

/** The L2 norm of the momentum against the stream, over the viscosity. */
function backflowReynolds(
  { case: input, discretisation, equations, gas }: Problem,
  { offsets }: ImplicitSystem,
  solution: Float64Array,
): number {
  const { drag } = windAxes(input);
  let squares = 0;
  discretisation.elements.forEach(({ volume, template }, e) => {
    const { weights, values } = modalTables(template);
    const along = values[0].map((_, i) =>
      innerProduct(drag, solution.subarray(offsets[e] + i * equations.variables + 1)),
    );
    weights.forEach(
      (weight, q) => (squares += volume * weight * Math.min(0, longProduct(values[q], along)) ** 2),
    );
  });
  return Math.sqrt(ranks.sum(squares)) / gas.mu;
}

/**
 * Whether the flow of a steady laminar run would shed vortices. A converged implicit 2D solution is
 * asked for a disturbance that grows. Any other is judged by its Reynolds number alone. A
 * supersonic stream closes its wake just behind the body, and does not shed.
 */
export async function findShedding(
  problem: Problem,
  { core }: Engine,
  { status, solution }: MarchResult,
  signal?: AbortSignal,
): Promise<Summary['shedding']> {
  const { case: input, discretisation, equations, gas } = problem;
  const isLaminarSteady = input.equations === 'navier-stokes' && input.solve.mode === 'steady';
  const vortex = isLaminarSteady && !isSupersonic(problem) && wakeVortex(problem);
  if (!vortex) return undefined;
  if (input.dimension === 3) return mayShedInSpace(problem) ? {} : undefined;
  const width = bodyWidth(problem);
  const guess = width / gas.mu > SHEDDING_REYNOLDS.long ? {} : undefined;
  if (!(core instanceof ImplicitSystem) || status !== 'converged') return guess;
  if (backflowReynolds(problem, core, solution) < BACKFLOW_REYNOLDS) return undefined;
  const seed = project(discretisation, equations.variables, (point) => [0, ...vortex(point), 0]);
  const mode = await leastStableMode(core, solution, seed, USUAL_FREQUENCY / width, signal);
  if (!mode) return guess;
  if (mode.growth <= 0) return undefined;
  return {
    growthRate: mode.growth * (siStream(input)?.speed ?? 1),
    strouhal: mode.frequency * input.reference.length,
  };
}
