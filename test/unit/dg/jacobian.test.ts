import { describe, expect, test } from 'vitest';
import { findNativeBackend, wasmBackend } from '../../../solver/kernels/backend.ts';
import { assemblyErrors, productError, unevenCase } from '../../support/jacobian.ts';

const viscous = (viscosity) => ({ mu: 0.05, viscosity });

// Each option appears at least once. `npm run validate -- jacobian` tries every combination.
describe.each([wasmBackend, findNativeBackend(2)].filter(Boolean))('on $name', (backend) => {
  test.each([
    { wall: 'slip', speed: 2, method: { flux: 'roe' } },
    { wall: 'slip', sides: 'closed', method: { flux: 'lax-friedrichs' } },
    { gas: viscous('sutherland'), speed: 2, method: { flux: 'hllc' } },
    {
      gas: viscous('power-law'),
      sides: 'closed',
      wall: 'isothermal',
      method: { viscous: 'br1', space: 'tensor' },
    },
    { gas: viscous('constant'), sides: 'closed', method: { flux: 'roe', space: 'tensor' } },
  ])('products with the Jacobian match finite differences: %j', async (options) => {
    expect(await productError(unevenCase(options), backend)).toBeLessThan(1e-6);
  });
});

test.each([
  [{ wall: 'slip', speed: 2, method: { flux: 'roe' } }, { backend: 'wasm' }],
  [{ gas: viscous('sutherland') }, { threads: 3 }],
  [
    { gas: viscous('power-law'), sides: 'closed', wall: 'isothermal', method: { space: 'tensor' } },
    { backend: 'wasm' },
  ],
])('the assembled blocks are that Jacobian, to single precision: %j', async (options, compute) => {
  const errors = await assemblyErrors(unevenCase(options), compute);
  expect(errors).toHaveLength(2);
  expect(Math.max(...errors)).toBeLessThan(1e-6);
});

test.each([1, 3])('both hold in %iD', async (dimension) => {
  const all = (value) => new Array(dimension).fill(value);
  const written = {
    initial: {
      density: '1 + 0.2 * sin(2 * x + y - z)',
      velocity: all('0.3 + 0.2 * cos(x - 2 * y + z)'),
    },
    gas: viscous('sutherland'),
    domain: { min: all(0), max: all(1) },
    mesh: { cells: all(3), refine: [{ min: all(0), max: all(0.3), size: 0.2 }] },
    method: { order: 2 },
  };
  expect(await productError(written, wasmBackend)).toBeLessThan(1e-6);
  expect(Math.max(...(await assemblyErrors(written, { backend: 'wasm' })))).toBeLessThan(1e-6);
});
