import { add, mul, neg, scale, sum, type Expr } from '../../kernels/expression.ts';
import { multiply, ROW_TILE, sumOver } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import { faceLiftings, slopeMatrices, type DenseTables } from '../template.ts';
import type { OperatorFactory } from './element-operators.ts';

export const padded = (count: number): number => Math.ceil(count / ROW_TILE) * ROW_TILE;

/**
 * The tables as the kernels read them. Each volume point has the values and then, for each axis,
 * the weighted slopes. Each face point has the values, the weight and the normal. Points added to
 * reach the given counts repeat the last one with no weight.
 */
export function packTables(
  tables: DenseTables,
  volumePoints: number,
  facePoints: number,
): number[] {
  const { values, gradients, weights, traces, faceWeights, normals } = tables;
  const volume = range(volumePoints).flatMap((point) => {
    const q = Math.min(point, weights.length - 1);
    return [
      ...values[q],
      ...gradients[q].flatMap((slopes) =>
        [...slopes].map((slope) => slope * (weights[point] ?? 0)),
      ),
    ];
  });
  const faces = range(facePoints).flatMap((point) => {
    const q = Math.min(point, faceWeights.length - 1);
    return [...traces[q], faceWeights[point] ?? 0, ...normals[q]];
  });
  return volume.concat(faces);
}

/**
 * What follows those tables for BR2: the slope matrices, and then for each face point the first
 * point that its lifting reads and `band` factors. Lanes with their own faces all read from 0.
 */
export function packLiftings(
  tables: DenseTables,
  penalty: number,
  facePoints: number,
  band: number,
): number[] {
  const liftings = faceLiftings(tables, penalty);
  const packed = slopeMatrices(tables).flatMap((matrix) => matrix.flatMap((row) => [...row]));
  for (let point = 0; point < facePoints; point++) {
    const { first, row } = liftings[Math.min(point, liftings.length - 1)];
    const start = band === facePoints ? 0 : first;
    packed.push(start);
    for (let i = start; i < start + band; i++) packed.push(row[i - first] ?? 0);
  }
  return packed;
}

/** Operators from tables: one set for all lanes (`shared`), or a set for each lane (`own`). */
export function denseOperators(
  kind: 'shared' | 'own',
  dimension: number,
  size: number,
): OperatorFactory {
  return (tracer, scratch, block) => {
    const [volumePoints, facePoints] = [
      tracer.parameter('volumePoints'),
      tracer.parameter('facePoints'),
    ];
    const [volumeRow, faceRow] = [size * (1 + dimension), size + 1 + dimension];
    const faceStart = mul(volumePoints, volumeRow);
    const slopeStart = add(faceStart, mul(facePoints, faceRow));
    const blockStart = mul(block, tracer.parameter('tableLength'));
    const tables = tracer.parameter('tables');
    const entry = (index: Index): Expr =>
      kind === 'shared'
        ? tracer.constant(add(tables, index))
        : tracer.load(sum([tables, mul(blockStart, tracer.lanes), mul(index, tracer.lanes)]));
    const atVolume = (point: Index, column: Index): Expr =>
      entry(add(mul(point, volumeRow), column));
    const atFace = (point: Index, column: Index): Expr =>
      entry(sum([faceStart, mul(point, faceRow), column]));
    const normalAt = (point: Index): Expr[] =>
      range(dimension).map((k) => atFace(point, size + 1 + k));

    const slopeAt = (axis: number, i: Index, j: Index): Expr =>
      entry(sum([slopeStart, axis * size * size, mul(i, size), j]));

    return {
      size,
      volumePoints,
      facePoints,
      collocate(coefficients) {
        const values = scratch.grid(volumePoints, coefficients.fields);
        multiply(
          tracer,
          values,
          { rows: volumePoints, columns: size, entry: atVolume },
          coefficients,
        );
        return values;
      },
      trace(coefficients, visit) {
        const values = scratch.grid(facePoints, coefficients.fields);
        multiply(tracer, values, { rows: facePoints, columns: size, entry: atFace }, coefficients);
        tracer.loop(facePoints, (point) => visit(point, values.row(point), normalAt(point)));
      },
      differentiate(target, axis, values, accumulate) {
        const slope = (i: Index, point: Index): Expr => atVolume(point, add(i, size * (1 + axis)));
        multiply(
          tracer,
          target,
          { rows: size, columns: volumePoints, entry: slope },
          values,
          accumulate,
        );
      },
      lift(target, valuesAt) {
        const weighted = scratch.grid(facePoints, target.fields);
        tracer.loop(facePoints, (point) => {
          weighted.setRow(point, scale(neg(atFace(point, size)), valuesAt(point, normalAt(point))));
        });
        multiply(
          tracer,
          target,
          { rows: size, columns: facePoints, entry: (i, point) => atFace(point, i) },
          weighted,
          true,
        );
      },
      slope(target, axis, coefficients) {
        const slopes = (i: Index, j: Index): Expr => slopeAt(axis, i, j);
        multiply(tracer, target, { rows: size, columns: size, entry: slopes }, coefficients);
      },
      addWeakSlope(target, axis, coefficients) {
        const slopes = (i: Index, j: Index): Expr => slopeAt(axis, j, i);
        multiply(tracer, target, { rows: size, columns: size, entry: slopes }, coefficients, true);
      },
      liftEachFace(values) {
        const band = tracer.parameter('band');
        const lifted = scratch.grid(facePoints, values.fields);
        tracer.loop(facePoints, (point) => {
          const row = sum([slopeStart, dimension * size * size, mul(point, add(band, 1))]);
          const face = values.from(tracer.toIndex(entry(row)));
          lifted.setRow(
            point,
            sumOver(tracer, band, values.fields, (i) =>
              scale(entry(sum([row, 1, i])), face.row(i)),
            ),
          );
        });
        return lifted;
      },
    };
  };
}
