import { hasFriction } from '../case/schema.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import type { Summary, YPlus } from '../io/summary.ts';
import { loadOf } from '../io/wall-load.ts';
import { total } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from '../post/field.ts';
import type { WallLoad } from '../post/wall-loads.ts';
import { wallOf } from './heat.ts';
import type { Problem } from './problem.ts';
import { wallTreatment } from './wall-sizing.ts';
import { bearableYPlus } from './wall-treatment.ts';

/** Cells are sized from a guess at the friction, so only this many times the bearable y+ is a fault. */
const ALLOWANCE = 2;

const rounded = (value: number): number => Number(value.toPrecision(2));

function yPlusOf(loads: readonly WallLoad[]): YPlus {
  const area = ranks.sum(total(loads.map((load) => load.area)));
  return {
    mean: area && ranks.sum(total(loads.map(({ area, yPlus = 0 }) => area * yPlus))) / area,
    max: ranks.max(loads.reduce((most, { yPlus = 0 }) => Math.max(most, yPlus), 0)),
  };
}

/** Of a turbulent flow. A wall that slips has none, and is left out of the whole. */
export function wallYPlus(
  problem: Problem,
  points: readonly WallPoint[],
  field: Field,
): Summary['yPlus'] {
  const { bodyNames } = problem;
  const wetted = points.filter(({ weight }) => weight > 0).map((point) => loadOf(point, field));
  const byBody = bodyNames.map((_, body) => wetted.filter((load) => load.body === body));
  const rubbed = wetted.filter(({ body }) => hasFriction(wallOf(problem, body)?.type));
  if (!ranks.some(rubbed.length)) return undefined;
  return {
    ...yPlusOf(rubbed),
    bodies: byBody.map((loads, body) => ({ name: bodyNames[body], ...yPlusOf(loads) })),
  };
}

function smallerCells({ case: { mesh }, coarsening }: Problem, factor: number): string {
  if (coarsening > 1) return 'Smaller cells need more memory, or a symmetry side';
  const shrinking = `${rounded(factor)} times thinner`;
  if (mesh.file) return `Use a mesh whose wall cells are ${shrinking}`;
  if (mesh.cells || !mesh.wallSize) return `Raise mesh.cells until the wall cells are ${shrinking}`;
  return `Give mesh.wallSize: ${rounded(mesh.wallSize / factor)}`;
}

/** Of wall cells that are too large for their treatment. */
export function yPlusWarnings(problem: Problem, { mean }: YPlus): string[] {
  const bearable = bearableYPlus(problem);
  if (!(mean > ALLOWANCE * bearable)) return [];
  const treatment = wallTreatment(problem.case.method);
  const [bearer, alternative] = {
    resolved: ['a resolved wall', ', or use method.wallFunction: true'],
    'wall-law': ['the wall law', ''],
    'wall-function': ['the wall function', ''],
  }[treatment];
  return [
    `The wall cells have a mean y+ of ${rounded(mean)}, and here ${bearer} bears about ${rounded(bearable)}, so the friction may be wrong. ${smallerCells(problem, mean / bearable)}${alternative}.`,
  ];
}
