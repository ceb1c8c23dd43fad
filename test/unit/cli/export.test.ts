import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  exportRun,
  parseCase,
  probeRun,
  readCase,
  runCase,
  solverEntry,
} from '../../../solver/index.ts';
import { integralsOf, python } from '../io/vtk-reader.ts';

const folder = mkdtempSync(join(tmpdir(), 'cutwater-'));
afterAll(() => rmSync(folder, { recursive: true }));

const cutwater = (...args) =>
  spawnSync(process.execPath, [solverEntry, ...args], { encoding: 'utf8' });

/** Writes the run folder of a case's initial state. */
async function keep(name, input) {
  const out = join(folder, name);
  await runCase(input, { out, backend: 'wasm', threads: 1 });
  return out;
}
const caseOf = (written) =>
  parseCase(JSON.stringify({ method: { order: 2 }, solve: { endTime: 0 }, ...written }));

function readTable(path) {
  const [heading, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) =>
    Object.fromEntries(cells.map((cell, i) => [heading[i], Number(cell)])),
  );
}

describe('half a sphere in a rotating gas', () => {
  const half = {
    bodies: [{ sphere: { radius: 0.5 } }],
    domain: { min: [-1, -1, 0], max: [1, 1, 1], boundaries: { zmin: 'symmetry' } },
    mesh: { cells: [6, 6, 3] },
  };
  let out;
  beforeAll(async () => {
    out = await keep(
      'sphere',
      caseOf({ ...half, initial: { velocity: ['-y', 'x', 0], pressure: '2 + x' } }),
    );
  }, 300_000);

  test('has a surface table in three coordinates, whose pressure pushes by the volume', () => {
    const rows = readTable(join(out, 'surface.csv'));
    expect(Object.keys(rows[0]).join()).toBe(
      'body,x,y,z,nx,ny,nz,area,pressure,shear,shearx,sheary,shearz,heatFlux',
    );
    const push = rows.reduce((sum, { area, pressure, nx }) => sum + area * pressure * nx, 0);
    expect(push / (Math.PI / 12)).toBeCloseTo(1, 2);
  });

  test.runIf(python)('is exported whole, in files that VTK reads', () => {
    const cuts = ['--slice', 'z=-0.3', '--slice', '1,1,0@0.6,0.6,0', '--iso', 'speed=0.8'];
    const { status, stdout } = cutwater(
      'export',
      out,
      '--mirror',
      ...cuts,
      '--seed',
      '0.7,0,-0.2',
      '--json',
    );
    const { files, warnings } = JSON.parse(stdout);
    expect([status, warnings]).toEqual([0, []]);
    const paths = files.map(({ path }) => path).filter((path) => /\.vt[up]$/.test(path));
    // The density is 1, so that its integrals are a volume, areas and a length.
    const sizes = integralsOf([join(out, 'solution.vtu'), ...paths]).map(
      ({ density }) => density[0],
    );
    const exact = [
      4 - Math.PI / 12,
      8 - Math.PI / 6,
      4 - 0.16 * Math.PI,
      1.6 * Math.SQRT2,
      3.2 * Math.PI,
      1.4 * Math.PI,
      Math.PI,
    ];
    expect(sizes.map((size, i) => size / exact[i])).toEqual(
      exact.map(() => expect.closeTo(1, 1.5)),
    );
    for (const { x, y, z, velocityX, pressure } of readTable(join(out, 'export/slice-1.csv')))
      expect(Math.hypot(z + 0.3, velocityX + y, pressure - 2 - x)).toBeLessThan(1e-8);
  });

  test.runIf(python)('is a series of one moment, for its volume, wall and cuts', () => {
    const slices = [{ axis: 2, position: 0.3 }];
    const { files } = exportRun(out, { only: ['series'], slices, detail: 2 });
    const lists = integralsOf(
      files.map(({ path }) => path).filter((path) => path.endsWith('.pvd')),
    );
    const exact = [4 - Math.PI / 12, 4 - 0.16 * Math.PI, Math.PI / 2];
    expect(lists.map((list) => list.map(({ size }) => size))).toEqual(
      exact.map((size) => [expect.closeTo(size, 1.5)]),
    );
  });

  test('is drawn with a slice across any axis, but not beyond the domain', () => {
    const draw = (position) =>
      exportRun(out, {
        pictures: ['speed'],
        slices: [{ axis: 0, position }],
        only: [],
        size: { width: 330, height: 200 },
      });
    const { data } = PNG.sync.read(readFileSync(draw(0.9).files[0].path));
    const greens = data.filter((red, at) => at % 4 === 0 && data[at + 1] > red + 60);
    expect(greens.length).toBeGreaterThan(0.04 * 330 * 200);
    expect(() => draw(3)).toThrow(/the plane x = 3 meets no fluid/);
  });

  test('says what is empty', () => {
    const { warnings } = exportRun(out, {
      slices: [{ axis: 2, position: -0.3 }],
      isoSurfaces: [{ quantity: 'mach', level: 9 }],
      seeds: [[0, 0, 0.1]],
      detail: 1,
    });
    expect(warnings).toEqual(
      [/slice-1 .* no fluid/, /mach is nowhere 9/, /no seed/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });

  test.for([
    [['--slice', 'w=1'], /as z=0/],
    [['--slice', '0,0,0@1,1,1'], /normal is zero/],
    [['--iso', 'constructor=1'], /no "constructor"; expected one of pressure, speed/],
    [['--seed', '1,1'], /3D; give that many/],
  ])('refuses %s', ([args, message]) => {
    expect(cutwater('export', out, ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test('can start from an axisymmetric run, but not the other way round', async () => {
    const ring = {
      dimension: 'axisymmetric',
      bodies: half.bodies,
      domain: { min: [-1, 0], max: [1, 1.5] },
      mesh: { cells: [8, 6] },
    };
    const from = await keep(
      'ring',
      caseOf({ ...ring, initial: { velocity: ['0.2 * x', '0.1 * y'] } }),
    );
    const [{ velocity }] = probeRun(await keep('turned', caseOf({ ...half, initial: { from } })), [
      [0.3, -0.4, 0.2],
    ]);
    expect(velocity).toEqual([0.06, -0.04, 0.02].map((value) => expect.closeTo(value, 7)));
    await expect(keep('flat', caseOf({ ...ring, initial: { from: out } }))).rejects.toThrow(
      /that run is 3D, and this case is axisymmetric/,
    );
  });
});

test('a run on a mesh file keeps a copy of it, and finds the hole in it', async () => {
  const [mesh, path] = ['ring.msh', 'ring.yaml'].map((name) => join(folder, name));
  copyFileSync(join(import.meta.dirname, '../../../resources/examples/cylinder-ring.msh'), mesh);
  writeFileSync(
    path,
    `mesh: { file: ring.msh }
domain: { boundaries: { cylinder: slip } }
initial: { pressure: 9 + 0.01 * x }
method: { order: 1 }
solve: { endTime: 0 }`,
  );
  const first = await keep('fitted', readCase(path));
  rmSync(mesh);
  const out = await keep('fitted', readCase(join(first, 'case.yaml')));
  expect(readFileSync(join(out, 'case.yaml'), 'utf8')).toContain('file: mesh.msh');
  const onWall = [0.3, 1.7, 4].map((angle) => [Math.cos(angle) / 2, Math.sin(angle) / 2]);
  const pressures = probeRun(out, [...onWall, [0.49, 0]]).map((flow) => flow?.pressure);
  expect(pressures).toEqual([...onWall.map(([x]) => expect.closeTo(9 + 0.01 * x, 7)), undefined]);

  exportRun(out, { slices: [{ axis: 1, position: 0.3 }] });
  const line = readTable(join(out, 'export/slice-1.csv')).map(({ x }) => x);
  expect(line).toEqual(line.toSorted((a, b) => a - b));
  expect(Math.min(...line.map(Math.abs))).toBeCloseTo(0.4, 2);
});
