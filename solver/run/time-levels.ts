import type { Discretisation } from '../dg/discretisation.ts';
import { elementCost } from '../dg/tiles.ts';
import { total } from '../numerics/arrays.ts';
import { withGhosts } from '../parallel/halo.ts';
import { ranks } from '../parallel/ranks.ts';
import type { SchemedCase } from './scheme.ts';

/** Elements with steps sixteen times the shortest already cost next to nothing. */
const USUAL_LEVELS = 5;
/** Below this gain, the seams between the levels take what they save. */
const LEAST_GAIN = 1.4;
/** Refining by two makes a cell twice as stiff, but for round-off. */
const SLACK = 1e-6;

/** The most lengths of step that a case with explicit steps through time may have. */
export function mostTimeLevels({ solve, method }: SchemedCase): number {
  const isSmooth = method.shocks === 'none' && method.enrichment !== 'step';
  if (!isSmooth || method.stabilisation === 'scaling' || solve.timeStep !== undefined) return 1;
  return solve.timeLevels ?? USUAL_LEVELS;
}

/** For each element, the most of its own value and its neighbours' less `fall`. */
function spread({ mesh }: Discretisation, values: number[], fall: number): number[] {
  const [all, result] = [withGhosts(mesh.halo, values), [...values]];
  for (const { left, right = left } of mesh.faces) {
    if (left < values.length) result[left] = Math.max(result[left], all[right] - fall);
    if (right < values.length) result[right] = Math.max(result[right], all[left] - fall);
  }
  return result;
}

/**
 * Lets each element take the longest step that it bears, among the shortest and its doubles. `rates`
 * are their stiffnesses. Where two lengths meet, the elements on both sides bear the longer.
 */
export function assignTimeLevels(
  discretisation: Discretisation,
  rates: number[],
  input: SchemedCase,
): void {
  const most = mostTimeLevels(input);
  const { elements, mesh } = discretisation;
  const stiffest = ranks.max(rates.reduce((a, b) => Math.max(a, b)));
  const doublings = rates.map((rate) =>
    Math.min(most - 1, Math.floor(Math.log2(stiffest / rate) + SLACK)),
  );
  let levels = spread(
    discretisation,
    doublings.map((count) => -count),
    0,
  );
  for (let round = 2; round < most; round++) levels = spread(discretisation, levels, 1);
  const costs = elements.map(elementCost);
  const gain =
    ranks.sum(total(costs)) / ranks.sum(total(costs.map((cost, e) => cost * 2 ** levels[e])));
  const slowest = ranks.min(levels.reduce((a, b) => Math.min(a, b)));
  if (!(slowest < 0) || (input.solve.timeLevels === undefined && gain < LEAST_GAIN)) return;
  const halvings = levels.map((level) => level - slowest);
  elements.forEach((element, e) => (element.pace = 2 ** -halvings[e]));
  discretisation.halvings = withGhosts(mesh.halo, halvings);
}
