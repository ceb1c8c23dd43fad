import { expect, test } from 'vitest';
import { wasmBackend } from '../../../solver/kernels/backend.ts';
import { aboutAxis, revolvedError } from '../../support/axisymmetric.ts';
import { convergenceOrder } from '../../support/exact-flows.ts';
import { assemblyErrors, productError, unevenCase } from '../../support/jacobian.ts';
import { longRows } from '../../support/long.ts';
import { explicitProblemOf, largestDifference, takeSteps } from '../../support/solve.ts';

const wasm = { backend: 'wasm' };
const sphere = { circle: { radius: 0.37, center: [0.04, 0] } };
/** A rod thinner than a cell, so every cell on the axis is cut. */
const rod = { box: { min: [-2, -1], max: [2, 0.03] }, wall: 'slip' };

test.each([
  ['rest round a sphere', [sphere], 0, 'br1', 3],
  ['rest round a sphere', [sphere], 0, 'br2', 0],
  ['a stream along a rod', [rod], 0.5, 'br2', 2],
  ['a stream along the axis', [], 0.5, 'br1', 1],
])('%s is kept to round-off (%#)', async (_, bodies, speed, viscous, order) => {
  const problem = explicitProblemOf(
    aboutAxis({
      bodies,
      initial: { velocity: [speed, 0] },
      gas: { mu: 0.1 },
      mesh: { cells: [8, 4] },
      method: { order, viscous },
    }),
  );
  const { before, after } = await takeSteps(problem, 200, wasm);
  expect(largestDifference(before, after)).toBeLessThan(1e-11);
});

test.each([
  { wall: 'slip' },
  { gas: { mu: 0.05, viscosity: 'sutherland' } },
  { gas: { mu: 0.05, viscosity: 'sutherland' }, method: { viscous: 'br1' } },
])('the Jacobian is exact: %j', async (options) => {
  const written = { ...unevenCase(options), ...aboutAxis({}, 'farfield') };
  expect(await productError(written, wasmBackend)).toBeLessThan(1e-6);
  if (!options.method)
    expect(Math.max(...(await assemblyErrors(written, wasm)))).toBeLessThan(1e-6);
});

test.each([...longRows('br1'), 'br2'])(
  '%s converges on a manufactured flow past a sphere',
  async (viscous) => {
    const errors = [await revolvedError(2, 4, { viscous }), await revolvedError(2, 8, { viscous })];
    expect(convergenceOrder([4, 8], errors)).toBeGreaterThan(2.7);
  },
);
