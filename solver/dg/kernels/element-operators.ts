import { add, mul, type Expr } from '../../kernels/expression.ts';
import type { Grid, Scratch } from '../../kernels/grid.ts';
import type { Index, Tracer } from '../../kernels/tracer.ts';
import type { Vector } from '../../physics/gas.ts';

/**
 * The linear maps between one block's coefficients and its points, at the template's size.
 * They are all that differs between kinds of element.
 */
export interface ElementOperators {
  /** Basis functions. */
  size: number;
  /** The functions that span all derivatives: the leading ones, or of an enriched basis more than all. */
  slopeSize: number;
  volumePoints: Index;
  facePoints: Index;
  /** The values at the volume points. Here and below, `size` may be `slopeSize`. */
  collocate(coefficients: Grid, size?: number): Grid;
  /** Over the element. */
  mean(coefficients: Grid): Expr[];
  /** Visits each function with its coefficient in the constant 1. */
  forEachFunction(visit: (i: Index, inConstant: number) => void): void;
  /** The mean square of one field's part of each degree. In a tensor space that is the highest along an axis. */
  spectrum(coefficients: Grid, field: number): Expr[];
  /** Visits each face point with the values there and the outward normal. */
  trace(
    coefficients: Grid,
    visit: (point: Index, values: Expr[], normal: Vector) => void,
    size?: number,
  ): void;
  /** target = M⁻¹ ∫ ∂φ/∂x values, along `axis`; or that added to it. */
  differentiate(target: Grid, axis: number, values: Grid, accumulate: boolean): void;
  /**
   * Only where each face point ends a line of volume points: `differentiate`, and with `atEnd` the
   * `lift` of that axis's two sides, in one pass that stores nothing but `target`.
   */
  sweep?(
    target: Grid,
    axis: number,
    valuesAt: (point: Index) => Expr[],
    accumulate: boolean,
    atEnd?: (point: Index, normal: Vector) => Expr[],
  ): void;
  /** target += M⁻¹ ∫ φ values */
  integrate(target: Grid, values: Grid): void;
  /** target -= M⁻¹ ∮ φ values */
  lift(target: Grid, valuesAt: (point: Index, normal: Vector) => Expr[], size?: number): void;
  /** target = the `slopeSize` coefficients of the derivative along `axis`. */
  slope(target: Grid, axis: number, coefficients: Grid): void;
  /** target += M⁻¹ ∫ ∂φ/∂x u, along `axis`, for the polynomial u with these `slopeSize` coefficients. */
  addWeakSlope(target: Grid, axis: number, coefficients: Grid): void;
  /** BR2's penalty at the face points: the values of each face lifted alone, times η. May spoil them. */
  liftEachFace(values: Grid): Grid;
  /** Only in an axisymmetric mesh. */
  hoop?: {
    /** 1 / y, or 0 on the axis. */
    inVolume(point: Index): Expr;
    onFace(point: Index): Expr;
    /** target += M⁻¹ ∫ φ values / y */
    integrate(target: Grid, values: Grid): void;
  };
}

/** Makes the operators of the block with this number, inside a kernel. They may call `onTurn` in their long loops. */
export type OperatorFactory = (
  tracer: Tracer,
  scratch: Scratch,
  block: Index,
  onTurn: (turn: Index, turns: number) => void,
) => ElementOperators;

/** The sums of the squares of orthonormal modes, for each of their degrees. */
export function byDegree(degrees: readonly number[], mode: (i: number) => Expr): Expr[] {
  const squares: Expr[] = [];
  degrees.forEach((degree, i) => {
    const value = mode(i);
    squares[degree] = add(squares[degree] ?? 0, mul(value, value));
  });
  return squares;
}
