import { range } from '../numerics/arrays.ts';
import { add, apply, mul, type Expr, type Operation } from './expression.ts';
import { math } from './formula.ts';

/** Adding and subtracting this rounds a number to a whole one. */
const ROUNDER = 1.5 * 2 ** 52;
/** ln 2 in two parts, so that a whole multiple of the first is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** Estrin's scheme: its dependency chain is shorter than Horner's. */
function polynomial(coefficients: readonly Expr[], x: Expr): Expr {
  if (coefficients.length === 1) return coefficients[0];
  const pairs = range(Math.ceil(coefficients.length / 2)).map((i) =>
    add(coefficients[2 * i], mul(coefficients[2 * i + 1] ?? 0, x)),
  );
  return polynomial(pairs, mul(x, x));
}

function exp(x: Expr): Expr {
  const clamped = math`min(max(${x}, -708), 709)`;
  const n = math`${clamped} * ${Math.LOG2E} + ${ROUNDER} - ${ROUNDER}`;
  const rest = math`${clamped} - ${n} * ${LN2_HIGH} - ${n} * ${LN2_LOW}`;
  let term = 1;
  const taylor = range(14).map((k) => (term /= Math.max(k, 1)));
  return mul(polynomial(taylor, rest), apply('powerOfTwo', n));
}

/** ln x = n ln 2 + 2 artanh((m - 1) / (m + 1)), with m = x / 2^n within a factor √2 of 1. */
function log(x: Expr): Expr {
  const n = apply('binaryExponent', mul(x, Math.SQRT2));
  const m = mul(x, apply('powerOfTwo', math`-${n}`));
  const s = math`(${m} - 1) / (${m} + 1)`;
  const series = polynomial(
    range(10).map((k) => 2 / (2 * k + 1)),
    mul(s, s),
  );
  return math`0 < ${x} ? ${n} * ${Math.LN2} + ${s} * ${series} : ${NaN}`;
}

/** Functions that no vector instruction set has, in terms of operations that all have. */
export const expansions: Partial<Record<Operation, (...args: Expr[]) => Expr>> = {
  identity: (x) => x,
  exp,
  log,
  pow: (base, exponent) => exp(mul(exponent, log(base))),
};
