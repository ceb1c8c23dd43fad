import { innerProduct, range, total } from '../numerics/arrays.ts';
import { orthonormalise } from '../numerics/orthonormalise.ts';
import type { Rule } from '../numerics/quadrature.ts';
import {
  boundingBox,
  centre,
  difference,
  extent,
  unitVector,
  type Box,
  type Point,
} from '../numerics/space.ts';

/** Local coordinates, matrix · (x - origin), that put an element in [-1, 1]^d. */
export interface Frame {
  origin: Point;
  /** Lower triangular. */
  matrix: number[][];
}

export function toLocal({ origin, matrix }: Frame, point: Point): Point {
  const offset = difference(point, origin);
  return matrix.map((row) => innerProduct(row, offset));
}

export function boxFrame(box: Box): Frame {
  return {
    origin: centre(box),
    matrix: extent(box).map((size, k) => unitVector(box.min.length, k, 2 / size)),
  };
}

/** A frame sheared to fit a region, so that polynomials stay well conditioned on a thin, slanted one. */
export function fittedFrame({ points, weights }: Rule): Frame {
  const axes = range(points[0].length);
  const mean = axes.map(
    (k) =>
      innerProduct(
        weights,
        points.map((point) => point[k]),
      ) / total(weights),
  );
  const coordinates = axes.map((k) =>
    Float64Array.from([
      ...points.map((point) => point[k] - mean[k]),
      ...unitVector(axes.length, k),
    ]),
  );
  orthonormalise(coordinates, weights);
  const whitening = coordinates.map((vector) => [...vector.slice(points.length)]);
  const bounds = boundingBox(
    points.map((point) => toLocal({ origin: mean, matrix: whitening }, point)),
  );
  const shift: Point = [];
  for (const k of axes)
    shift.push((centre(bounds)[k] - innerProduct(shift, whitening[k])) / whitening[k][k]);
  return {
    origin: mean.map((value, k) => value + shift[k]),
    matrix: whitening.map((row, k) => row.map((entry) => (2 * entry) / extent(bounds)[k])),
  };
}
