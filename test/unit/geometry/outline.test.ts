import { expect, test } from 'vitest';
import { summariseMesh } from '../../../solver/dg/mesh-summary.ts';
import { RESOLUTION } from '../../../solver/geometry/outline.ts';
import { closedBox, GRID } from '../../support/shapes.ts';
import { problemOf } from '../../support/solve.ts';

const measure = (bodies, order = 3, cells = GRID.cells) =>
  summariseMesh(
    problemOf({ bodies, initial: {}, domain: closedBox(), mesh: { cells }, method: { order } })
      .discretisation,
  );
const circle = (radius, center = [0, 0]) => ({ circle: { radius, center } });
const box = (min, max) => ({ box: { min, max } });
const implicit = (formula, half = 0.7) => ({
  implicit: { formula, min: [-half, -half], max: [half, half] },
});
const { PI, SQRT2 } = Math;

test.each([
  [
    'boxes that share a side',
    [box([-0.5, -0.25], [0, 0.25]), box([0, -0.25], [0.5, 0.25])],
    0.5,
    3,
  ],
  ['one circle given twice', [{ union: [circle(0.4), circle(0.4)] }], 0.16 * PI, 0.8 * PI],
  ['a ring', [{ subtract: [circle(0.5), circle(0.3)] }], 0.16 * PI, 1.6 * PI],
  [
    'a notch flush with two sides',
    [{ subtract: [box([-0.3, -0.3], [0.3, 0.3]), box([0, 0], [0.3, 0.3])] }],
    0.27,
    2.4,
  ],
  ['a box on the floor', [box([-0.3, -1], [0.3, -0.7 + 0.1])], 0.24, 1.4],
  ['a circle on the floor', [circle(0.4, [0, -0.6])], 0.16 * PI, 0.8 * PI],
  [
    'a plate a hundredth of a cell thick',
    [box([-0.45, 0.03], [0.45, 0.03125])],
    0.9 * 0.00125,
    1.8025,
  ],
  ['a circle inside one cell', [circle(0.01, [0.05, 0.06])], 1e-4 * PI, 0.02 * PI],
  ['a formula that touches its box', [implicit('x^2 + y^2 - 0.25', 0.5)], PI / 4, PI],
  ['a formula cut off by its box', [implicit('y - x', 0.5)], 0.5, 2 + SQRT2],
  ['a formula with corners', [implicit('abs(x) + abs(y) - 0.55')], 0.605, 2.2 * SQRT2],
  [
    'a formula that only jumps',
    [implicit('x^2 + y^2 < 0.2 ? -1 : 1')],
    0.2 * PI,
    2 * PI * Math.sqrt(0.2),
  ],
  ['a formula that is undefined outside', [implicit('abs(y) - sqrt(0.25 - x^2)')], PI / 4, PI],
])('%s has its exact area and perimeter', (_, bodies, area, perimeter) => {
  const { bodyVolume, wettedArea } = measure(bodies);
  expect(bodyVolume / area).toBeCloseTo(1, 5);
  expect(wettedArea / perimeter).toBeCloseTo(1, 5);
});

test('circles that touch lose only the wall where their gap is below the resolution', () => {
  const { bodyVolume, wettedArea } = measure([circle(0.25, [-0.25, 0]), circle(0.25, [0.25, 0])]);
  expect(bodyVolume / (PI / 8)).toBeCloseTo(1, 5);
  expect(Math.abs(wettedArea - PI)).toBeLessThan(4 * Math.sqrt(0.25 * RESOLUTION));
});

test('a slanted airfoil formula keeps its sharp trailing edge', () => {
  const [u, v] = ['(0.8 * x + 0.6 * y + 0.5)', '(0.8 * y - 0.6 * x)'];
  const thickness = `0.2969 * sqrt(${u}) - 0.126 * ${u} - 0.3516 * ${u}^2 + 0.2843 * ${u}^3 - 0.1036 * ${u}^4`;
  const area = 1.2 * ((0.2969 * 2) / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5);
  expect(measure([implicit(`abs(${v}) - 0.6 * (${thickness})`)]).bodyVolume / area).toBeCloseTo(
    1,
    4,
  );
});

test.each([1, 2, 3])('walls are curved to more than the order of degree %i', (order) => {
  const [coarse, fine] = [24, 48].map((n) =>
    Math.abs(measure([circle(0.53, [0.01, 0.02])], order, [n, n]).bodyVolume - 0.53 ** 2 * PI),
  );
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order + 1);
});
