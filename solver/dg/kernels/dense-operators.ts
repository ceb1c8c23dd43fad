import { add, mul, neg, scale, sum, type Expr } from '../../kernels/expression.ts';
import { multiply, ROW_TILE } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import type { DenseTables } from '../template.ts';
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
    const blockStart = mul(block, add(faceStart, mul(facePoints, faceRow)));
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
    };
  };
}
