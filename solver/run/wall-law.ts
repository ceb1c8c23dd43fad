import { volumeRule, type Discretisation } from '../dg/discretisation.ts';
import type { WallPoint } from '../dg/operator.ts';
import { enrichWalls } from '../dg/wall-enrichment.ts';
import { innerProduct, total } from '../numerics/arrays.ts';
import { along, centroid } from '../numerics/space.ts';
import { temperature } from '../physics/gas.ts';
import { viscosityLaws } from '../physics/viscous.ts';
import type { Field } from '../post/field.ts';
import { stateAt } from '../post/state.ts';
import type { Walls } from './wall-treatment.ts';

/** The friction velocity over the kinematic viscosity, for each element on a wall. */
export type Friction = Map<number, number>;

/** What the basis of a case with `enrichment: wall-law` is made from. */
export interface WallLaw {
  plain: Discretisation;
  friction: Friction;
}

export function expectedFriction({ mesh }: Discretisation, { faces, layer }: Walls): Friction {
  return new Map(
    faces.map(({ face }) => [mesh.faces[face].left, layer.frictionSpeed / layer.viscosity]),
  );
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

export function withWallLaw({ plain, friction }: WallLaw, walls: Walls): Discretisation {
  return enrichWalls(plain, {
    distance: (point) => walls.nearest(point).distance,
    unitsIn(element) {
      const { wall } = walls.nearest(centroid(volumeRule(plain.elements[element]).points));
      const nearest = wall ? plain.mesh.faces[wall.face].left : -1;
      return friction.get(element) ?? friction.get(nearest) ?? 0;
    },
  });
}
