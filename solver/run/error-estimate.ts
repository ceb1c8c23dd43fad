import type { Output } from '../adapt/adjoint.ts';
import { estimateErrors, inject, type OutputError } from '../adapt/estimate.ts';
import { discretise } from '../dg/discretisation.ts';
import type { ForceFrame } from '../march/forces.ts';
import { ImplicitSystem } from '../march/implicit-system.ts';
import type { MarchResult } from '../march/journal.ts';
import { flowEquations } from '../physics/equations.ts';
import { windAxes } from '../physics/free-stream.ts';
import type { Engine } from './engine.ts';
import type { Problem } from './problem.ts';

/** The errors of a converged run's forces, from the same mesh at one degree more. */
export async function errorsOf(
  problem: Problem,
  { solution, walls }: MarchResult,
  { core, compiler, threads }: Engine,
  frame: ForceFrame,
): Promise<Record<Output, OutputError>> {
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
  const system = await ImplicitSystem.create(setup, state, windAxes(input).drag, compiler, threads);
  const isImplicit = core instanceof ImplicitSystem;
  const solved = {
    walls,
    shockViscosity: (isImplicit ? core.operator : core).viscosity?.values,
    eddyViscosity: isImplicit ? core.eddies.viscosities : undefined,
  };
  try {
    return await estimateErrors(system, state, solved, frame, compiler);
  } finally {
    await system.close();
  }
}
