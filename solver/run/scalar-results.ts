import { scalarField } from '../case/formula.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import { elementWidth } from '../dg/stiffness.ts';
import type { ScalarResults } from '../io/summary.ts';
import type { MarchResult } from '../march/journal.ts';
import { total } from '../numerics/arrays.ts';
import { formatPoint, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { forEachSample } from '../post/entropy.ts';
import { highestDegree, type Field } from '../post/field.ts';
import { volumeGrid } from '../post/grid.ts';
import { scalarAt } from '../post/state.ts';
import { placeOf } from './places.ts';
import type { Problem } from './problem.ts';
import { borderPoints, type BorderPoint } from './scalar-conditions.ts';

/** Of the peak speed: less than this through a wall comes of its approximate normals. */
const NOTABLE_INFLOW = 0.01;
/** On the spacing of a cell's points. Above it, diffusion no longer reaches against the velocity. */
const CELL_PECLET = 2;

const rounded = (value: number): number => Number(value.toPrecision(3));

function wallFluxes({ bodyNames }: Problem, walls: readonly WallPoint[]): ScalarResults['bodies'] {
  const bodies = bodyNames.map((name) => ({ name, wallFlux: 0 }));
  for (const { body, weight, inviscid, viscous } of walls)
    bodies[body].wallFlux += weight * (inviscid[0] - (viscous[0] ?? 0));
  return bodies.map(({ name, wallFlux }) => ({ name, wallFlux: ranks.sum(wallFlux) }));
}

/** On a lattice that reaches the sides and corners of each element, where they often lie. */
function extremesOf(field: Field): Pick<ScalarResults, 'min' | 'max'> {
  const { points, patches } = volumeGrid(field, highestDegree(field) + 1);
  let [min, max] = [Infinity, -Infinity];
  points.forEach((point, i) => {
    const { scalar } = scalarAt(field, field.patches[patches[i]].element, point);
    [min, max] = [Math.min(min, scalar), Math.max(max, scalar)];
  });
  return { min: ranks.min(min), max: ranks.max(max) };
}

function driftWarnings({ discretisation }: Problem, { drift }: MarchResult): string[] {
  if (!drift) return [];
  const place = formatPoint(placeOf(discretisation, drift.element));
  return [
    `No boundary holds the scalar in the fluid round ${place}, and its source and fluxes add ${rounded(drift.gain)} in a unit of time, so it has no steady state. The result leaves that drift out. Balance them, or make a boundary dirichlet.`,
  ];
}

/** What the summary says of a scalar. */
export function scalarResults(
  problem: Problem,
  result: MarchResult,
  field: Field,
): { scalar: ScalarResults; warnings: string[] } {
  const { exact: formula } = problem.case.scalar ?? {};
  const exact = formula === undefined ? undefined : scalarField(formula, ['t']);
  const time = [result.samples.at(-1)?.time ?? 0];
  let [volume, integral, squares] = [0, 0, 0];
  let gap: Point | undefined;
  forEachSample(field, problem.discretisation.mesh, (element, point, weight) => {
    const { scalar } = scalarAt(field, element, point);
    const error = scalar - (exact?.(point, time) ?? scalar);
    if (!Number.isFinite(error)) gap ??= point;
    volume += weight;
    integral += weight * scalar;
    squares += weight * error ** 2;
  });
  [volume, integral, squares] = ranks.sums([volume, integral, squares]);
  gap = ranks.all(gap).find(Boolean);
  const bodies = wallFluxes(problem, result.walls);
  const scalar = {
    ...extremesOf(field),
    mean: integral / volume,
    integral,
    l2Error: exact && !gap ? Math.sqrt(squares) : undefined,
    wallFlux: bodies.length > 0 ? total(bodies.map(({ wallFlux }) => wallFlux)) : undefined,
    bodies,
  };
  const warnings = driftWarnings(problem, result);
  if (gap) warnings.push(`scalar.exact has no value at ${formatPoint(gap)}, so no error is given.`);
  return { scalar, warnings };
}

/** Of conditions that the velocity overrules. */
export function scalarWarnings(problem: Problem): string[] {
  const { case: input, discretisation, gas } = problem;
  if (!input.scalar) return [];
  const points = borderPoints(problem);
  const isSwept = ({ element, outward }: BorderPoint): boolean => {
    const spacing = elementWidth(discretisation.elements[element]) / (input.method.order + 1);
    return (
      Math.abs(outward) > Math.max(NOTABLE_INFLOW * gas.streamX, (CELL_PECLET * gas.mu) / spacing)
    );
  };
  const checks: [(point: BorderPoint) => boolean, (place: string) => string][] = [
    [
      ({ condition, outward }) => outward < 0 && ['neumann', 'outflow'].includes(condition),
      (place) =>
        `The velocity enters at ${place} through a boundary that gives no value, so what it brings in is not determined and may grow. Make that boundary dirichlet, or give a velocity that runs along it.`,
    ],
    [
      ({ condition, outward }) => outward > 0 && condition === 'dirichlet' && gas.mu > 0,
      (place) =>
        `The velocity leaves at ${place} through a dirichlet boundary, where any layer is thinner than the cells can resolve. If the value there is not the one that arrives, refine with mesh.refine.`,
    ],
    [
      ({ condition }) => condition === 'symmetry',
      (place) => `The velocity crosses a symmetry side at ${place}, where nothing can pass.`,
    ],
  ];
  const warnings = checks.flatMap(([applies, message]) => {
    const found = points.filter((point) => applies(point) && isSwept(point));
    const worst = ranks.best(found, ({ outward }) => Math.abs(outward));
    return worst ? message(formatPoint(worst.point)) : [];
  });
  if (
    gas.mu === 0 &&
    ranks.some(points.some(({ condition, given }) => condition === 'neumann' && given !== 0))
  )
    warnings.push('With no diffusivity, the value of a neumann boundary has no effect.');
  return warnings;
}
