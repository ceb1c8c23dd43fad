import { addScaled, innerProduct, range } from '../numerics/arrays.ts';
import { orthonormalise } from '../numerics/orthonormalise.ts';
import { legendre } from '../numerics/polynomials.ts';
import type { Rule, SurfaceRule } from '../numerics/quadrature.ts';
import { toLocal } from './frame.ts';
import { prune } from './prune.ts';
import { exponents, products, spaceValues, type PolynomialSpace } from './space.ts';

/** Polynomials that a region tells from lower ones by less than this are already integrated. */
const DEPENDENCE = 1e-12;
/**
 * A rule with more points than this for each moment is pruned to one for each. Smaller ones are left
 * alone, because pruning breaks their symmetry and gives a symmetric body some lift.
 */
const PRUNING_RATIO = 6;

/** The integrals of a space over the region inside `border`, by the divergence theorem. */
export function moments(space: PolynomialSpace, border: SurfaceRule): Float64Array {
  const { degree, frame } = space;
  const last = frame.origin.length - 1;
  const result = new Float64Array(exponents(space).length);
  border.points.forEach((point, q) => {
    const factors = toLocal(frame, point).map((x) => legendre(degree + 1, x).values);
    const plain = factors[last].map((value, n) => value / Math.sqrt(2 * n + 1));
    factors[last] = plain.map(
      (_, n) => (plain[n + 1] - (plain[n - 1] ?? 0)) / Math.sqrt(2 * n + 1),
    );
    const weight = (border.weights[q] * border.normals[q][last]) / frame.matrix[last][last];
    addScaled(result, weight, products(space, factors));
  });
  return result;
}

/** The space made orthonormal on the rule: [function][point], and then that function's target. */
function orthonormalValues(
  space: PolynomialSpace,
  rule: Rule,
  targets: Float64Array,
): Float64Array[] {
  const values = rule.points.map((point) => spaceValues(space, point));
  const vectors = range(targets.length).map((i) => {
    const vector = new Float64Array(values.length + 1).fill(targets[i]);
    values.forEach((row, q) => (vector[q] = row[i]));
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
  const error = targets.slice();
  points.forEach((point, q) => addScaled(error, -weights[q], spaceValues(space, point)));
  return Math.max(...error.map(Math.abs)) / targets[0];
}

/** A positive rule with these moments on points of `sample`, or nothing if those are too poor. */
export function fitRule(
  space: PolynomialSpace,
  sample: Rule,
  targets: Float64Array,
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
    if (rule.points.length <= PRUNING_RATIO * targets.length) return rule;
    const shares = vectors.map((vector) =>
      Float64Array.from(rule.weights, (weight, q) => weight * vector[q]),
    );
    const pruned = rescale(rule, prune(shares));
    return misfit(space, pruned, targets) <= error + 1e-13 ? pruned : rule;
  }
  return undefined;
}
