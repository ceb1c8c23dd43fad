import { add, dot, mul, scale, sum, type Expr } from '../../kernels/expression.ts';
import { multiply, sumOver, type Grid } from '../../kernels/grid.ts';
import type { Index } from '../../kernels/tracer.ts';
import { innerProduct, multiIndices, product, range } from '../../numerics/arrays.ts';
import { lagrange, legendre } from '../../numerics/polynomials.ts';
import { gauss } from '../../numerics/quadrature.ts';
import { unitVector } from '../../numerics/space.ts';
import { CELL_PENALTY } from '../template.ts';
import { byDegree, type ElementOperators, type OperatorFactory } from './element-operators.ts';

/**
 * What a tensor batch reads from memory: 1 / size along each axis; then the matrix from a side's
 * points to those of the smaller faces that hang on it; then the projection back; then those two
 * in turn for one of the smaller faces alone; then the weight of each volume point.
 */
export function packTensorTables(degree: number, cellSize: readonly number[]): number[] {
  const { nodes, weights } = gauss(degree + 1);
  const onSide = multiIndices(cellSize.slice(1).map(() => nodes.length));
  const halves = multiIndices(cellSize.slice(1).map(() => 2));
  const weightOf = (index: number[]): number => product(index.map((i) => weights[i]));
  const interpolation = halves.flatMap((half) =>
    onSide.map((fine) => {
      const factors = fine.map((i, k) => lagrange(nodes, (half[k] + nodes[i]) / 2).values);
      return onSide.map((coarse) => product(coarse.map((i, k) => factors[k][i])));
    }),
  );
  const projection = onSide.map((coarse, c) =>
    interpolation.map(
      (row, f) => (row[c] * weightOf(onSide[f % onSide.length])) / halves.length / weightOf(coarse),
    ),
  );
  const alone = interpolation.map((row, f) =>
    interpolation.map((_, g) =>
      Math.floor(f / onSide.length) === Math.floor(g / onSide.length)
        ? innerProduct(
            row,
            projection.map((weights) => weights[g]),
          )
        : 0,
    ),
  );
  return [
    cellSize.map((size) => 1 / size),
    ...interpolation,
    ...projection,
    ...alone,
    multiIndices(cellSize.map(() => nodes.length)).map(weightOf),
  ].flat();
}

/** Sum factorisation on a Lagrange basis at the Gauss points, where collocation costs nothing. */
export function tensorOperators(
  dimension: number,
  degree: number,
  mayHang: boolean,
): OperatorFactory {
  const n = degree + 1;
  const { nodes, weights } = gauss(n);
  const slopes = nodes.map((node) => lagrange(nodes, node).slopes);
  const weakSlopes = range(n).map((i) =>
    range(n).map((q) => (weights[q] * slopes[q][i]) / weights[i]),
  );
  const ends = [0, 1].map((x) => lagrange(nodes, x).values);
  const toModes = range(n).map((m) =>
    nodes.map((node, q) => weights[q] * legendre(degree, 2 * node - 1).values[m]),
  );
  const degrees = multiIndices(range(dimension).map(() => n)).map((index) => Math.max(...index));
  const perSide = n ** (dimension - 1);
  const perHangingSide = perSide * 2 ** (dimension - 1);

  return (tracer, scratch, _block, onTurn) => {
    const table = (index: Index): Expr => tracer.constant(add(tracer.parameter('tables'), index));
    const interpolation = {
      rows: perHangingSide,
      columns: perSide,
      entry: (row: Index, column: Index) => table(sum([dimension, mul(row, perSide), column])),
    };
    const projection = {
      rows: perSide,
      columns: perHangingSide,
      entry: (row: Index, column: Index) =>
        table(sum([dimension + perHangingSide * perSide, mul(row, perHangingSide), column])),
    };
    const alone = {
      rows: perHangingSide,
      columns: perHangingSide,
      entry: (row: Index, column: Index) =>
        table(sum([dimension + 2 * perHangingSide * perSide, mul(row, perHangingSide), column])),
    };
    const hanging = range(2 * dimension).map((side) =>
      mayHang ? tracer.parameter(`hanging${side}`) : 0,
    );
    const counts = hanging.map((flag) => add(perSide, mul(flag, perHangingSide - perSide)));
    const normalOf = (side: number): number[] =>
      unitVector(dimension, side >> 1, side & 1 ? 1 : -1);

    /** Visits each line of points along an axis, with the number of its end points on a side. */
    function forLines(axis: number, visit: (points: Index[], onSide: Index) => void): void {
      const stride = n ** axis;
      tracer.loop(perSide / stride, (outer) =>
        tracer.loop(stride, (inner) => {
          const first = add(mul(outer, stride * n), inner);
          if (!mayHang) onTurn(add(mul(outer, stride), inner), perSide);
          visit(
            range(n).map((i) => add(first, i * stride)),
            add(mul(outer, stride), inner),
          );
        }),
      );
    }

    /** Room for the points of both sides of an axis, and after them for those of one hanging side. */
    function sideBuffers(fields: number): {
      sides: Grid[];
      fine: Grid;
      facing(side: number): Grid;
    } {
      const buffer = scratch.grid(2 * perSide + perHangingSide, fields);
      const sides = [buffer, buffer.from(perSide)];
      const facing = (side: number): Grid =>
        sides[side & 1].from(mul(hanging[side], (2 - (side & 1)) * perSide));
      return { sides, fine: buffer.from(2 * perSide), facing };
    }

    function forSidePoints(side: number, visit: (point: Index, onSide: Index) => void): void {
      tracer.loop(counts[side], (i) => visit(add(sum(counts.slice(0, side)), i), i));
    }

    function applyToLines(
      matrix: ArrayLike<number>[],
      target: Grid,
      axis: number,
      values: Grid,
      accumulate: boolean,
    ): void {
      forLines(axis, (points) => {
        for (const field of range(values.fields)) {
          const line = points.map((point) => values.get(point, field));
          points.forEach((point, i) => {
            const before = accumulate ? target.get(point, field) : 0;
            target.set(point, field, add(before, mul(table(axis), dot(line, matrix[i]))));
          });
        }
      });
    }

    const endOf = (side: number, onSide: Index): Index => add(side * perSide, onSide);
    const alongLines: Pick<ElementOperators, 'sweep' | 'trace'> = {
      sweep: (target, axis, valuesAt, accumulate, atEnd) =>
        forLines(axis, (points, onSide) => {
          const lines = points.map(valuesAt);
          const sides = atEnd ? [2 * axis, 2 * axis + 1] : [];
          const outer = sides.map((side) => atEnd?.(endOf(side, onSide), normalOf(side)) ?? []);
          for (const field of range(target.fields)) {
            const values = [...lines, ...outer].map((row) => row[field]);
            points.forEach((point, i) => {
              const row = [...weakSlopes[i], ...ends.map((end) => -end[i] / weights[i])];
              const before = accumulate ? target.get(point, field) : 0;
              target.set(point, field, add(before, mul(table(axis), dot(values, row))));
            });
          }
        }),
      trace(coefficients, visit) {
        for (const axis of range(dimension)) {
          forLines(axis, (points, onSide) => {
            const byField = range(coefficients.fields).map((field) => {
              const line = points.map((point) => coefficients.get(point, field));
              // Summing at once frees the registers of the line.
              return ends.map((end) => tracer.accumulator(dot(line, end)).get());
            });
            for (const side of [2 * axis, 2 * axis + 1]) {
              const values = byField.map((pair) => pair[side & 1]);
              visit(endOf(side, onSide), values, normalOf(side));
            }
          });
        }
      },
    };

    return {
      size: n ** dimension,
      slopeSize: n ** dimension,
      volumePoints: n ** dimension,
      facePoints: mayHang ? tracer.parameter('facePoints') : 2 * dimension * perSide,
      collocate: (coefficients) => coefficients,
      mean: (coefficients) =>
        sumOver(tracer, n ** dimension, coefficients.fields, (point) => {
          const start = dimension + perHangingSide * (2 * perSide + perHangingSide);
          return scale(table(add(start, point)), coefficients.row(point));
        }),
      forEachFunction: (visit) => tracer.loop(n ** dimension, (i) => visit(i, 1)),
      spectrum(coefficients, field) {
        const modes = scratch.grid(n ** dimension, 1);
        for (const axis of range(dimension)) {
          forLines(axis, (points) => {
            const line = points.map((i) => (axis ? modes.get(i, 0) : coefficients.get(i, field)));
            points.forEach((point, m) => modes.set(point, 0, dot(line, toModes[m])));
          });
        }
        return byDegree(degrees, (i) => modes.get(i, 0));
      },
      trace(coefficients, visit) {
        const { sides, fine, facing } = sideBuffers(coefficients.fields);
        for (const axis of range(dimension)) {
          forLines(axis, (points, onSide) => {
            for (const field of range(coefficients.fields)) {
              const line = points.map((point) => coefficients.get(point, field));
              sides.forEach((side, end) => side.set(onSide, field, dot(line, ends[end])));
            }
          });
          for (const side of [2 * axis, 2 * axis + 1]) {
            tracer.loop(hanging[side], () =>
              multiply(tracer, fine, interpolation, sides[side & 1]),
            );
            forSidePoints(side, (point, i) => visit(point, facing(side).row(i), normalOf(side)));
          }
        }
      },
      differentiate: (...args) => applyToLines(weakSlopes, ...args),
      integrate: (target, values) =>
        tracer.loop(n ** dimension, (i) =>
          target.setRow(
            i,
            values.row(i).map((value, v) => add(target.get(i, v), value)),
          ),
        ),
      slope: (...args) => applyToLines(slopes, ...args, false),
      addWeakSlope: (...args) => applyToLines(weakSlopes, ...args, true),
      liftEachFace(values) {
        const lifted = scratch.grid(tracer.parameter('facePoints'), values.fields);
        for (const side of range(2 * dimension)) {
          const factor = mul(table(side >> 1), CELL_PENALTY * n * n);
          const first = sum(counts.slice(0, side));
          forSidePoints(side, (point) => {
            values.setRow(point, scale(factor, values.row(point)));
            lifted.setRow(point, values.row(point));
          });
          tracer.loop(hanging[side], () =>
            multiply(tracer, lifted.from(first), alone, values.from(first)),
          );
        }
        return lifted;
      },
      lift(target, valuesAt) {
        const { sides, fine, facing } = sideBuffers(target.fields);
        for (const axis of range(dimension)) {
          // A field that this axis's normal makes zero is skipped.
          let fields: number[] = [];
          for (const side of [2 * axis, 2 * axis + 1]) {
            forSidePoints(side, (point, i) => {
              const values = valuesAt(point, normalOf(side));
              fields = range(values.length).filter((field) => values[field] !== 0);
              fields.forEach((field, slot) =>
                facing(side).set(i, slot, mul(values[field], table(axis))),
              );
            });
            tracer.loop(hanging[side], () =>
              multiply(tracer, sides[side & 1], projection, fine.slice(0, fields.length)),
            );
          }
          forLines(axis, (points, onSide) => {
            fields.forEach((field, slot) => {
              const atEnds = sides.map((side) => side.get(onSide, slot));
              points.forEach((point, i) => {
                const terms = atEnds.map((value, end) => mul(value, -ends[end][i] / weights[i]));
                target.set(point, field, sum([target.get(point, field), ...terms]));
              });
            });
          });
        }
      },
      ...(!mayHang && alongLines),
    };
  };
}
