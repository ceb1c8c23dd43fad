import { isInteriorPenalty } from '../dg/penalty/schemes.ts';
import { traceConstants, type TraceConstant } from '../dg/penalty/trace-constants.ts';
import { formatPoint } from '../numerics/space.ts';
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
    const found = elements.filter((_, e) => constants[e].fallback === fallback);
    if (found.length === 0) return [];
    const place = formatPoint(found[0].space.frame.origin);
    return `method.penalty: ${penalty} ${cause} ${found.length} of the ${elements.length} elements, the first near ${place}. They take Owens’s eigenvalue.`;
  });
}
