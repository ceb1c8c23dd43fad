import type { Mesh } from '../mesh/mesh.ts';
import { equationsOf } from '../physics/equations.ts';
import { withEddySource } from '../physics/turbulence/equations.ts';
import { boundarySettings } from './conditions.ts';
import type { Scene } from './plan.ts';
import type { Problem } from './problem.ts';
import type { SchemedCase } from './scheme.ts';
import { turbulentBoundaries } from './turbulent-states.ts';
import { boundaryNames, reportWalls, treatWalls } from './wall-treatment.ts';

export type Closure = Pick<Problem, 'case' | 'equations' | 'boundaries' | 'bodyNames' | 'walls'> & {
  mesh: Mesh;
};

/** Gives a meshed `rans-sa` case all that follows from its walls. */
export function closeTurbulence(
  scene: Scene,
  open: Closure,
  named: Problem['namedBoundaries'],
): Closure {
  const { case: input, walls } = treatWalls(scene, open.case, open.mesh, named);
  const equations = equationsOf(input);
  const source = withEddySource(input, equations.source, (point) => walls.nearest(point).distance);
  return {
    ...open,
    ...(open.bodyNames.length === 0 && reportWalls(open.mesh, walls, boundaryNames(input, named))),
    case: input,
    equations: { ...equations, source },
    boundaries: turbulentBoundaries({ case: input, gas: scene.gas }, open.boundaries, walls),
    walls,
  };
}

export const withWallFunction = (input: SchemedCase): SchemedCase => ({
  ...input,
  method: { ...input.method, enrichment: 'none', wallFunction: true },
});

/** The same problem with a wall function in place of its own treatment, which its case still names. */
export function underWallFunction(problem: Problem): Problem {
  const { case: input, gas, namedBoundaries, discretisation } = problem;
  const wanted = { ...problem, case: withWallFunction(input) };
  const boundaries = boundarySettings(input, gas, namedBoundaries);
  const open = { ...wanted, boundaries, mesh: discretisation.mesh };
  const { equations, boundaries: own, walls } = closeTurbulence(wanted, open, namedBoundaries);
  return { ...problem, equations, boundaries: own, walls };
}
