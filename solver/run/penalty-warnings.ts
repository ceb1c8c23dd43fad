import { isInteriorPenalty } from '../dg/penalty/schemes.ts';
import { traceConstants, type TraceConstant } from '../dg/penalty/trace-constants.ts';
import { formatPoint } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { survey } from './places.ts';
import type { Problem } from './problem.ts';

const CAUSES: Record<NonNullable<TraceConstant['fallback']>, string> = {
  uncovered: 'has no formula for',
  below: 'is too small to be sure of stability in',
};

/** Where `method.penalty` is not what the run uses. */
export function penaltyWarnings({
  case: { method },
  discretisation,
  equations,
}: Problem): string[] {
  const { penalty } = method;
  if (penalty === 'owens') return [];
  if (!isInteriorPenalty(equations.diffusion?.scheme))
    return [
      `method.penalty: ${penalty} has no effect. It needs diffusion, and method.viscous: sipg, nipg or iipg.`,
    ];
  const { elements } = discretisation;
  const constants = traceConstants(discretisation, penalty);
  return Object.entries(CAUSES).flatMap(([fallback, cause]) => {
    const chosen = [...elements.keys()].filter((e) => constants[e].fallback === fallback);
    const { count, place } = survey(discretisation, chosen);
    if (count === 0) return [];
    return `method.penalty: ${penalty} ${cause} ${count} of the ${ranks.sum(elements.length)} elements, the first near ${formatPoint(place)}. They take Owens’s eigenvalue.`;
  });
}
