import { expect, test } from 'vitest';
import { KINK, wallLaw } from '../../../solver/basis/wall-law.ts';
import { innerVelocity, shearRatio } from '../../../solver/physics/turbulence/inner-layer.ts';
import {
  eddyRatio,
  eddySource,
  KARMAN,
  spreadRatio,
} from '../../../solver/physics/turbulence/spalart-allmaras.ts';

test.each([0.5, 4, 12, 40, 1000])(
  'κ y+ solves the model at y+ %d of a layer of constant stress',
  (y) => {
    const working = KARMAN * y;
    const spin = 1 / (1 + eddyRatio(working));
    const point = { working, nu: 1, spin, nearness: y ** -2, steepness: KARMAN ** 2, layering: 0 };
    const spreading = (KARMAN ** 2 * (spreadRatio(working + 1e-6) - spreadRatio(working))) / 1e-6;
    expect(eddySource(point) + spreading).toBeCloseTo(0, 7);
  },
);

test('a negative working variable has no eddy viscosity, spreads, and is driven smoothly back to zero', () => {
  const at = (working) =>
    eddySource({ working, nu: 1, spin: 2, nearness: 0.3, steepness: 0, layering: 0 });
  for (const chi of [-0.1, -2, -30, -1e4]) {
    expect(eddyRatio(chi)).toBe(0);
    expect(spreadRatio(chi)).toBeGreaterThan(0);
    expect(at(chi)).toBeGreaterThan(0);
  }
  expect(at(1e-7) / 1e-7).toBeCloseTo(at(-1e-7) / -1e-7, 5);
});

test("the model's inner layer has a sublayer, and the logarithmic law with an intercept of 5.03", () => {
  expect(innerVelocity(1)).toBeCloseTo(1, 3);
  expect(innerVelocity(1e5) - Math.log(1e5) / KARMAN).toBeCloseTo(5.033, 2);
});

test('the wall function finds the shear of that layer to 0.2 % at any height', () => {
  for (let yPlus = 0.01; yPlus < 1e6; yPlus *= 1.3) {
    const speed = innerVelocity(yPlus);
    expect(Math.abs((shearRatio((speed * yPlus) ** 2) * speed) / yPlus - 1)).toBeLessThan(2e-3);
  }
});

test("the enrichment's two laws meet at y+ 11.06", () => {
  expect(KINK).toBeCloseTo(11.06, 2);
  expect(wallLaw(KINK + 1e-9)).toBeCloseTo(wallLaw(KINK - 1e-9), 7);
});
