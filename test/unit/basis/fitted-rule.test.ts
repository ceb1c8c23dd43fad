import { expect, test } from 'vitest';
import { fitRule, moments } from '../../../solver/basis/fitted-rule.ts';
import { fittedFrame } from '../../../solver/basis/frame.ts';
import { boxRule, joinSurfaces } from '../../../solver/numerics/quadrature.ts';
import { unitVector } from '../../../solver/numerics/space.ts';

test('a rough 3D rule is corrected from its border alone, and pruned to one point for each moment', () => {
  const box = { min: [0, 0, 0], max: [1, 2, 0.5] };
  const sides = [0, 1, 2, 3, 4, 5].map((side) => {
    const axis = side >> 1;
    const level = (side & 1 ? box.max : box.min)[axis];
    const rule = boxRule(
      { min: box.min.with(axis, level), max: box.max.with(axis, level) },
      4,
      axis,
    );
    return { ...rule, normals: rule.points.map(() => unitVector(3, axis, side & 1 ? 1 : -1)) };
  });
  const { points, weights } = boxRule(box, 8);
  const rough = { points, weights: weights.map((weight, q) => weight * (1 + 0.05 * Math.sin(q))) };
  const space = { kind: 'total', degree: 5, frame: fittedFrame(rough) };
  const rule = fitRule(space, rough, moments(space, joinSurfaces(sides)));
  expect(rule.points.length).toBeLessThanOrEqual(56);
  expect(Math.min(...rule.weights)).toBeGreaterThan(0);
  const integral = rule.points.reduce(
    (sum, [x, y, z], q) => sum + rule.weights[q] * x * x * y * y * z,
    0,
  );
  expect(integral).toBeCloseTo((1 / 3) * (8 / 3) * (1 / 8), 13);
});
