import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { volumeRule } from '../../../solver/dg/discretisation.ts';
import { openRun, parseCase, runCase } from '../../../solver/index.ts';
import { faceStates } from '../../../solver/march/face-states.ts';
import { best, range } from '../../../solver/numerics/arrays.ts';
import { distance } from '../../../solver/numerics/space.ts';
import { fieldOf } from '../../../solver/post/field.ts';
import { flowAt } from '../../../solver/post/quantities.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { planOf, sceneOf } from '../../../solver/run/plan.ts';
import { resumeRun } from '../../../solver/run/resume.ts';
import { massOf } from '../../support/invariants.ts';
import { assemblyErrors, unevenCase } from '../../support/jacobian.ts';
import {
  billigStandOff,
  pitotPressure,
  standOffOf,
  wedgePressure,
} from '../../support/shock-theory.ts';
import { longTest } from '../../support/long.ts';
import { largestDifference, problemOf, takeSteps } from '../../support/solve.ts';

const scratch = mkdtempSync(join(tmpdir(), 'cutwater-shocks-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const caseOf = (written) => parseCase(JSON.stringify(written));
const options = { threads: 1, backend: 'wasm' };
const run = (name, written) => runCase(caseOf(written), { out: join(scratch, name), ...options });
const cylinder = [{ circle: { radius: 0.5 } }];

describe('the defaults', () => {
  const resolved = (written) => planOf(sceneOf(caseOf(written))).resolved;
  const tube = { domain: { min: [0], max: [1] }, solve: { endTime: 0.1 } };

  test.each([
    ['a slow stream', { bodies: cylinder, flow: { mach: 0.1, reynolds: 40 } }, 'none', 'hllc', 3],
    ['sound', { ...tube, initial: { pressure: '1 + 0.01 * sin(6 * x)' } }, 'none', 'hllc', 3],
    [
      'a shock tube',
      { ...tube, initial: { pressure: 'x < 0.5 ? 1 : 0.1' } },
      'viscosity',
      'hllc',
      3,
    ],
    ['a piston', { ...tube, initial: { velocity: ['x < 0.5 ? 1 : 0'] } }, 'viscosity', 'hllc', 3],
    ['a transonic stream', { bodies: cylinder, flow: { mach: 0.8 } }, 'viscosity', 'hllc', 2],
    [
      'a supersonic stream in SI',
      { bodies: cylinder, flow: { speed: 900, altitude: 60_000 } },
      'viscosity',
      'hll',
      2,
    ],
  ])('suit %s', (_, written, shocks, flux, order) => {
    expect(resolved(written).method).toMatchObject({ shocks, flux, order });
  });

  test('put the far field of a supersonic stream near, and small cells in the shock layer', () => {
    const { domain, mesh } = resolved({ bodies: cylinder, flow: { mach: 10 } });
    const { background } = planOf(sceneOf(caseOf({ bodies: cylinder, flow: { mach: 10 } })));
    const standOff = 0.5 * billigStandOff.cylinder(10);
    const atShock = background
      .leaves()
      .find(
        ({ min, max }) => min[0] <= -0.5 - standOff && max[0] > -0.5 - standOff && min[1] === 0,
      );
    expect(domain.max[0]).toBeLessThan(10);
    expect(atShock.max[0] - atShock.min[0]).toBeLessThanOrEqual(
      Math.min(mesh.wallSize, standOff / 5),
    );
  });

  test('keep cells small all along a supersonic duct, but not above a half model', () => {
    const largest = (ymax) => {
      const domain = { min: [-2, 0], max: [8, 2], boundaries: { ymin: 'symmetry', ymax } };
      const scene = sceneOf(caseOf({ bodies: cylinder, flow: { mach: 2 }, domain }));
      return Math.max(
        ...planOf(scene)
          .background.leaves()
          .map(({ min, max }) => max[1] - min[1]),
      );
    };
    expect(largest('slip')).toBeLessThan(2 / 16);
    expect(largest('farfield')).toBeGreaterThanOrEqual(2 / 8);
  });

  test('start with shocked gas ahead of a blunt nose, and with none on a wedge', () => {
    const pressureAt = (bodies, point) => {
      const problem = problemOf({
        bodies,
        flow: { mach: 6, alpha: 90 },
        mesh: { wallSize: 0.1, resolution: 'coarse' },
        method: { order: 1 },
      });
      const field = fieldOf(problem.discretisation, initialSolution(problem), problem.gas);
      const [here, far] = [point, [-2, -2]].map((place) => {
        const e = best(
          problem.discretisation.elements.keys(),
          (i) => -distance(problem.discretisation.elements[i].space.frame.origin, place),
        );
        return flowAt(field, e, place).pressure;
      });
      return here / far;
    };
    expect(pressureAt(cylinder, [0, -0.65]) / pitotPressure(6)).toBeCloseTo(0.9, 1);
    expect(pressureAt(cylinder, [0, -0.85])).toBeCloseTo(1, 9);
    expect(pressureAt(cylinder, [0, 0.6])).toBeCloseTo(1, 9);
    const wedge = [
      {
        polygon: [
          [0, 0],
          [0.3, 1],
          [-0.3, 1],
        ],
      },
    ];
    expect(pressureAt(wedge, [0.2, 0.5])).toBeCloseTo(1, 9);
  });

  test('refuse a limiter with an implicit scheme', () => {
    const written = { bodies: cylinder, flow: { mach: 3 }, method: { shocks: 'limiter' } };
    expect(resolved(written).solve.scheme).toBe('ssprk53');
    expect(() => resolved({ ...written, solve: { scheme: 'newton' } })).toThrow(
      /method\.shocks.*explicit/,
    );
  });
});

describe('a blast of 1e4 in a closed box with a body', () => {
  const blast = (dimension, mesh, method) =>
    problemOf({
      bodies: [
        {
          [dimension === 3 ? 'sphere' : 'circle']: {
            radius: 0.3,
            center: [0.22, 0.03, 0.05].slice(0, dimension),
          },
        },
      ],
      initial: { pressure: 'x + 0.2 * y < -0.25 ? 1000 : 0.1' },
      domain: {
        min: range(dimension).map(() => -1),
        max: range(dimension).map(() => 1),
        boundaries: Object.fromEntries(
          ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax']
            .slice(0, 2 * dimension)
            .map((side) => [side, 'slip']),
        ),
      },
      mesh: { cells: range(dimension).map(() => (dimension === 3 ? 5 : 10)), ...mesh },
      method: { shocks: 'auto', ...method },
      solve: { endTime: 1 },
    });

  test.each([
    [
      'tensor and hanging cells',
      2,
      { refine: [{ min: [-1, -1], max: [0, 0], size: 0.1 }] },
      { order: 2 },
    ],
    ['triangles, by modal decay', 2, { type: 'unstructured' }, { order: 2, sensor: 'modal' }],
    ['3D cells', 3, {}, { order: 1 }],
  ])('stays positive and keeps its mass on %s', async (_, dimension, mesh, method) => {
    const problem = blast(dimension, mesh, method);
    const { before, after } = await takeSteps(problem, 120, options);
    expect(massOf(problem, after) / massOf(problem, before)).toBeCloseTo(1, 12);
    const field = fieldOf(problem.discretisation, after, problem.gas);
    let [least, most, next] = [Infinity, 0, 0];
    problem.discretisation.elements.forEach((element, e) => {
      const modes = after.subarray(next, (next += element.template.basis.length * (dimension + 2)));
      for (const { density, pressure } of volumeRule(element).points.map((point) =>
        flowAt(field, e, point),
      ))
        [least, most] = [Math.min(least, density, pressure), Math.max(most, density)];
      for (const [density, ...rest] of element.template.kind === 'tensor'
        ? []
        : faceStates(element.template, modes))
        least = Math.min(least, density, rest.pop() - Math.hypot(...rest) ** 2 / (2 * density));
    });
    expect(least).toBeGreaterThan(0);
    expect(most).toBeGreaterThan(1.5);
  });
});

test.each([
  ['dilatation', 2, 16],
  ['modal', 4, 36],
])(
  'the %s sensor leaves a vortex as it is at degree %i on %i cells',
  async (sensor, order, cells) => {
    const swirl = '0.8 * exp((1 - x^2 - y^2) / 2)';
    const temperature = `(1 - (${swirl})^2 / 7)`;
    const vortex = (shocks) =>
      problemOf({
        initial: {
          density: `${temperature}^2.5`,
          velocity: [`1 - y * ${swirl}`, `x * ${swirl}`],
          pressure: `${temperature}^3.5`,
        },
        domain: { min: [-5, -5], max: [5, 5], boundaries: { xmin: 'periodic', ymin: 'periodic' } },
        mesh: { cells: [cells, cells] },
        method: { order, shocks, sensor },
        solve: { endTime: 1 },
      });
    expect(vortex('auto').case.method.shocks).toBe('viscosity');
    const [plain, ready] = [
      await takeSteps(vortex('none'), 3, options),
      await takeSteps(vortex('auto'), 3, options),
    ];
    expect(largestDifference(ready.after, plain.after)).toBe(0);
  },
);

test('the assembled Jacobian has the viscosity that the kernels have', async () => {
  const written = unevenCase({ speed: 2, method: { shocks: 'viscosity' } });
  const errors = await assemblyErrors(written, options, ({ operator: { viscosity } }) => {
    viscosity.values.forEach((_, e) => (viscosity.values[e] = (e % 3) / 10));
    viscosity.apply();
  });
  for (const error of errors) expect(error).toBeLessThan(1e-5);
});

describe('steady flow', () => {
  const nose = {
    bodies: cylinder,
    flow: { mach: 6 },
    domain: { min: [-1, 0], max: [0, 1.5], boundaries: { ymin: 'symmetry' } },
  };

  test('has a bow shock where Billig puts it, with no carbuncle, and resumes', async () => {
    const out = join(scratch, 'nose');
    expect((await run('nose', { ...nose, solve: { maxSteps: 18 } })).status).toBe('not-converged');
    const summary = await resumeRun(out, { set: ['solve.maxSteps=100'], ...options });
    expect(summary).toMatchObject({ status: 'converged', scheme: 'newton' });
    const { probe } = openRun(out);
    const along = (y) => (x) => probe([x, y]).pressure;
    expect(Math.abs(along(0)(-0.500001) / pitotPressure(6) - 1)).toBeLessThan(0.015);
    const standOffs = [0, 0.06, 0.12].map((y) => standOffOf(along(y), -0.5, 6, 0.49) / 0.5);
    expect(Math.abs(standOffs[0] / billigStandOff.cylinder(6) - 1)).toBeLessThan(0.1);
    expect(Math.abs(standOffs[0] - standOffs[2])).toBeLessThan(0.05);
  });

  longTest('keeps gas behind the hot base of a viscous hypersonic body', async () => {
    const summary = await run('base', {
      bodies: [
        {
          polygon: [
            [0, 0],
            [0.6, -0.1],
            [1, -0.04],
            [1, 0.045],
          ],
          wall: { type: 'isothermal', temperature: 6 },
        },
      ],
      flow: { mach: 5, reynolds: 1500 },
      gas: { exponent: 0.78 },
      mesh: { wallSize: 1 / 32, resolution: 'coarse' },
      solve: { maxSteps: 35 },
    });
    expect(summary.status).toBe('converged');
    expect(openRun(join(scratch, 'base')).probe([1.01, 0]).density).toBeGreaterThan(0.02);
  });

  test('finds the oblique shock of a ramp in a case with no stream', async () => {
    const summary = await run('ramp', {
      bodies: [
        {
          polygon: [
            [0.2, 0],
            [2, 1.8 * Math.tan(0.2)],
            [2, -1],
            [0.2, -1],
          ],
        },
      ],
      initial: { density: 1.4, velocity: [3, 0], pressure: 1 },
      domain: { min: [0, 0], max: [1.5, 1], boundaries: { ymin: 'slip' } },
      mesh: { cells: [30, 20] },
      method: { order: 2 },
    });
    expect(summary.status).toBe('converged');
    const { pressure } = openRun(join(scratch, 'ramp')).probe([1.3, 1.101 * Math.tan(0.2)]);
    expect(Math.abs(pressure / wedgePressure(3, 0.2) - 1)).toBeLessThan(0.01);
  });
});

test('implicit steps carry a shock at its speed', async () => {
  // Mach 2 into gas at rest whose speed of sound is 1.
  const summary = await run('implicit', {
    initial: {
      density: 'x < 0.2 ? 3.733333 : 1.4',
      velocity: ['x < 0.2 ? 1.25 : 0'],
      pressure: 'x < 0.2 ? 4.5 : 1',
    },
    domain: { min: [0], max: [1], boundaries: { xmin: 'fixed' } },
    mesh: { cells: [40] },
    method: { order: 2 },
    solve: { scheme: 'bdf2', endTime: 0.25 },
  });
  expect(summary.status).toBe('finished');
  const { probe } = openRun(join(scratch, 'implicit'));
  expect(probe([0.6]).pressure).toBeCloseTo(4.5, 1);
  expect(probe([0.77]).pressure).toBeCloseTo(1, 1);
});
