import { expect, test } from 'vitest';
import { adequacyWarnings } from '../../../solver/run/adequacy.ts';
import { longTest } from '../../support/long.ts';
import { problemOf } from '../../support/solve.ts';

const cylinder = {
  bodies: [{ circle: { radius: 0.5 } }],
  flow: { mach: 0.1, reynolds: 40 },
  method: { order: 1 },
};
const cube = {
  ...cylinder,
  bodies: [{ box: { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] } }],
  flow: { mach: 0.1 },
  mesh: { wallSize: 1 },
};
const warningsOf = (written) => adequacyWarnings(problemOf(written));

test.each([
  ['a cylinder', { ...cylinder, domain: { min: [-20, -5], max: [20, 5] } }, 'block 10 %'],
  [
    'a sphere',
    { ...cylinder, dimension: 'axisymmetric', domain: { min: [-9, 0], max: [9, 2.5] } },
    'block 4 %',
  ],
  [
    'half a cube',
    { ...cube, domain: { min: [-4, 0, -2], max: [4, 2.5, 2], boundaries: { ymin: 'symmetry' } } },
    'block 5 %',
  ],
  [
    'a near inlet',
    { ...cylinder, domain: { min: [-3.5, -50], max: [50, 50] } },
    'only 3 body sizes',
  ],
  [
    'a thin layer',
    { ...cylinder, flow: { mach: 0.1, reynolds: 1e4 }, mesh: { wallSize: 0.1 } },
    'under 0.02',
  ],
])('%s is warned of', (_, written, words) => {
  expect(warningsOf(written)).toEqual([expect.stringContaining(words)]);
});

test('the default domain and the coarsest default mesh give no warning', () => {
  expect(
    warningsOf({ ...cylinder, flow: { mach: 0.1, reynolds: 500 }, mesh: { resolution: 'coarse' } }),
  ).toEqual([]);
});

longTest(
  'a 3D body at a Reynolds number that no mesh here can resolve gets one that fits, and is told so',
  () => {
    const problem = problemOf({ bodies: cube.bodies, flow: { speed: 30 } });
    expect(problem.coarsening).toBeGreaterThan(50);
    expect(adequacyWarnings(problem)).toEqual([expect.stringContaining('cannot resolve')]);
  },
);

test('wall cells that would be far too many are refused before they are sought', () => {
  expect(() => problemOf({ ...cube, mesh: { wallSize: 1e-5 } })).toThrow('more than 400000 cells');
});
