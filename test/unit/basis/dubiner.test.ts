import { expect, test } from 'vitest';
import { dubinerBasis } from '../../../solver/basis/dubiner.ts';
import { boxFrame, fittedFrame } from '../../../solver/basis/frame.ts';
import { exponents, spaceValues } from '../../../solver/basis/space.ts';
import { barycentric, simplexRule } from '../../../solver/mesh/simplex.ts';
import { innerProduct, total } from '../../../solver/numerics/arrays.ts';
import { boundingBox } from '../../../solver/numerics/space.ts';

const points = (text: string) => text.split(', ').map((point) => point.split(' ').map(Number));
const triangle = points('3 1, 4.5 1.2, 3.4 2');
const sliver = points('0 0, 1 1, 0.5 0.5001');
const tetrahedron = points('1 0 2, 2 0.1 2, 1.2 1 2.3, 1.4 0.3 3');

test.each([
  ['triangle', triangle, 6, 'box'],
  ['sliver', sliver, 6, 'fitted'],
  ['tetrahedron', tetrahedron, 4, 'box'],
  ['tetrahedron', tetrahedron, 5, 'fitted'],
  ['tetrahedron', tetrahedron, 0, 'box'],
])('a %s has an orthonormal basis in order of degree (%#)', (_, corners, degree, kind) => {
  const rule = simplexRule({ corners }, 2 * degree + 2);
  const frame = kind === 'box' ? boxFrame(boundingBox(corners)) : fittedFrame(rule);
  const space = { kind: 'total', degree, frame } as const;
  const basis = dubinerBasis(space, corners);
  const table = rule.points.map((point) => spaceValues(space, point));
  const values = basis.map((f) => table.map((row) => innerProduct(f, row)));
  const degrees = exponents(space).map(total);
  expect(basis).toHaveLength(degrees.length);
  expect(values[0].every((value) => value === 1)).toBe(true);
  values.forEach((f, i) => {
    expect(basis[i].every((entry, j) => degrees[j] <= degrees[i] || entry === 0)).toBe(true);
    values.forEach((g, j) => {
      const mean = total(rule.weights.map((w, q) => w * f[q] * g[q])) / total(rule.weights);
      expect(mean).toBeCloseTo(Number(i === j), 9);
    });
  });
});

test('the linear functions of a tetrahedron are those of the collapsed coordinates', () => {
  const space = { kind: 'total', degree: 1, frame: boxFrame(boundingBox(tetrahedron)) } as const;
  const point = [1.3, 0.4, 2.2];
  const [a, b, c, d] = barycentric(tetrahedron, point);
  const expected = [1, 10 ** 0.5 * (b - a), (10 / 3) ** 0.5 * (2 * c - a - b)];
  expected.push((5 / 3) ** 0.5 * (4 * d - 1));
  dubinerBasis(space, tetrahedron).forEach((f, i) =>
    expect(innerProduct(f, spaceValues(space, point))).toBeCloseTo(expected[i], 12),
  );
});
