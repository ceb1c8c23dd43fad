import { areaVector } from '../../../solver/mesh/facet.ts';
import { simplexVolume } from '../../../solver/mesh/simplex.ts';
import { total } from '../../../solver/numerics/arrays.ts';
import { fieldOf } from '../../../solver/post/field.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { problemOf } from '../../support/solve.ts';

/** The initial state of a case, at degree 2, which holds any linear velocity exactly. */
export function exactField(written) {
  const problem = problemOf({ method: { order: 2 }, solve: { endTime: 0 }, ...written });
  const { discretisation, gas, boundaries } = problem;
  const field = fieldOf(discretisation, initialSolution(problem), gas, { boundaries });
  return { field, isSolid: problem.geometry.inside, mesh: discretisation.mesh };
}

export const cellsOf = (grid) =>
  grid.ends.map((_, cell) => grid.cell(cell).map((corner) => grid.points[corner]));

/** Of a grid of triangles in 3D, or of segments in 2D. */
export const areaOf = (grid) =>
  total(cellsOf(grid).map((corners) => Math.hypot(...areaVector(corners))));

/** Of the simplices of a grid, with their signs. */
export const volumeOf = (grid) => total(cellsOf(grid).map(simplexVolume));

export const largest = (values) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
