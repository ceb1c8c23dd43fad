import type { Mesh } from '../mesh/mesh.ts';
import { equationsOf } from '../physics/equations.ts';
import { withEddySource } from '../physics/turbulence/equations.ts';
import type { Scene } from './plan.ts';
import type { Problem } from './problem.ts';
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
