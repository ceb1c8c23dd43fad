import { addScaled, innerProduct, range, total } from '../numerics/arrays.ts';
import { orthonormalise } from '../numerics/orthonormalise.ts';
import type { Rule, SurfaceRule } from '../numerics/quadrature.ts';
import { integrate, prune, recombine } from './prune.ts';
import { exponents, tabulate, type PolynomialSpace } from './space.ts';

/** Polynomials that a region tells from lower ones by less than this are already integrated. */
const DEPENDENCE = 1e-12;
/** Of a moment, relative to the volume. */
const ROUND_OFF = 1e-13;
/**
 * A 2D rule with more points than this for each moment is pruned to one for each. Smaller ones are left
 * alone, because pruning breaks their symmetry and gives a symmetric body some lift.
 */
const PRUNING_RATIO = 6;
/** In 3D every rule is pruned. A sample is first thinned to this many points for each moment. */
const THINNING_RATIO = 5;

/** The integrals of a space over the region inside `border`, by the divergence theorem. */
export function moments(space: PolynomialSpace, border: SurfaceRule): Float64Array {
  const last = space.frame.origin.length - 1;
  const facing = range(border.points.length).filter((q) => border.normals[q][last] !== 0);
  const points = facing.map((q) => border.points[q]);
  const stretch = space.frame.matrix[last][last];
  const weights = facing.map((q) => (border.weights[q] * border.normals[q][last]) / stretch);
  return integrate(tabulate(space, points, true), weights);
}

/** The space made orthonormal on the rule: [function][point], and then that function's target. */
function orthonormalValues(
  space: PolynomialSpace,
  rule: Rule,
  targets: Float64Array,
): Float64Array[] {
  const [table, count] = [tabulate(space, rule.points), rule.points.length];
  const vectors = range(targets.length).map((i) => {
    const vector = new Float64Array(count + 1).fill(targets[i]);
    for (let q = 0; q < count; q++) vector[q] = table[q * targets.length + i];
    return vector;
  });
  orthonormalise(vectors, rule.weights, DEPENDENCE);
  return vectors.filter((vector) => vector.some((value) => value !== 0));
}

function rescale({ points, weights }: Rule, factors: Float64Array): Rule {
  const kept = range(points.length).filter((q) => weights[q] * factors[q] > 0);
  return { points: kept.map((q) => points[q]), weights: kept.map((q) => weights[q] * factors[q]) };
}

/** The largest error in the rule's moments, relative to the volume. */
function misfit(space: PolynomialSpace, { points, weights }: Rule, targets: Float64Array): number {
  const error = integrate(tabulate(space, points), weights);
  addScaled(error, -1, targets);
  return Math.max(...error.map(Math.abs)) / targets[0];
}

function correct(
  space: PolynomialSpace,
  sample: Rule,
  targets: Float64Array,
  most: number,
): Rule | undefined {
  let rule = rescale(sample, new Float64Array(sample.points.length).fill(1));
  for (let attempt = 0; attempt < 8 && rule.points.length > 0; attempt++) {
    // The least change of the weights that meets the moments. Points it turns negative are dropped.
    const vectors = orthonormalValues(space, rule, targets);
    const factors = new Float64Array(rule.points.length).fill(1);
    for (const vector of vectors) {
      addScaled(factors, vector[factors.length] - innerProduct(rule.weights, vector), vector);
    }
    const isPositive = factors.every((factor) => factor > 0);
    rule = rescale(rule, factors);
    if (!isPositive) continue;
    const error = misfit(space, rule, targets);
    if (error > 1e-9) return undefined;
    if (rule.points.length <= most) return rule;
    const shares = vectors.map((vector) =>
      Float64Array.from(rule.weights, (weight, q) => weight * vector[q]),
    );
    const pruned = rescale(rule, prune(shares));
    return misfit(space, pruned, targets) <= error + ROUND_OFF ? pruned : rule;
  }
  return undefined;
}

/**
 * A positive rule with these moments on points of `sample`, or nothing if those are too poor.
 * Given only the moments of a lower degree, it leaves the higher ones as they then come out.
 */
export function fitRule(
  space: PolynomialSpace,
  sample: Rule,
  targets: Float64Array,
): Rule | undefined {
  if (targets.length < exponents(space).length) {
    const degree = total(exponents(space)[targets.length - 1]);
    const rule = correct({ ...space, degree }, sample, targets, Infinity);
    return rule && fitRule(space, rule, integrate(tabulate(space, rule.points), rule.weights));
  }
  if (space.frame.origin.length < 3)
    return correct(space, sample, targets, PRUNING_RATIO * targets.length);
  const table = tabulate(space, sample.points);
  const isExact = integrate(table, sample.weights).every(
    (moment, i) => Math.abs(moment - targets[i]) <= ROUND_OFF * targets[0],
  );
  const weights = recombine(table, sample.weights, isExact ? 0 : THINNING_RATIO * targets.length);
  const thinned = rescale({ ...sample, weights }, new Float64Array(weights.length).fill(1));
  if (isExact && misfit(space, thinned, targets) <= 2 * ROUND_OFF) return thinned;
  return (
    correct(space, thinned, targets, targets.length) ??
    correct(space, sample, targets, targets.length)
  );
}
