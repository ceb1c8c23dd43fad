import { expect, test } from 'vitest';
import { scalarField } from '../../../solver/case/formula.ts';

test.each([
  ['-x^2', -4],
  ['(-x)^2', 4],
  ['2^-x', 0.25],
  ['x^y^2', 512],
  ['2 * x ** 3', 16],
  ['1 - x - y', -4],
  ['exp(-(x - 1)^2)', Math.exp(-1)],
  ['x < y ? 1 : 0.125', 1],
  ['x > 1 && y > 5 || x == 2 ? pi : 0', Math.PI],
  ['max(x, y, 7) + hypot(y, 4) + z', 12],
  ['atan2(y, x)', Math.atan2(3, 2)],
  ['1e-3 * .5', 5e-4],
  ['x < 5 ? 1 : sqrt(-x)', 1],
])('%s at (2, 3) is %d', (formula, value) => {
  expect(scalarField(formula)([2, 3])).toBeCloseTo(value, 14);
});

test.each([
  ['process.exit(1)', /operator|unknown/],
  ['constructor(1)', /unknown function "constructor"/],
  ['r^2', /unknown name "r"; allowed: x, y, z/],
  ['2 x', /operator such as \* missing/],
  ['sin(x, y)', /one argument/],
  ['(x + 1', /Unclosed/],
  ['"text"', /not a number/],
  ['', /one arithmetic expression/],
])('%j is refused', (formula, message) => {
  expect(() => scalarField(formula)).toThrow(message);
});
