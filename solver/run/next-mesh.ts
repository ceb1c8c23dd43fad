import { Halvings } from '../adapt/halvings.ts';
import { largestParts, remedyOf, type Choice } from '../adapt/marking.ts';
import { inheritedDegrees } from '../adapt/overlaps.ts';
import { smoothElements } from '../adapt/smoothness.ts';
import type { Solution } from '../dg/solution.ts';
import { InputError } from '../errors/input-error.ts';
import { fitsBudget } from './memory.ts';
import type { Problem } from './problem.ts';
import { refinedMesh, refinedProblem } from './refined.ts';

/** By dimension. The estimate takes one more, and in 3D its blocks would then be too large. */
const MOST_DEGREE = [0, 4, 4, 3];
/** A round that memory has cut to under this share of what was wanted is not worth its time. */
const LEAST_ROUND = 0.2;

export interface Wish {
  /** How much each element needs refining, and the share of the sum that is to be refined. */
  parts: Float64Array;
  share: number;
  /** Whether the next mesh must leave room for an estimate. */
  isEstimated: boolean;
}

function refined(
  problem: Problem,
  marked: number[],
  choice: Choice,
  isEstimated: boolean,
  threads: number,
): Problem | undefined {
  const { discretisation, refinement } = problem;
  const wanted = discretisation.elements.map(({ space }) => space.degree);
  const halvings = wanted.map(() => 0);
  for (const e of marked)
    (remedyOf(discretisation, e, choice) === 'degree' ? wanted : halvings)[e]++;
  const { regions } = new Halvings(discretisation.mesh, refinement?.regions ?? []).after(halvings);
  const wallOrder = Math.max(
    problem.case.method.order,
    choice.change === 'size' ? 0 : choice.mostDegree,
  );
  const mesh = refinedMesh(problem, { regions, wallOrder }, threads);
  const degrees = inheritedDegrees(discretisation.mesh, wanted, mesh);
  if (!fitsBudget(problem, degrees, isEstimated)) return undefined;
  return refinedProblem(problem, { regions, wallOrder, degrees }, threads, mesh);
}

/** The problem of a steady run's next round, or why there is none. */
export function nextProblem(
  problem: Problem,
  solution: Solution,
  { parts, share, isEstimated }: Wish,
  threads: number,
): Problem | string {
  const { case: input, discretisation } = problem;
  const choice: Choice = {
    change: input.mesh.file ? 'degree' : (input.mesh.adapt?.change ?? 'both'),
    isSmooth: smoothElements(problem, solution),
    mostDegree: Math.max(MOST_DEGREE[input.dimension], input.method.order),
  };
  const open = parts.map((part, e) => (remedyOf(discretisation, e, choice) ? part : 0));
  const all = largestParts(open, share);
  if (all.length === 0) return 'no element is left to refine';
  try {
    for (let kept = 1; kept > LEAST_ROUND; kept /= 2) {
      const marked = all.slice(0, Math.ceil(kept * all.length));
      const next = refined(problem, marked, choice, isEstimated, threads);
      if (next) return next;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `a finer mesh could not be built (${error.message})`;
  }
  return 'the memory budget ran out';
}
