import type { Basis } from '../basis/basis.ts';
import { enrichedGradients, enrichedValues } from '../basis/enriched.ts';
import { exponents, type PolynomialSpace } from '../basis/space.ts';
import type { Profile } from '../mesh/mesh.ts';
import { longProduct, range, total } from '../numerics/arrays.ts';
import { joinSurfaces, type Rule, type SurfaceRule } from '../numerics/quadrature.ts';
import { hoopsOf, type DenseTables } from './tables.ts';

/**
 * The tables of an `enrichedBasis`. Its derivatives leave the space, so they are projected on it.
 * No rule is exact for the profile, so the slopes are made to obey integration by parts, with the
 * derivative on the polynomial where there is one. A uniform flow then stays uniform on any rule.
 */
export function enrichedTables(
  space: PolynomialSpace,
  profile: Profile,
  basis: Basis,
  rule: Rule,
  faces: readonly SurfaceRule[],
  isAxisymmetric: boolean,
): DenseTables {
  const [volume, border] = [total(rule.weights), joinSurfaces(faces)];
  const [size, plain] = [basis.length, exponents(space).length];
  const inBasis = (row: Float64Array): Float64Array =>
    Float64Array.from(basis, (combination) => longProduct(combination, row));
  const [values, traces] = [rule, border].map(({ points }) =>
    points.map((point) => inBasis(enrichedValues(space, profile, point))),
  );
  const [weights, faceWeights] = [rule, border].map((own) => own.weights.map((w) => w / volume));
  const gradients = rule.points.map((point) =>
    enrichedGradients(space, profile, point).map(inBasis),
  );
  const hoops = isAxisymmetric ? { volume: hoopsOf(rule), faces: hoopsOf(border) } : undefined;

  function slope(axis: number, i: number, j: number): number {
    const direct = total(weights.map((w, q) => w * values[q][i] * gradients[q][axis][j]));
    if (j < plain) return direct;
    const around = total(
      faceWeights.map((w, q) => w * border.normals[q][axis] * traces[q][i] * traces[q][j]),
    );
    const spread = (q: number): number => (axis === 1 ? (hoops?.volume[q] ?? 0) : 0);
    const within = total(
      weights.map((w, q) => w * values[q][j] * (gradients[q][axis][i] + spread(q) * values[q][i])),
    );
    return i < plain ? around - within : (direct + around - within) / 2;
  }

  const slopes = range(rule.points[0].length).flatMap((axis) =>
    range(size).flatMap((i) => range(size).map((j) => slope(axis, i, j))),
  );
  return {
    weights,
    values,
    slopeSize: size,
    slopes: Float64Array.from(slopes),
    faceWeights,
    normals: border.normals,
    traces,
    faceSizes: faces.map((face) => face.weights.length),
    hoops,
  };
}
