import { addScaled, multiIndices, total } from '../numerics/arrays.ts';
import { legendre } from '../numerics/polynomials.ts';
import type { Point } from '../numerics/space.ts';
import { toLocal, type Frame } from './frame.ts';

/** Products of Legendre polynomials: up to `degree` in all, or up to `degree` along each axis. */
export interface PolynomialSpace {
  kind: 'total' | 'tensor';
  degree: number;
  frame: Frame;
}

const exponentLists = { total: [] as number[][][][], tensor: [] as number[][][][] };

/** In order of total degree, and otherwise with the first axis running fastest. */
export function exponents({ kind, degree, frame }: PolynomialSpace): number[][] {
  const byDegree = (exponentLists[kind][frame.origin.length] ??= []);
  return (byDegree[degree] ??= multiIndices(frame.origin.map(() => degree + 1))
    .filter((powers) => kind === 'tensor' || total(powers) <= degree)
    .sort((a, b) => total(a) - total(b)));
}

/** For each function of the space, the least degree of such a space that holds it. */
export const functionDegrees = (space: PolynomialSpace): number[] =>
  exponents(space).map((powers) => (space.kind === 'total' ? total(powers) : Math.max(...powers)));

/** For each exponent of the space, the product of one factor from each axis. */
export function products(
  space: PolynomialSpace,
  factors: readonly ArrayLike<number>[],
): Float64Array {
  const list = exponents(space);
  const result = new Float64Array(list.length).fill(1);
  for (let k = 0; k < factors.length; k++) {
    for (let i = 0; i < list.length; i++) result[i] *= factors[k][list[i][k]];
  }
  return result;
}

/**
 * The space's functions at each point, as [point][function]. With `isIntegrated`, their
 * integrals along the last local axis.
 */
export function tabulate(
  space: PolynomialSpace,
  points: readonly Point[],
  isIntegrated = false,
): Float64Array {
  const { origin, matrix } = space.frame;
  const [list, dimension, stride] = [exponents(space), origin.length, space.degree + 2];
  const table = new Float64Array(points.length * list.length);
  const lines = new Float64Array(3 * stride).fill(1);
  const plain = new Float64Array(stride).fill(1);
  for (let q = 0, next = 0; q < points.length; q++) {
    for (let k = 0; k < dimension; k++) {
      let x = 0;
      for (let j = 0; j <= k; j++) x += matrix[k][j] * (points[q][j] - origin[j]);
      plain[1] = x;
      for (let n = 2; n < stride; n++)
        plain[n] = ((2 * n - 1) * x * plain[n - 1] - (n - 1) * plain[n - 2]) / n;
      for (let n = 0; n + 1 < stride; n++)
        lines[k * stride + n] =
          isIntegrated && k === dimension - 1
            ? (plain[n + 1] - (n > 0 ? plain[n - 1] : 0)) / Math.sqrt(2 * n + 1)
            : plain[n] * Math.sqrt(2 * n + 1);
    }
    for (let i = 0; i < list.length; i++) {
      const powers = list[i];
      let value = lines[powers[0]];
      for (let k = 1; k < dimension; k++) value *= lines[k * stride + powers[k]];
      table[next++] = value;
    }
  }
  return table;
}

export const spaceValues = (space: PolynomialSpace, point: Point): Float64Array =>
  tabulate(space, [point]);

/** [axis][function] */
export function spaceGradients(space: PolynomialSpace, point: Point): Float64Array[] {
  const lines = toLocal(space.frame, point).map((x) => legendre(space.degree, x));
  const local = lines.map((_, axis) =>
    products(
      space,
      lines.map((line, k) => (k === axis ? line.slopes : line.values)),
    ),
  );
  // The frame is lower triangular, so each axis takes only the local ones from its own on.
  const { matrix } = space.frame;
  local.forEach((slopes, axis) => {
    for (let i = 0; i < slopes.length; i++) slopes[i] *= matrix[axis][axis];
    for (let k = axis + 1; k < local.length; k++) addScaled(slopes, matrix[k][axis], local[k]);
  });
  return local;
}
