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

/**
 * The basis of polynomials P and products P ψ, with its tables, unless ψ adds nothing. No rule is exact
 * for ψ, so the means of the slopes are taken from the faces. A uniform flow then stays uniform on any rule.
 */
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
  const hoops = isAxisymmetric ? { volume: hoopsOf(rule), faces: hoopsOf(border) } : undefined;

  const axes = range(rule.points[0].length);
  const slopes = new Float64Array(axes.length * slopeSize * size);
  const rowOf = (axis: number, i: number): Float64Array =>
    slopes.subarray((axis * slopeSize + i) * size, (axis * slopeSize + i + 1) * size);
  const [own, ownTraces] = [values, traces].map((rows) => rows.map((row) => row.subarray(0, size)));
  rule.points.forEach((point, q) => {
    enrichedGradients(space, profile, point).forEach((row, axis) => {
      const gradient = combined(basis, row);
      for (let i = 1; i < slopeSize; i++)
        addScaled(rowOf(axis, i), weights[q] * values[q][i], gradient);
    });
    if (hoops) addScaled(rowOf(1, 0), -weights[q] * hoops.volume[q], own[q]);
  });
  border.normals.forEach((normal, q) => {
    for (const axis of axes) addScaled(rowOf(axis, 0), faceWeights[q] * normal[axis], ownTraces[q]);
  });
  for (const axis of axes) rowOf(axis, 0)[0] = 0;
  const tables = {
    weights,
    values: own,
    slopeSize,
    slopes,
    faceWeights,
    normals: border.normals,
    traces: ownTraces,
    faceSizes: faces.map((face) => face.weights.length),
    hoops,
    wide: { values, traces },
  };
  return { basis, tables };
}
