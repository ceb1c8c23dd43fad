import { expect, test } from 'vitest';
import { BODIES } from '../../support/shapes.ts';
import { largestDifference, problemOf, solve } from '../../support/solve.ts';

const wave = (settings) =>
  solve(
    problemOf({
      initial: { pressure: '1 + 0.1 * sin(2 * pi * x)' },
      gas: { mu: 0.01 },
      domain: { min: [0], max: [1], boundaries: { xmin: 'periodic' } },
      mesh: { cells: [8] },
      method: { space: 'total', viscous: 'br2' },
      solve: { endTime: 0.3, ...settings },
    }),
  );
const exact = (await wave({ scheme: 'rk4', cfl: 0.1 })).solution;
const errorOf = ({ solution }) => largestDifference(solution, exact);

test.each([
  ['bdf2', 2, 0.005],
  ['esdirk', 4, 0.02],
])('%s has order %i in time', async (scheme, order, step) => {
  const [long, short] = [
    await wave({ scheme, timeStep: step, tolerance: 1e-11 }),
    await wave({ scheme, timeStep: step / 2, tolerance: 1e-11 }),
  ];
  expect(short.samples.at(-1)).toMatchObject({ time: 0.3, step: Math.round(0.6 / step) });
  expect(Math.log2(errorOf(long) / errorOf(short))).toBeCloseTo(order, 0);
});

test.each(['bdf2', 'esdirk'])('the error of %s follows its tolerance', async (scheme) => {
  const [loose, tight] = [
    await wave({ scheme, tolerance: 1e-4 }),
    await wave({ scheme, tolerance: 1e-7 }),
  ];
  expect(errorOf(loose)).toBeLessThan(3e-3);
  expect(errorOf(tight)).toBeLessThan(errorOf(loose) / 30);
});

test('auto steps implicitly only where sound would set the step', () => {
  const schemeOf = (written) => problemOf(written).case.solve.scheme;
  const cylinder = (mach, solve) => ({
    bodies: [BODIES.cylinder],
    flow: { mach, reynolds: 100 },
    solve,
  });
  expect(schemeOf(cylinder(0.1, {}))).toBe('newton');
  expect(schemeOf(cylinder(0.1, { mode: 'unsteady' }))).toBe('esdirk');
  expect(schemeOf(cylinder(0.1, { endTime: 0.2 }))).toBe('ssprk53');
  expect(schemeOf(cylinder(0.6, { mode: 'unsteady' }))).toBe('ssprk53');
  expect(schemeOf({ initial: {}, domain: { min: [0], max: [1] }, solve: { endTime: 100 } })).toBe(
    'ssprk53',
  );
});
