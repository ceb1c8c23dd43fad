import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { parseCase, probeRun, readCase, readHistory, runCase } from '../../../solver/index.ts';
import { standardAtmosphere } from '../../../solver/case/atmosphere.ts';
import { longTest } from '../../support/long.ts';
import { BODIES } from '../../support/shapes.ts';

const folder = mkdtempSync(join(tmpdir(), 'cutwater-runs-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (name, written) =>
  runCase(parseCase(JSON.stringify({ mesh: { resolution: 'coarse' }, ...written })), {
    out: join(folder, name),
  });
const cylinder = (flow, more) => ({ bodies: [BODIES.cylinder], flow, ...more });
const near = (value, share) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share);

test.each([
  [0, 288.15, 101_325],
  [11_000, 216.65, 22_632.1],
  [20_000, 216.65, 5474.89],
  [47_000, 270.65, 110.906],
  [71_000, 214.65, 3.95642],
])('the standard atmosphere at %i m', (altitude, temperature, pressure) => {
  expect(standardAtmosphere(altitude)).toEqual({
    temperature: near(temperature, 1e-9),
    pressure: near(pressure, 1e-4),
  });
});

describe('a case in SI', () => {
  // At sea level: 1.225 kg/m³, 340.294 m/s and 1.7894e-5 Pa s.
  const wire = (speed) => ({
    bodies: [{ circle: { radius: (20 * 1.7894e-5) / (1.225 * speed) } }],
    flow: { speed },
  });

  test('has the coefficients of its Mach and Reynolds numbers, and newtons', async () => {
    const ratios = await run('ratios', cylinder({ mach: 0.1, reynolds: 40 }));
    const si = await run('si', wire(34.0294));
    const [diameter, dynamic] = [si.reference.length, 0.5 * 1.225 * 34.0294 ** 2];
    expect(si.flow).toMatchObject({ mach: near(0.1, 1e-5), reynolds: near(40, 1e-4) });
    expect(si.forces.cd).toBeCloseTo(ratios.forces.cd, 3);
    expect(si.forces.drag).toEqual(near(si.forces.cd * dynamic * diameter, 1e-4));
    expect(si.forces.bodies[0].drag).toBe(si.forces.drag);
    expect(ratios.forces.drag).toBeUndefined();

    const [[inRatios], [inSi]] = [
      probeRun(join(folder, 'ratios'), [[0.1, 0.7]]),
      probeRun(join(folder, 'si'), [[0.1 * diameter, 0.7 * diameter]]),
    ];
    expect(inSi).toMatchObject({
      density: near(1.225 * inRatios.density, 1e-4),
      pressure: near(101_325 * inRatios.pressure, 1e-4),
      temperature: near(288.15 * inRatios.temperature, 1e-4),
      velocity: inRatios.velocity.map((u) => expect.closeTo(34.0294 * u, 1)),
      vorticity: near((34.0294 / diameter) * inRatios.vorticity, 1e-2),
      mach: near(inRatios.mach, 1e-3),
    });
  });

  test('may be slower than the least Mach number', async () => {
    const { status, forces, reference } = await run('slow', wire(0.02));
    const [nose] = probeRun(join(folder, 'slow'), [[-0.51 * reference.length, 0]]);
    expect([status, forces.cd]).toEqual(['converged', near(1.5, 0.02)]);
    expect(nose.pressure - 101_325).toEqual(near(nose.cp * 0.5 * 1.225 * 0.02 ** 2, 1e-3));
  });

  test('counts seconds, and takes its initial state in SI', async () => {
    const summary = await run('seconds', {
      flow: { speed: 50, pressure: 8e4, temperature: 250 },
      equations: 'euler',
      initial: { density: '1.2 + 0.1 * sin(2 * pi * x)', velocity: [25], pressure: 9e4 },
      domain: { min: [0], max: [1], boundaries: { xmin: 'periodic' } },
      mesh: { cells: [16] },
      solve: { endTime: 0.01 },
    });
    expect([summary.time, readHistory(join(folder, 'seconds')).at(-1).time]).toEqual([0.01, 0.01]);
    expect(probeRun(join(folder, 'seconds'), [[0.5]])[0]).toMatchObject({
      density: near(1.3, 1e-4),
      pressure: near(9e4, 1e-6),
      velocity: [near(25, 1e-6)],
    });
  });
});

describe('a start from another run', () => {
  const flow = { mach: 0.1, reynolds: 30 };
  const initial = { from: join(folder, 'first') };

  test('reaches the same answer in fewer steps, on another mesh and degree', async () => {
    const first = await run('first', cylinder(flow));
    expect((await run('same', cylinder(flow, { initial }))).steps).toBeLessThan(2);
    const finer = { method: { order: 2 }, mesh: { resolution: 'medium' } };
    const [cold, warm] = [
      await run('cold', cylinder(flow, finer)),
      await run('warm', cylinder(flow, { ...finer, initial })),
    ];
    expect(warm.forces.cd).toBeCloseTo(cold.forces.cd, 5);
    expect(warm.steps).toBeLessThan(cold.steps);
    expect(readHistory(join(folder, 'warm'))[0].cd).toEqual(near(first.forces.cd, 0.1));
  });

  longTest(
    'bears another body and Mach number, and leaves a folder that stands alone',
    async () => {
      const other = { bodies: [BODIES.ellipse], flow: { mach: 0.3, reynolds: 20 } };
      const [cold, warm] = [await run('cold', other), await run('warm', { ...other, initial })];
      expect(warm.forces.cd).toBeCloseTo(cold.forces.cd, 5);
      const out = join(folder, 'warm');
      expect((await runCase(readCase(join(out, 'case.yaml')), { out })).forces).toEqual(
        warm.forces,
      );
      expect(existsSync(join(out, 'start.bin'))).toBe(true);
    },
  );

  test.each([
    [
      cylinder(flow, { initial: { from: join(folder, 'nowhere') } }),
      /initial.from: .*no such run folder/,
    ],
    [cylinder(flow, { initial: { from: folder } }), /initial.from: .*has no solution.bin/],
    [{ flow, initial, domain: { min: [0], max: [1] } }, /that run is 2D, and this case is 1D/],
  ])('is refused where it cannot work %#', async (written, message) => {
    await expect(run('refused', written)).rejects.toThrow(message);
  });
});

longTest('a steady run warns of shedding above its onset at Re 47, and not below', async () => {
  const steady = (reynolds) => run('onset', cylinder({ mach: 0.1, reynolds }, { mesh: {} }));
  const [below, above] = [await steady(44), await steady(52)];
  expect([below.shedding, below.warnings]).toEqual([undefined, []]);
  expect(above.shedding.strouhal).toBeCloseTo(0.117, 2);
  expect(above.warnings.join()).toMatch(/may not be what nature does.*solve.mode: unsteady/);
});

longTest('an unsteady run with no end time stops once its means are sure', async () => {
  const { status, time, forces, uncertainty, averaging } = await run(
    'settling',
    cylinder({ mach: 0.1, reynolds: 20 }, { solve: { mode: 'unsteady' } }),
  );
  expect([status, forces.cd]).toEqual(['finished', near(2.01, 0.02)]);
  expect(time).toBeLessThan(300);
  expect(averaging.to).toBe(time);
  expect(uncertainty.cd).toBeLessThan(1e-3 * forces.cd);
});
