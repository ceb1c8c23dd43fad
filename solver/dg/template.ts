import { nodalBasis, orthonormalBasis, type Basis } from '../basis/basis.ts';
import { spaceGradients, spaceValues, type PolynomialSpace } from '../basis/space.ts';
import { addScaled, innerProduct, longProduct, range, total } from '../numerics/arrays.ts';
import type { Rule, SurfaceRule } from '../numerics/quadrature.ts';

/** The basis at an element's points. Weights are fractions of its volume. */
export interface DenseTables {
  weights: number[];
  /** [point][function] */
  values: Float64Array[];
  /** [point][axis][function] */
  gradients: Float64Array[][];
  faceWeights: number[];
  normals: number[][];
  /** [face point][function] */
  traces: Float64Array[];
}

/** Bounds on the operator's eigenvalues, per unit of wave speed and of diffusivity. */
export interface Stiffness {
  convective: number;
  viscous: number;
}

/**
 * What elements of one shape have in common, at the size of the first of them.
 * `tensor` cells need no tables, `shared` ones have one set for all, and `own` ones a set each.
 */
export type Template = { basis: Basis; stiffness: Stiffness } & (
  | { kind: 'tensor'; degree: number; cellSize: number[]; hanging: boolean[] }
  | { kind: 'shared' | 'own'; tables: DenseTables }
);

/** BR1's largest eigenvalue is up to 0.45 of the squared trace constants, and the damped jumps add to it. */
const VISCOUS_SHARE = 0.5;

function stiffnessOf(whole: number, byAxis: number[]): Stiffness {
  return { convective: whole, viscous: VISCOUS_SHARE * innerProduct(byAxis, byAxis) };
}

/**
 * The largest ratio of a function's square on the faces to that in the volume (Owens, 2017): the top
 * eigenvalue of the face mass matrix, from above, as the norm of its 256th power. Unlike an
 * iteration from a start vector, that is the same for an element and its mirror image.
 */
function traceConstant(traces: readonly Float64Array[], weights: readonly number[]): number {
  let matrix = Array.from(traces[0], (_, i) => {
    const row = new Float64Array(traces[0].length);
    traces.forEach((values, q) => addScaled(row, weights[q] * values[i], values));
    return row;
  });
  let eigenvalue = 1;
  for (let power = 1; power <= 256; power *= 2) {
    const rows = matrix;
    const norm = Math.sqrt(total(rows.map((row) => longProduct(row, row))));
    if (norm === 0) return 0;
    eigenvalue *= norm ** (1 / power);
    matrix = rows.map((row) => row.map((_, j) => longProduct(row, rows[j]) / norm ** 2));
  }
  return eigenvalue;
}

export function boxStiffness(degree: number, cellSize: readonly number[]): Stiffness {
  const byAxis = cellSize.map((size) => ((degree + 1) * (degree + 2)) / size);
  return stiffnessOf(total(byAxis), byAxis);
}

export function tensorTemplate(
  space: PolynomialSpace,
  cellSize: number[],
  hanging: boolean[],
): Template {
  const { degree } = space;
  return {
    kind: 'tensor',
    degree,
    cellSize,
    hanging,
    basis: nodalBasis(space),
    stiffness: boxStiffness(degree, cellSize),
  };
}

export function denseTemplate(
  kind: 'shared' | 'own',
  space: PolynomialSpace,
  rule: Rule,
  border: SurfaceRule,
): Template {
  const basis = orthonormalBasis(space, rule);
  const inBasis = (legendre: Float64Array): Float64Array =>
    Float64Array.from(basis, (row) => longProduct(row, legendre));
  const volume = total(rule.weights);
  const tables: DenseTables = {
    weights: rule.weights.map((weight) => weight / volume),
    values: rule.points.map((point) => inBasis(spaceValues(space, point))),
    gradients: rule.points.map((point) => spaceGradients(space, point).map(inBasis)),
    faceWeights: border.weights.map((weight) => weight / volume),
    normals: border.normals,
    traces: border.points.map((point) => inBasis(spaceValues(space, point))),
  };
  const { traces, faceWeights, normals } = tables;
  const byAxis = range(normals[0].length).map((k) =>
    traceConstant(
      traces,
      faceWeights.map((weight, q) => weight * Math.abs(normals[q][k])),
    ),
  );
  return {
    kind,
    basis,
    tables,
    stiffness: stiffnessOf(traceConstant(traces, faceWeights), byAxis),
  };
}
