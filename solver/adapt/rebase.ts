import { enrichedValues } from '../basis/enriched.ts';
import { spaceValues } from '../basis/space.ts';
import { wallProfile } from '../basis/wall-law.ts';
import type { Discretisation } from '../dg/discretisation.ts';
import { legendreCoefficients, project, solutionOffsets, type Solution } from '../dg/solution.ts';
import { innerProduct } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';

export type Amendment = (state: number[], point: Point) => number[];

/** Projects a solution onto other bases of the same elements. */
export function rebase(
  from: Discretisation,
  solution: Solution,
  to: Discretisation,
  variables: number,
  amend: Amendment = (state) => state,
): Solution {
  const offsets = solutionOffsets(from, variables);
  const rows = from.elements.map((element, e) =>
    legendreCoefficients(element, solution.subarray(offsets[e], offsets[e + 1])),
  );
  return project(to, variables, (point, e) => {
    const { space, wallUnits } = from.elements[e];
    const values = wallUnits
      ? enrichedValues(space, wallProfile(space, wallUnits), point)
      : spaceValues(space, point);
    return amend(
      rows[e].map((row) => innerProduct(row, values)),
      point,
    );
  });
}
