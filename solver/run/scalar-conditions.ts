import type { Case } from '../case/defaults.ts';
import { finiteField, NORMAL_NAMES, type ScalarField } from '../case/formula.ts';
import type { Boundary } from '../case/schema.ts';
import { ruleOfFace, type Discretisation } from '../dg/discretisation.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { project, type Solution } from '../dg/solution.ts';
import { unreachedRegions } from '../mesh/regions.ts';
import { innerProduct } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { GRAZING } from '../physics/boundary/scalar.ts';
import type { Field } from '../post/field.ts';
import { earlierScalar } from './earlier-run.ts';

export const initialScalar = ({ initial }: Case): ScalarField =>
  finiteField(initial?.value ?? 0, 'initial.value');

/** A value that is not given is the initial one, and a derivative is 0. */
export function boundaryScalar(input: Case, { type, value }: Boundary, key: string): ScalarField {
  if (value !== undefined) return finiteField(value, `${key}.value`, NORMAL_NAMES);
  return type === 'dirichlet' || type === 'farfield' ? initialScalar(input) : () => 0;
}

const projected = (discretisation: Discretisation, field: ScalarField): Solution =>
  project(discretisation, 1, (point) => [field(point)]);

export function scalarStart(
  input: Case,
  discretisation: Discretisation,
  earlier?: Field,
): Solution {
  const usual = initialScalar(input);
  return projected(discretisation, earlier ? earlierScalar(earlier, input, usual) : usual);
}

export function sourceOf({ scalar }: Case, discretisation: Discretisation): Solution | undefined {
  return scalar?.source
    ? projected(discretisation, finiteField(scalar.source, 'scalar.source'))
    : undefined;
}

/** A point of a face on a boundary. */
export interface BorderPoint {
  element: number;
  condition: Boundary['type'];
  point: Point;
  weight: number;
  given: number;
  /** The part of the velocity that leaves the fluid: 0 where it only grazes. */
  outward: number;
}

export function borderPoints({
  discretisation,
  boundaries,
  equations,
}: OperatorSetup): BorderPoint[] {
  return discretisation.mesh.faces.flatMap(({ left, boundary = -1 }, face) => {
    const setting = boundaries[boundary];
    if (!setting) return [];
    const { points, weights, normals } = ruleOfFace(discretisation, face);
    return points.map((point, q) => {
      const velocity = equations.velocity?.(point) ?? [];
      const outward = innerProduct(velocity, normals[q]);
      return {
        element: left,
        condition: setting.condition,
        point,
        weight: weights[q],
        given: setting.given(point, normals[q])[0],
        outward: Math.abs(outward) > GRAZING * Math.hypot(...velocity) ? outward : 0,
      };
    });
  });
}

/** The groups of elements in which no boundary sets the level of the scalar. */
export function floatingRegions(setup: OperatorSetup): Set<number>[] {
  const { mesh } = setup.discretisation;
  const holds = ({ condition, outward }: BorderPoint): boolean => {
    if (condition !== 'dirichlet' && condition !== 'farfield') return false;
    if (!setup.equations.diffusion) return outward < 0;
    return condition === 'dirichlet' || outward <= 0;
  };
  const held = borderPoints(setup).filter(holds);
  return unreachedRegions(mesh, [...new Set(held.map(({ element }) => element))]);
}
