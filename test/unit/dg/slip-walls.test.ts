import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { parseCase } from '../../../solver/case/parse.ts';
import { discretise } from '../../../solver/dg/discretisation.ts';
import { Operator } from '../../../solver/dg/operator.ts';
import { runCase } from '../../../solver/index.ts';
import { wasmBackend } from '../../../solver/kernels/backend.ts';
import { norm, total } from '../../../solver/numerics/arrays.ts';
import { conditionOf } from '../../../solver/physics/boundary/index.ts';
import { conserved } from '../../../solver/physics/gas.ts';
import { wallPressureLaws } from '../../../solver/physics/riemann/wall-pressure.ts';
import { wavesBetween } from '../../../solver/physics/riemann/waves.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { kuttaEdges } from '../../../solver/run/separation.ts';
import { massOf } from '../../support/invariants.ts';
import { productError, unevenCase } from '../../support/jacobian.ts';
import { longRows, longTest } from '../../support/long.ts';
import { PAPER_RING, paperCylinder } from '../../support/slip-cylinder.ts';
import { explicitProblemOf, largestDifference, problemOf, takeSteps } from '../../support/solve.ts';
import { example } from '../../validation/runs.ts';

const folder = mkdtempSync(join(tmpdir(), 'cutwater-walls-'));
afterAll(() => rmSync(folder, { recursive: true }));

const taylor = { order: 1, quadrature: 'taylor', wallPressure: 'riemann' };
const wasm = { backend: 'wasm' };

test.each([-9, -2, -0.1, 0, 0.3, 6])('the exact wall pressure at speed %d', (speed) => {
  const gas = { gamma: 1.4, gasConstant: 1 };
  const [inside, mirror] = [speed, -speed].map((u) =>
    conserved(gas, { density: 1.2, velocity: [u], pressure: 0.9 }),
  );
  const contact = wavesBetween(gas, inside, mirror)[1].head.flux;
  const flux = conditionOf('slip', wallPressureLaws.riemann).flux({ gas, inside, normal: [1] });
  expect(largestDifference(flux, contact)).toBeLessThan(1e-9);
});

describe('Taylor quadrature', () => {
  async function rateOf(problem) {
    const operator = await Operator.create(problem, wasmBackend, 1);
    const rate = new Float64Array(operator.size);
    operator.load(initialSolution(problem));
    operator.evaluate(rate);
    await operator.close();
    return rate;
  }

  /** Between the rates of the two quadratures, for a wave of this size in a stream. */
  async function gap(size, degree = 1) {
    const [gauss, linearised] = await Promise.all(
      ['gauss', 'taylor'].map((quadrature) => {
        const problem = problemOf({
          initial: {
            velocity: [`0.4 + ${size} * sin(2 * x + y)`, `0.2 + ${size} * cos(x - 2 * y)`],
          },
          domain: { min: [0, 0], max: [1, 1] },
          mesh: { cells: [4, 4], refine: [{ min: [0, 0], max: [0.2, 0.2], size: 0.15 }] },
          method: { ...taylor, quadrature },
        });
        const { mesh } = problem.discretisation;
        const degrees = mesh.elements.map(() => degree);
        return rateOf({ ...problem, discretisation: discretise(mesh, 'total', degrees, true) });
      }),
    );
    return norm(gauss.map((value, i) => value - linearised[i]));
  }

  test('differs from Gauss by the square of a disturbance', async () => {
    expect((await gap(0.02)) / (await gap(0.01))).toBeCloseTo(4, 0);
  });

  test('leaves elements of a higher degree to Gauss', async () => {
    expect(await gap(0.1, 2)).toBeLessThan(1e-11);
  });

  test.each([
    { wall: 'slip', method: taylor },
    ...longRows(
      { wall: 'slip', speed: 2, method: { ...taylor, flux: 'roe' } },
      { sides: 'closed', gas: { mu: 0.05 }, method: { ...taylor, flux: 'lax-friedrichs' } },
    ),
  ])('has exact products with its Jacobian: %j', async (options) => {
    expect(await productError(unevenCase(options), wasmBackend)).toBeLessThan(1e-6);
  });

  test('keeps rest and mass on cut cells, whatever the threads', async () => {
    const sealed = (initial) =>
      explicitProblemOf({
        ...unevenCase({ wall: 'slip', method: taylor }),
        initial,
        domain: { min: [-1, -1], max: [1, 1], boundaries: { xmin: 'periodic', ymin: 'periodic' } },
        solve: { endTime: 1 },
      });
    const rest = await takeSteps(sealed({}), 30, wasm);
    expect(largestDifference(rest.before, rest.after)).toBeLessThan(1e-12);
    const pulse = sealed({ pressure: '1 + 0.2 * sin(pi * x + 1) * cos(pi * y)' });
    const { before, after } = await takeSteps(pulse, 30, wasm);
    expect(massOf(pulse, after) / massOf(pulse, before)).toBeCloseTo(1, 12);
    expect((await takeSteps(pulse, 30, { ...wasm, threads: 2 })).after).toEqual(after);
  });

  test.each([
    [{ quadrature: 'taylor' }, /method.quadrature.*method.order: 1/s],
    [{ ...taylor, order: 2 }, /method.quadrature.*method.order: 1/s],
    [{ ...taylor, enrichment: 'step' }, /method.quadrature.*enrichment/s],
  ])('is refused with %j', (method, message) => {
    expect(() => parseCase(JSON.stringify(unevenCase({ method })))).toThrow(message);
  });
});

test('a fitted wall is a polygon if straight, and all but a circle if curved', () => {
  const ring = { ...PAPER_RING, around: 16, outward: 4 };
  const [straight, curved] = ['straight', 'curved'].map((wallGeometry) => {
    const written = paperCylinder(join(folder, 'ring.msh'), { wallGeometry }, ring);
    const volumes = problemOf(written).discretisation.elements.map(({ volume }) => volume);
    return total(volumes) / (ring.outerRadius ** 2 - 1);
  });
  expect(straight).toBeCloseTo(8 * Math.sin(Math.PI / 8), 12);
  // Archimedes: a parabola's segment is 4/3 of the triangle in it.
  expect(curved).toBeCloseTo(straight + (4 / 3) * (16 * Math.sin(Math.PI / 16) - straight), 12);
});

test('the end of a body outside the domain is no trailing edge', () => {
  expect(kuttaEdges(problemOf(example('bump', ['method.order=1'])))).toEqual([]);
});

test('a run reports its peak loss of total pressure, and the loss along the wall', async () => {
  const out = join(folder, 'bump');
  const settings = ['method.order=1', 'method.shocks=none', 'outputs.error=never'];
  const summary = await runCase(example('bump', settings), { out, threads: 1, ...wasm });
  const [heading, ...rows] = readFileSync(join(out, 'surface.csv'), 'utf8').trim().split('\n');
  const losses = rows.map((row) => Number(row.split(',').at(-1)));
  expect(heading).toMatch(/,totalPressureLoss$/);
  expect(Math.max(...losses)).toBeGreaterThan(1e-3);
  expect(summary.maxTotalPressureLoss).toBeCloseTo(Math.max(...losses), 8);
});

longTest('Newton converges where waves turn round along faces', { timeout: 300_000 }, async () => {
  const ring = { ...PAPER_RING, around: 32, outward: 48 };
  const method = { ...taylor, wallGeometry: 'straight' };
  const written = paperCylinder(join(folder, 'ring.msh'), method, ring);
  const summary = await runCase(parseCase(JSON.stringify(written)), { out: join(folder, 'ring') });
  expect(summary.status).toBe('converged');
});
