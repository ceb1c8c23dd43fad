import type { Basis } from '../basis/basis.ts';
import { exponents, tabulate, type PolynomialSpace } from '../basis/space.ts';
import { range, total } from '../numerics/arrays.ts';
import type { Rule, SurfaceRule } from '../numerics/quadrature.ts';

/** The basis at an element's points. Weights are fractions of its volume. */
export interface DenseTables {
  weights: number[];
  /** [point][function] */
  values: Float64Array[];
  /** The leading functions, which span all derivatives: those below the top of a total degree. */
  slopeSize: number;
  /** ∂φ_j/∂x in terms of those, as [axis][i][j]. */
  slopes: Float64Array;
  faceWeights: number[];
  normals: number[][];
  /** [face point][function] */
  traces: Float64Array[];
  /** The number of points on each face. */
  faceSizes: number[];
  /** In an axisymmetric mesh: 1 / y at the volume points and at the face points, or 0 on the axis. */
  hoops?: Record<'volume' | 'faces', number[]>;
  /** Where derivatives leave the space: the same tables with further functions, up to `slopeSize`. */
  wide?: Pick<DenseTables, 'values' | 'traces'>;
}

/** With all the functions that a gradient has. */
export const widened = (tables: DenseTables): DenseTables => ({ ...tables, ...tables.wide });

function inBasis(basis: Basis, products: Float64Array): Float64Array[] {
  const size = basis.length;
  const table = new Float64Array(products.length);
  basis.forEach((row, i) => {
    const length = row.findLastIndex((value) => value !== 0) + 1;
    for (let start = 0; start < table.length; start += size) {
      let sum = 0;
      for (let a = 0; a < length; a++) sum += row[a] * products[start + a];
      table[start + i] = sum;
    }
  });
  return range(table.length / size).map((q) => table.subarray(q * size, (q + 1) * size));
}

/** The terms of ∂P_from/∂ξ_axis = Σ factor P_to, for the Legendre products in local coordinates. */
type Derivatives = { from: number; to: number; axis: number; factor: number }[];
const derivativeLists = new WeakMap<number[][], Derivatives>();

function productDerivatives(list: number[][]): Derivatives {
  const known = derivativeLists.get(list);
  if (known) return known;
  const places = new Map(list.map((powers, i) => [powers.join(), i]));
  const terms = list.flatMap((powers, from) =>
    powers.flatMap((n, axis) =>
      range(n)
        .filter((m) => (n - m) % 2 === 1)
        .map((m) => ({
          from,
          to: places.get(powers.with(axis, m).join()) as number,
          axis,
          factor: Math.sqrt((2 * n + 1) * (2 * m + 1)),
        })),
    ),
  );
  derivativeLists.set(list, terms);
  return terms;
}

function slopeMatrices(
  space: PolynomialSpace,
  basis: Basis,
  products: Float64Array,
  { weights, values, slopeSize }: Pick<DenseTables, 'weights' | 'values' | 'slopeSize'>,
): Float64Array {
  const { matrix } = space.frame;
  const size = basis.length;
  const terms = productDerivatives(exponents(space));
  const slopes = new Float64Array(matrix.length * slopeSize * size);
  const moments = new Float64Array(slopeSize);
  for (let i = 0; i < slopeSize; i++) {
    moments.fill(0);
    for (let q = 0; q < weights.length; q++) {
      const factor = weights[q] * values[q][i];
      for (let a = 0; a < slopeSize; a++) moments[a] += factor * products[q * size + a];
    }
    for (const { from, to, axis, factor } of terms) {
      for (let k = 0; k <= axis; k++) {
        const [share, row] = [matrix[axis][k] * factor * moments[to], (k * slopeSize + i) * size];
        for (let j = 0; j < size; j++) slopes[row + j] += share * basis[j][from];
      }
    }
  }
  return slopes;
}

export const hoopsOf = ({ points }: Rule): number[] => points.map(([, y]) => (y > 0 ? 1 / y : 0));

/** The basis must be orthonormal on the rule, and in order of degree. */
export function denseTables(
  space: PolynomialSpace,
  basis: Basis,
  rule: Rule,
  faces: readonly SurfaceRule[],
  isAxisymmetric: boolean,
): DenseTables {
  const volume = total(rule.weights);
  const products = tabulate(space, rule.points);
  const inside = {
    weights: rule.weights.map((weight) => weight / volume),
    values: inBasis(basis, products),
    slopeSize: exponents(space).filter(
      (powers) => space.kind === 'tensor' || total(powers) < space.degree,
    ).length,
  };
  const border: SurfaceRule = { points: [], weights: [], normals: [] };
  for (const { points, weights, normals } of faces) {
    for (let q = 0; q < points.length; q++) {
      border.points.push(points[q]);
      border.weights.push(weights[q] / volume);
      border.normals.push(normals[q]);
    }
  }
  return {
    ...inside,
    slopes: slopeMatrices(space, basis, products, inside),
    faceWeights: border.weights,
    normals: border.normals,
    traces: inBasis(basis, tabulate(space, border.points)),
    faceSizes: faces.map((face) => face.weights.length),
    hoops: isAxisymmetric ? { volume: hoopsOf(rule), faces: hoopsOf(border) } : undefined,
  };
}

/** The slope of one function along an axis, at a point where the widened tables have these values. */
export function slopeAt(
  { slopes, slopeSize, values: [{ length: size }] }: DenseTables,
  values: Float64Array,
  axis: number,
  j: number,
): number {
  let sum = 0;
  for (let i = 0; i < slopeSize; i++) sum += values[i] * slopes[(axis * slopeSize + i) * size + j];
  return sum;
}

/** The first point and the number of points of each face. */
export function faceSpans({ faceSizes }: DenseTables): { first: number; count: number }[] {
  let next = 0;
  return faceSizes.map((count) => ({ first: (next += count) - count, count }));
}
