import { outputNames, type Output } from '../adapt/adjoint.ts';
import type { Case } from '../case/defaults.ts';
import type { ForceCoefficients } from '../march/forces.ts';
import type { Errors } from './error-estimate.ts';

/** A coefficient counts as at least this share of the largest, and at least this, so that a zero can be met. */
const LEAST_SCALE = { share: 0.01, absolute: 0.01 };
/** The share of the error's parts that a round refines: near its goal, and far from it. */
const MARKED = { least: 0.5, most: 0.85 };

const LABELS: Record<Output, string> = { cd: 'Cd', cl: 'Cl', cm: 'Cm' };

/** A coefficient, and the error that is allowed in it. */
export interface Goal {
  name: Output;
  most: number;
}

/** Those that the estimates, times `margin`, exceed. With no estimates, that is all. */
export function unmetGoals(
  { solve }: Case,
  forces: ForceCoefficients,
  errors: Errors | undefined,
  margin = 1,
): Goal[] {
  const largest = Math.max(Math.abs(forces.cd), Math.abs(forces.cl));
  const least = Math.max(LEAST_SCALE.share * largest, LEAST_SCALE.absolute);
  return outputNames
    .map((name) => ({
      name,
      most: (solve.accuracy?.[name] ?? 0) * Math.max(Math.abs(forces[name]), least),
    }))
    .filter(({ name, most }) => most > 0 && !(errors && margin * errors[name].bar <= most));
}

/** Each element's parts in the errors, over what is allowed of each. */
export function partsTowards(goals: readonly Goal[], errors: Errors): Float64Array {
  return errors.cd.parts.map((_, e) =>
    goals.reduce((sum, { name, most }) => sum + Math.abs(errors[name].parts[e]) / most, 0),
  );
}

/** Enough to leave half of what is allowed, if refining removed all that it touched. */
export function shareTowards(goals: readonly Goal[], errors: Errors): number {
  const left = Math.min(...goals.map(({ name, most }) => most / errors[name].bar));
  return Math.min(MARKED.most, Math.max(MARKED.least, 1 - left / 2));
}

export function describeShortfall({ name, most }: Goal, errors: Errors): string {
  return `The error of ${LABELS[name]} is estimated at ${errors[name].bar.toPrecision(2)}, and ${most.toPrecision(2)} was asked for.`;
}
