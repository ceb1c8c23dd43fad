import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseCase, runCase } from '../../../solver/index.ts';
import { integralsOf, python } from './vtk-reader.ts';

test.runIf(python).each([
  [
    '1D',
    { domain: { min: [0], max: [2] }, initial: { density: '1 + x' }, mesh: { cells: [4] } },
    4,
  ],
  [
    '3D',
    {
      domain: { min: [0, 0, 0], max: [2, 1, 3] },
      initial: { density: '1 + x' },
      mesh: { cells: [2, 2, 2] },
    },
    12,
  ],
  [
    '2D, cut',
    {
      bodies: [{ circle: { radius: 0.5 } }, { circle: { radius: 0.01, center: [0.8, 0.8] } }],
      domain: { min: [-1, -1], max: [1, 1] },
      initial: { density: '2 + x' },
      mesh: { cells: [8, 8] },
    },
    2 * (4 - Math.PI / 4) - 2.8e-4 * Math.PI,
  ],
])('VTK reads a %s solution, and finds its mass', async (_, written, mass) => {
  const out = mkdtempSync(join(tmpdir(), 'cutwater-vtu-'));
  await runCase(parseCase(JSON.stringify({ ...written, solve: { endTime: 0 } })), {
    out,
    backend: 'wasm',
    threads: 1,
  });
  const [integrals] = integralsOf([join(out, 'solution.vtu')]);
  expect(Object.keys(integrals).sort()).toEqual([
    'density',
    'mach',
    'pressure',
    'qCriterion',
    'temperature',
    'velocity',
    'vorticity',
  ]);
  expect(integrals.velocity).toHaveLength(3);
  expect(integrals.density[0] / mass).toBeCloseTo(1, 3);
});
