import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportRun, meshCase, readCase } from '../../../solver/index.ts';
import { runKeeper } from './kept-runs.ts';
import { integralsOf, python } from './vtk-reader.ts';

const keep = runKeeper();

describe.runIf(python)('VTK reads', () => {
  test.for([
    [
      '1D',
      { domain: { min: [0], max: [2] }, initial: { density: '1 + x' }, mesh: { cells: [4] } },
      2,
    ],
    [
      '3D',
      {
        domain: { min: [0, 0, 0], max: [2, 1, 3] },
        initial: { density: '1 + x' },
        mesh: { cells: [2, 2, 2] },
      },
      6,
    ],
    [
      '2D, cut',
      {
        bodies: [{ circle: { radius: 0.5 } }, { circle: { radius: 0.01, center: [0.8, 0.8] } }],
        domain: { min: [-1, -1], max: [1, 1] },
        initial: { density: '2 + x' },
        mesh: { cells: [8, 8] },
      },
      4 - Math.PI / 4 - 1e-4 * Math.PI,
    ],
  ])('each volume of a %s run, and finds its size and mass', async ([, written, size]) => {
    const out = await keep(written);
    meshCase(readCase(join(out, 'case.yaml')), out, 1);
    exportRun(out, { out, only: ['volume', 'series'], detail: 2 });
    const names = ['mesh.vtu', 'volume.pvd', 'solution.vtu', 'volume.vtu'];
    const [mesh, series, ...flows] = integralsOf(names.map((name) => join(out, name)));
    expect(mesh.size / size).toBeCloseTo(1, 3);
    expect(series.map(({ time }) => time)).toEqual([0]);
    expect(Object.keys(flows[0]).sort().join()).toBe(
      'density,element,mach,pressure,qCriterion,schlieren,size,temperature,velocity,vorticity',
    );
    for (const { density, schlieren, velocity } of [...flows, ...series]) {
      expect(velocity).toHaveLength(3);
      // The density has a mean of 2 and a slope of 1.
      expect(density[0] / size / 2).toBeCloseTo(1, 3);
      expect(schlieren[0] / size).toBeCloseTo(1, 3);
    }
  });

  test('what is cut from a 2D run round a body with slanting walls', async () => {
    const out = await keep({
      bodies: [
        {
          polygon: [
            [-0.4, 0],
            [0, -0.3],
            [0.4, 0],
            [0, 0.3],
          ],
        },
      ],
      flow: { mach: 0.2 },
      initial: { velocity: ['-y', 'x'], pressure: 0.9 },
      domain: { min: [-1, -1], max: [1, 1] },
      mesh: { cells: [5, 5] },
    });
    const isoSurfaces = [{ quantity: 'speed', level: 0.8 }];
    const slices = [{ axis: 1, position: 0.15 }];
    exportRun(out, { out, slices, isoSurfaces, seeds: [[0.7, 0]] });
    const names = ['volume.vtu', 'wall.vtp', 'slice-1.vtp', 'iso-1.vtp', 'streamlines.vtp'];
    const [volume, wall, slice, iso, line] = integralsOf(names.map((name) => join(out, name)));
    const exact = [4 - 0.24, 2, 2 - 0.4];
    expect([volume, wall, slice].map(({ size }) => size)).toEqual(
      exact.map((x) => expect.closeTo(x, 5)),
    );
    expect(volume.vorticity[0] / volume.size).toBeCloseTo(2, 5);
    expect(wall.pressure[0] / wall.size).toBeCloseTo(0.9, 5);
    expect(slice.velocity[0] / slice.size).toBeCloseTo(-0.15, 5);
    expect([iso.size / 0.8, line.size / 0.7]).toEqual(
      [2, 2].map((x) => expect.closeTo(x * Math.PI, 1)),
    );
    // Along the circle of speed 0.8, the total pressure is that of its own Mach number.
    const total = (pressure, mach) => pressure * (1 + 0.2 * mach ** 2) ** 3.5;
    const loss = 1 - total(0.9, (0.2 * 0.8) / Math.sqrt(0.9)) / total(1, 0.2);
    expect(iso.totalPressureLoss[0] / iso.size).toBeCloseTo(loss, 4);
  });

  test('a series in which each time has its own flow', async () => {
    const out = await keep({
      domain: { min: [0], max: [1], boundaries: { xmin: 'slip', xmax: 'slip' } },
      initial: { velocity: ['0.001 * sin(pi * x)'], pressure: 1 / 1.4 },
      mesh: { cells: [8] },
      solve: { endTime: 1 },
      outputs: { snapshots: 4 },
    });
    exportRun(out, { out, detail: 8 });
    const [series] = integralsOf([join(out, 'volume.pvd')]);
    const times = series.map(({ time }) => time);
    expect(times.length).toBeGreaterThanOrEqual(4);
    expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
    expect(times.at(-1)).toBeCloseTo(1, 9);
    // A standing sound wave, whose period is 2.
    for (const { time, velocity } of series)
      expect((velocity[0] / 0.001) * (Math.PI / 2)).toBeCloseTo(Math.cos(Math.PI * time), 2);

    const [{ path }] = exportRun(out, { time: times[1] + 0.01, only: ['volume'], detail: 8 }).files;
    expect(integralsOf([path])[0].velocity).toEqual(series[1].velocity);
  });
});
