import { add, mul, neg, scale, sum, type Expr } from '../../kernels/expression.ts';
import { multiply, ROW_TILE, type Grid, type Matrix } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { range } from '../../numerics/arrays.ts';
import { SLOT_WORDS, type TableShape } from './dense-layout.ts';
import { byDegree, type OperatorFactory } from './element-operators.ts';

const transposed = ({ rows, columns, entry }: Matrix): Matrix => ({
  rows: columns,
  columns: rows,
  entry: (row, column) => entry(column, row),
});

/** Operators from tables: one set for all lanes (`shared`), or a set for each lane (`own`). `degrees` are those of the functions. */
export function denseOperators(
  kind: 'shared' | 'own',
  shape: TableShape,
  degrees: readonly number[],
): OperatorFactory {
  const { dimension, size, slopeSize, width, volumeStart, volumeRow, faceRow } = shape;
  return (tracer, scratch, block) => {
    const [volumePoints, facePoints] = [
      tracer.parameter('volumePoints'),
      tracer.parameter('facePoints'),
    ];
    const faceStart = add(volumeStart, mul(volumePoints, volumeRow));
    const blockStart = mul(block, tracer.parameter('tableLength'));
    const tables = tracer.parameter('tables');
    const entry = (index: Index): Expr =>
      kind === 'shared'
        ? tracer.constant(add(tables, index))
        : tracer.load(sum([tables, mul(blockStart, tracer.lanes), mul(index, tracer.lanes)]));
    const atVolume = (point: Index, column: Index): Expr =>
      entry(sum([volumeStart, mul(point, volumeRow), column]));
    const atFace = (point: Index, column: Index): Expr =>
      entry(sum([faceStart, mul(point, faceRow), column]));
    const normalAt = (point: Index): Expr[] =>
      range(dimension).map((k) => atFace(point, width + 1 + k));
    const hoopAt = (point: Index): Expr => atVolume(point, volumeRow - 1);
    const traces = (columns: number): Matrix => ({ rows: facePoints, columns, entry: atFace });
    const slopes = (axis: number): Matrix => ({
      rows: slopeSize,
      columns: size,
      entry: (i, j) => entry(sum([axis * slopeSize * size, mul(i, size), j])),
    });
    const projection = (rows: number, factor: (point: Index) => Expr): Matrix => ({
      rows,
      columns: volumePoints,
      entry: (i, point) => mul(mul(factor(point), atVolume(point, width)), atVolume(point, i)),
    });
    const apply = (matrix: Matrix, source: Grid): Grid => {
      const target = scratch.grid(matrix.rows, source.fields);
      multiply(tracer, target, matrix, source);
      return target;
    };

    return {
      size,
      slopeSize,
      volumePoints,
      facePoints,
      collocate: (coefficients, columns = size) =>
        apply({ rows: volumePoints, columns, entry: atVolume }, coefficients),
      mean: (coefficients) => coefficients.row(0),
      forEachFunction(visit) {
        visit(0, 1);
        tracer.loop(size, (i) => visit(i, 0), 1, 1);
      },
      spectrum: (coefficients, field) => byDegree(degrees, (i) => coefficients.get(i, field)),
      trace(coefficients, visit, columns = size) {
        const values = apply(traces(columns), coefficients);
        tracer.loop(facePoints, (point) => visit(point, values.row(point), normalAt(point)));
      },
      differentiate(target, axis, values, accumulate) {
        const moments = apply(
          projection(slopeSize, () => 1),
          values,
        );
        multiply(tracer, target, transposed(slopes(axis)), moments, accumulate);
      },
      integrate: (target, values) =>
        multiply(
          tracer,
          target,
          projection(size, () => 1),
          values,
          true,
        ),
      lift(target, valuesAt, rows = size) {
        const weighted = scratch.grid(facePoints, target.fields);
        tracer.loop(facePoints, (point) => {
          weighted.setRow(
            point,
            scale(neg(atFace(point, width)), valuesAt(point, normalAt(point))),
          );
        });
        multiply(tracer, target, transposed(traces(rows)), weighted, true);
      },
      slope: (target, axis, coefficients) => multiply(tracer, target, slopes(axis), coefficients),
      addWeakSlope: (target, axis, coefficients) =>
        multiply(tracer, target, transposed(slopes(axis)), coefficients, true),
      liftEachFace(values) {
        // A slot that ends within a tile of rows spills zeros, which the next slot writes over.
        const lifted = scratch.grid(add(facePoints, ROW_TILE), values.fields);
        tracer.loop(tracer.parameter('slotCount'), (slot) => {
          const [first, count, start] = range(SLOT_WORDS).map((word) =>
            tracer.loadInteger(sum([tracer.parameter('slots'), mul(slot, SLOT_WORDS), word])),
          );
          const lifting: Matrix = {
            rows: count,
            columns: count,
            entry: (i, j) => entry(sum([start, mul(i, count), j])),
          };
          multiply(tracer, lifted.from(first), lifting, values.from(first));
        });
        return lifted;
      },
      hoop: shape.hasHoops
        ? {
            inVolume: hoopAt,
            onFace: (point) => atFace(point, faceRow - 1),
            integrate: (target, values) =>
              multiply(tracer, target, projection(size, hoopAt), values, true),
          }
        : undefined,
    };
  };
}
