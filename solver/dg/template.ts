import { nodalBasis, orthonormalBasis, type Basis } from '../basis/basis.ts';
import { spaceGradients, spaceValues, type PolynomialSpace } from '../basis/space.ts';
import { addScaled, innerProduct, longProduct, range, total } from '../numerics/arrays.ts';
import { joinSurfaces, type Rule, type SurfaceRule } from '../numerics/quadrature.ts';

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
  /** The number of points on each face. */
  faceSizes: number[];
  /** In an axisymmetric mesh: 1 / y at the volume points and at the face points, or 0 on the axis. */
  hoops?: Record<'volume' | 'faces', number[]>;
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
export type Template = { basis: Basis; stiffness: Stiffness; penalty: number } & (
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

/** BR2's η on a whole cell, whose faces lift to nearly orthogonal fields. Degree 0 needs just this. */
export const CELL_PENALTY = 2;

/** The template's viscous stiffness under a scheme. BR2's largest eigenvalue is its penalty's. */
export function viscousStiffness({ stiffness, penalty }: Template, scheme?: 'br1' | 'br2'): number {
  return stiffness.viscous * (scheme === 'br2' ? penalty / VISCOUS_SHARE : 1);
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
    penalty: CELL_PENALTY,
    stiffness: boxStiffness(degree, cellSize),
  };
}

const hoopsOf = ({ points }: Rule): number[] => points.map(([, y]) => (y > 0 ? 1 / y : 0));

export function denseTemplate(
  kind: 'shared' | 'own',
  space: PolynomialSpace,
  rule: Rule,
  faces: SurfaceRule[],
  isAxisymmetric = false,
): Template {
  const border = joinSurfaces(faces);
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
    faceSizes: faces.map((face) => face.weights.length),
    hoops: isAxisymmetric ? { volume: hoopsOf(rule), faces: hoopsOf(border) } : undefined,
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
    // As many as there are faces is sure to be stable. Half has been on every shape tried, and errs less.
    penalty:
      kind === 'own' && space.degree > 0 ? Math.max(CELL_PENALTY, faces.length / 2) : CELL_PENALTY,
    stiffness: stiffnessOf(traceConstant(traces, faceWeights), byAxis),
  };
}

export function modalTables(template: Template): DenseTables {
  if (template.kind === 'tensor') throw new Error('This needs a modal discretisation');
  return template.tables;
}

/** ∂φ_j/∂x in terms of the basis, as [axis][i][j]. */
export function slopeMatrices({ weights, values, gradients }: DenseTables): Float64Array[][] {
  return gradients[0].map((_, axis) =>
    Array.from(values[0], (__, i) => {
      const row = new Float64Array(values[0].length);
      weights.forEach((weight, q) => addScaled(row, weight * values[q][i], gradients[q][axis]));
      return row;
    }),
  );
}

/** For each face point: its face's first point, and η times the map that lifts that face to it. */
export function faceLiftings(
  { faceSizes, traces, faceWeights }: DenseTables,
  penalty: number,
): { first: number; row: number[] }[] {
  let next = 0;
  return faceSizes.flatMap((count) => {
    const points = range(count).map(() => next++);
    return points.map((s) => ({
      first: points[0],
      row: points.map((t) => penalty * faceWeights[t] * longProduct(traces[s], traces[t])),
    }));
  });
}
