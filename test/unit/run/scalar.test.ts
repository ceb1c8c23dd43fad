import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exportRun, parseCase, probeRun, resumeRun, runCase } from '../../../solver/index.ts';
import { caseWarnings } from '../../../solver/run/warnings.ts';
import { assemblyErrors } from '../../support/jacobian.ts';
import { longRows, longTest } from '../../support/long.ts';
import { betweenCircles, scalarProblem, solveScalar } from '../../support/scalars.ts';

const LINE = 'domain: { min: [0], max: [1] }\n';
const FLOW = `${LINE}flow: { mach: 0.2 }\n`;
const SCALAR = `${LINE}scalar: { diffusivity: 1 }\n`;
const unitBox = (dimension, boundaries) => ({
  min: new Array(dimension).fill(0),
  max: new Array(dimension).fill(1),
  boundaries,
});

test.for([
  [SCALAR, 'flow.mach=0.2', /flow: applies only to a flow.*scalar.velocity/],
  [SCALAR, 'gas.gamma=1.4', /gas: applies only to a flow/],
  [SCALAR, 'initial.pressure=1', /initial.pressure: .*initial.value/],
  [SCALAR, 'solve.accuracy.cd=0.01', /solve.accuracy: applies only to a flow/],
  [SCALAR, 'mesh.adapt.rounds=1', /mesh.adapt: applies only to a flow/],
  [SCALAR, 'domain.boundaries.xmin=slip', /xmin.type: slip applies only to a flow/],
  [SCALAR, 'domain.boundaries.xmin={type: outflow, value: 1}', /value: does not apply/],
  [SCALAR, 'scalar.diffusivity=0', /must be greater than 0 where there is no scalar.velocity/],
  [SCALAR, 'scalar.velocity=[1, 2]', /must have 1 entry/],
  [SCALAR, 'scalar.exact=x * t', /t only in an unsteady run/],
  [SCALAR, 'scalar.source=t', /unknown name "t"/],
  [`${SCALAR}equations: euler\n`, 'flow.mach=0.2', /scalar: applies only to equations: adv/],
  [FLOW, 'initial.value=1', /initial.value: applies only to equations: adv/],
  [FLOW, 'domain.boundaries.xmin=dirichlet', /dirichlet applies only to equations: adv/],
])('a key that means nothing is refused: %s %s', ([text, setting, message]) => {
  expect(() => parseCase(text, { overrides: [setting] })).toThrow(message);
});

test('a velocity that enters where no value is given is warned of', () => {
  const written = { domain: unitBox(1, { xmin: 'neumann' }), scalar: { velocity: [1] } };
  expect(caseWarnings(scalarProblem(written))).toEqual([expect.stringMatching(/enters at \(0\)/)]);
  expect(caseWarnings(scalarProblem({ ...written, scalar: { velocity: [-1] } }))).toEqual([]);
});

test('an immersed case is solved, conserves, and is probed, exported and run again from its folder', async () => {
  const out = mkdtempSync(join(tmpdir(), 'cutwater-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const written = betweenCircles({ order: 3, cells: 8, wall: 'neumann', isCarried: true });
  // With a source of 1, what leaves through the walls is the area between them.
  const plain = { ...written, scalar: { ...written.scalar, source: 1 } };
  expect((await solveScalar(plain)).wallFlux).toBeCloseTo(Math.PI * (0.93 ** 2 - 0.37 ** 2), 5);

  const text = JSON.stringify({ ...written, solve: { maxSteps: 1 } });
  expect((await runCase(parseCase(text), { out, threads: 1 })).status).toBe('not-converged');
  const summary = await resumeRun(out, { set: ['solve.maxSteps=9'], threads: 1 });
  expect(summary).toMatchObject({ status: 'converged', warnings: [] });
  expect(summary.scalar.l2Error).toBeLessThan(6e-4);
  const [x, y] = [-0.6, 0.2];
  expect(
    probeRun(out, [
      [x, y],
      [0.1, 0],
    ]),
  ).toEqual([
    {
      scalar: expect.closeTo(Math.sin(2 * x + 0.3) * Math.cos(3 * y - 0.2), 2),
      gradient: [
        expect.closeTo(2 * Math.cos(2 * x + 0.3) * Math.cos(3 * y - 0.2), 1),
        expect.closeTo(-3 * Math.sin(2 * x + 0.3) * Math.sin(3 * y - 0.2), 1),
      ],
    },
    null,
  ]);
  exportRun(out);
  const read = (name) => readFileSync(join(out, name), 'utf8');
  expect(read('export/surface.csv')).toMatch(/^body,x,y,nx,ny,area,scalar,wallFlux\n/);
  expect(read('case.yaml')).not.toMatch(/gas|flux:|shocks|reference/);
});

test('the assembled blocks are the Jacobian, with a velocity that varies', async () => {
  const written = betweenCircles({ order: 3, cells: 8, wall: 'neumann', isCarried: true });
  expect(Math.max(...(await assemblyErrors(written, {})))).toBeLessThan(1e-6);
});

test.for(['ssprk53', 'esdirk', ...longRows('rk4', 'bdf2')])(
  'a wave is carried and damped by %s',
  async (scheme) => {
    const { status, l2Error, mean } = await solveScalar({
      domain: unitBox(1, { xmin: 'periodic' }),
      initial: { value: '300 + sin(2 * pi * x)' },
      scalar: {
        velocity: [1],
        diffusivity: 0.02,
        exact: '300 + exp(-0.08 * pi^2 * t) * sin(2 * pi * (x - t))',
      },
      mesh: { cells: [16] },
      solve: { endTime: 0.3, scheme },
    });
    expect(status).toBe('finished');
    expect(l2Error).toBeLessThan(scheme === 'bdf2' ? 1e-3 : 5e-5);
    expect(mean).toBeCloseTo(300, 5);
  },
);

test('an unstable march is not passed off as finished', async () => {
  const { status } = await solveScalar({
    domain: unitBox(1, { xmin: 'periodic' }),
    initial: { value: 'sin(2 * pi * x)' },
    scalar: { velocity: [1], diffusivity: 0.02 },
    mesh: { cells: [16] },
    solve: { maxSteps: 60, mode: 'unsteady', cfl: 3 },
  });
  expect(status).toBe('diverged');
});

test('where nothing holds the level, the mean stays, and sources must balance', async () => {
  const insulated = (source) =>
    solveScalar({
      domain: unitBox(1, { xmin: 'neumann', xmax: { type: 'neumann', value: 2 } }),
      initial: { value: 5 },
      scalar: { diffusivity: 3, source, exact: 'x^2 + 5 - 1 / 3' },
      mesh: { cells: [4] },
    });
  const balanced = await insulated(-6);
  expect(balanced.status).toBe('converged');
  expect(balanced.l2Error).toBeLessThan(1e-9);
  expect(await insulated(-5)).toMatchObject({
    status: 'not-converged',
    warnings: [expect.stringMatching(/add 1 in a unit of time/)],
  });
});

const QUADRATIC = '1 + x^2 + y^2 + z^2';
const held = { type: 'dirichlet', value: QUADRATIC };
const sloped = { type: 'neumann', value: '2 * (x * nx + y * ny + z * nz)' };

longTest.for([
  ['3D', 3, { bodies: [{ sphere: { radius: 0.3, center: [0.5, 0.5, 0.5] }, wall: sloped }] }],
  ['tetrahedra', 3, { mesh: { type: 'unstructured', cells: [2, 2, 2] } }],
  ['triangles', 2, { mesh: { type: 'unstructured', cells: [4, 4] } }],
  ['axisymmetric', 2, { dimension: 'axisymmetric' }],
  ['BR1', 2, { method: { order: 2, viscous: 'br1', space: 'tensor' } }],
  ['explicit steps', 2, { solve: { scheme: 'ssprk53' } }],
])('a quadratic is kept: %s', async ([name, dimension, more]) => {
  const laplacian = name === 'axisymmetric' ? 6 : 2 * dimension;
  const { status, l2Error } = await solveScalar({
    domain: unitBox(dimension, {
      xmin: held,
      xmax: sloped,
      ymax: held,
      ...(dimension === 3 && { zmax: sloped, zmin: 'symmetry' }),
      ymin: 'symmetry',
    }),
    scalar: {
      velocity: ['1 + y', 0, 0].slice(0, dimension),
      diffusivity: 0.5,
      source: `2 * x * (1 + y) - ${0.5 * laplacian}`,
      exact: QUADRATIC,
    },
    mesh: { cells: new Array(dimension).fill(4) },
    method: { order: 2 },
    ...more,
  });
  expect(status).toBe('converged');
  expect(l2Error).toBeLessThan(name === '3D' ? 1e-4 : 1e-7);
});
