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

export function spaceValues(space: PolynomialSpace, point: Point): Float64Array {
  return products(
    space,
    toLocal(space.frame, point).map((x) => legendre(space.degree, x).values),
  );
}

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
