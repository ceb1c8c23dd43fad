import type { Basis } from '../basis/basis.ts';
import {
  enrichedBasis,
  enrichedGradients,
  enrichedValues,
  type Profile,
} from '../basis/enriched.ts';
import type { PolynomialSpace } from '../basis/space.ts';
import { addScaled, innerProduct, range, total } from '../numerics/arrays.ts';
import { joinSurfaces, type Rule, type SurfaceRule } from '../numerics/quadrature.ts';
import { hoopsOf, type DenseTables } from './tables.ts';

const combined = (basis: Basis, row: Float64Array): Float64Array =>
  Float64Array.from(basis, (combination) => innerProduct(combination, row));

/** The sums of weight φ_i φ_j, as [i][j]. */
function moments(values: readonly Float64Array[], weights: readonly number[]): Float64Array[] {
  const sums = Array.from(values[0], () => new Float64Array(values[0].length));
  values.forEach((row, q) => sums.forEach((sum, i) => addScaled(sum, weights[q] * row[i], row)));
  return sums;
}

/**
 * No rule is exact for ψ, so the slopes are corrected until they obey integration by parts. A uniform
 * flow then stays uniform, and sound gains no energy from the rule.
 */
function balanceSlopes(tables: DenseTables): void {
  const { slopes, slopeSize, values, weights, traces, faceWeights, normals, hoops } = tables;
  const size = values[0].length;
  const spread =
    hoops &&
    moments(
      values,
      weights.map((weight, q) => weight * hoops.volume[q]),
    );
  for (const axis of range(normals[0].length)) {
    const around = moments(
      traces,
      faceWeights.map((weight, q) => weight * normals[q][axis]),
    );
    const at = (i: number, j: number): number => (axis * slopeSize + i) * size + j;
    for (let j = 1; j < size; j++) {
      for (let i = 0; i <= j; i++) {
        const due = around[i][j] - ((axis === 1 && spread?.[i][j]) || 0);
        const miss = due - slopes[at(i, j)] - slopes[at(j, i)];
        // The constant keeps its slope of zero.
        slopes[at(i, j)] += i === 0 ? miss : miss / 2;
        if (i > 0 && i < j) slopes[at(j, i)] += miss / 2;
      }
    }
  }
}

/** The basis of polynomials P and products P ψ, with its tables, unless ψ adds nothing. */
export function enrichedTables(
  space: PolynomialSpace,
  profile: Profile,
  rule: Rule,
  faces: readonly SurfaceRule[],
  isAxisymmetric: boolean,
): { basis: Basis; tables: DenseTables } | undefined {
  const [volume, border] = [total(rule.weights), joinSurfaces(faces)];
  const [inside, around] = [rule, border].map(({ points }) =>
    points.map((point) => enrichedValues(space, profile, point)),
  );
  const functions = enrichedBasis(space, inside, rule.weights);
  if (!functions) return undefined;
  const { basis, beyond } = functions;
  const all = [...basis, ...beyond];
  const [size, slopeSize] = [basis.length, all.length];
  const [values, traces] = [inside, around].map((rows) => rows.map((row) => combined(all, row)));
  const [weights, faceWeights] = [rule, border].map((own) => own.weights.map((w) => w / volume));

  const slopes = new Float64Array(rule.points[0].length * slopeSize * size);
  rule.points.forEach((point, q) => {
    enrichedGradients(space, profile, point).forEach((row, axis) => {
      const gradient = combined(basis, row);
      for (let i = 0, start = axis * slopeSize * size; i < slopeSize; i++, start += size)
        addScaled(slopes.subarray(start, start + size), weights[q] * values[q][i], gradient);
    });
  });
  const tables = {
    weights,
    values: values.map((row) => row.subarray(0, size)),
    slopeSize,
    slopes,
    faceWeights,
    normals: border.normals,
    traces: traces.map((row) => row.subarray(0, size)),
    faceSizes: faces.map((face) => face.weights.length),
    hoops: isAxisymmetric ? { volume: hoopsOf(rule), faces: hoopsOf(border) } : undefined,
    wide: { values, traces },
  };
  balanceSlopes(tables);
  return { basis, tables };
}
