import type { Amendment } from '../adapt/rebase.ts';
import { wallLaw } from '../basis/wall-law.ts';
import { volumeRule } from '../dg/discretisation.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import { enrichWalls } from '../dg/wall-enrichment.ts';
import { innerProduct, total } from '../numerics/arrays.ts';
import { along, centroid } from '../numerics/space.ts';
import { temperature } from '../physics/gas.ts';
import { eddyPart, withEddy } from '../physics/turbulence/variables.ts';
import { viscosityLaws } from '../physics/viscous.ts';
import type { Field } from '../post/field.ts';
import { stateAt } from '../post/state.ts';
import type { Problem } from './problem.ts';

/** The friction velocity over the kinematic viscosity, for each element on a wall. */
export type Friction = Map<number, number>;

export function expectedFriction({ discretisation: { mesh }, walls }: Problem): Friction {
  if (!walls) return new Map();
  const { frictionSpeed, viscosity } = walls.layer;
  return new Map(walls.faces.map(({ face }) => [mesh.faces[face].left, frictionSpeed / viscosity]));
}

/** From the scheme's own shear, as a mean over each element's wall. */
export function measuredFriction(field: Field, walls: readonly WallPoint[]): Friction {
  const law = viscosityLaws[field.viscosityLaw ?? 'constant'];
  const friction: Friction = new Map();
  for (const [element, points] of Map.groupBy(walls, (wall) => wall.element)) {
    const weights = points.map(({ weight }) => weight);
    const shears = points.map(({ viscous, normal }) => {
      const traction = viscous.slice(0, normal.length);
      return Math.hypot(...along(traction, normal, -innerProduct(traction, normal)));
    });
    const state = stateAt(field, element, points[points.length >> 1].point);
    const shear = innerProduct(shears, weights) / total(weights);
    const mu = law(field.gas, temperature(field.gas, state)) as number;
    if (shear >= 0 && mu > 0) friction.set(element, Math.sqrt(shear * state.density) / mu || 0);
  }
  return friction;
}

/** A problem of plain polynomials, with the law of the wall put into its basis. */
export function withWallLaw(problem: Problem, friction: Friction): Problem {
  const { discretisation: plain, walls } = problem;
  if (!walls) return problem;
  const discretisation = enrichWalls(plain, {
    distance: (point) => walls.nearest(point).distance,
    unitsIn(element) {
      const { wall } = walls.nearest(centroid(volumeRule(plain.elements[element]).points));
      const nearest = wall ? plain.mesh.faces[wall.face].left : -1;
      return friction.get(element) ?? friction.get(nearest) ?? 0;
    },
  });
  return { ...problem, discretisation, friction };
}

/** Takes a state under a wall function to about what it is beside a wall that holds the gas. */
export function toNoSlip({ discretisation, walls }: Problem, friction: Friction): Amendment {
  return (state, point) => {
    const { distance = 0, wall } = walls?.nearest(point) ?? {};
    if (!wall) return state;
    const units = friction.get(discretisation.mesh.faces[wall.face].left) || Number.EPSILON;
    const slowing = wallLaw(units * (distance - wall.depth)) / wallLaw(units * distance);
    const momentum = state.slice(1, -2);
    const kinetic = innerProduct(momentum, momentum) / (2 * state[0]);
    const flow = [
      state[0],
      ...momentum.map((m) => slowing * m),
      state[state.length - 1] - kinetic * (1 - slowing ** 2),
    ];
    return withEddy(flow, eddyPart(state) * (1 - wall.depth / distance));
  };
}
