import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readHistory, readSummary, solverEntry, viewRun } from '../../../solver/index.ts';

const folder = mkdtempSync(join(tmpdir(), 'cutwater é '));
const EXAMPLE = join(import.meta.dirname, '../../../resources/examples/cylinder-re40.yaml');
const SHORT = [
  '--set',
  'mesh.resolution=coarse',
  '--set',
  'solve={scheme: ssprk53, maxSteps: 150}',
];

function cutwater(args, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [solverEntry, ...args], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  return {
    status,
    stdout,
    stderr,
    json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined,
  };
}

describe('the Re 40 example', () => {
  const out = join(folder, 'cylinder');
  let run;
  beforeAll(() => void (run = cutwater(['run', EXAMPLE, '--out', out, '--json'])), 400_000);

  test('converges to the published drag and wake', () => {
    const { status, forces, wakeLength, mesh, warnings } = run.json;
    expect([run.status, status, warnings]).toEqual([0, 'converged', []]);
    expect(Math.abs(forces.cd / 1.5 - 1)).toBeLessThan(0.01);
    expect(forces.cdPressure + forces.cdFriction).toBeCloseTo(forces.cd, 12);
    expect(Math.abs(forces.cl)).toBeLessThan(1e-3);
    expect(wakeLength).toBeGreaterThan(2.2);
    expect(wakeLength).toBeLessThan(2.35);
    expect(mesh.bodyVolume).toBeCloseTo(Math.PI / 4, 6);
    expect(run.stderr).toMatch(/\[#+\] 100% .* left/);
  });

  test('leaves its summary, history and surface in the run folder', () => {
    expect(readSummary(out)).toEqual(run.json);
    expect(readHistory(out).at(-1)).toMatchObject({ step: run.json.steps, cd: run.json.forces.cd });
    const [heading, ...rows] = readFileSync(join(out, 'surface.csv'), 'utf8').trim().split('\n');
    expect(heading).toBe('body,x,y,nx,ny,area,cp,cf,heatFlux');
    const drag = rows
      .map((row) => row.split(',').map(Number))
      .reduce((sum, [, , , nx, ny, area, cp, cf]) => sum + area * (cf * ny - cp * nx), 0);
    expect(drag).toBeCloseTo(run.json.forces.cd, 2);
  });

  test('can be probed in the stream, on the wall and inside the body', () => {
    const [far, nose, inside, bubble, above] = cutwater([
      'probe',
      out,
      '--json',
      '--',
      '-150,0',
      '-0.5,0',
      '0,0.2',
      '1.2,0',
      '0,0.52',
    ]).json;
    expect(far).toMatchObject({
      density: expect.closeTo(1, 3),
      pressure: expect.closeTo(1, 3),
      temperature: expect.closeTo(1, 3),
      mach: expect.closeTo(0.1, 3),
    });
    expect(nose.cp).toBeCloseTo(1.14, 1);
    expect(inside).toBeNull();
    expect(bubble.velocity[0]).toBeLessThan(0);
    expect(above.vorticity).toBeLessThan(-5);
    expect(cutwater(['probe', out, '1e9,0'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/outside the domain/),
    });
  });

  test('can be the start of another run', () => {
    const { json } = cutwater(['run', EXAMPLE, '--from', 'cylinder', '--json']);
    expect(json.steps).toBeLessThan(2);
    expect(json.forces.cd).toBeCloseTo(run.json.forces.cd, 5);
  });

  test('has a picture that covers the fluid near the body', () => {
    const { points, triangles, fields } = viewRun(out)({ part: 'fluid' });
    let area = 0;
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [...triangles.subarray(i, i + 3)].map((corner) =>
        points.subarray(3 * corner),
      );
      if (Math.max(...[a, b, c].flatMap((p) => [Math.abs(p[0]), Math.abs(p[1])])) > 1 + 1e-6)
        continue;
      area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
    expect(area).toBeCloseTo(4 - Math.PI / 4, 2);
    expect(fields.vorticity).toHaveLength(points.length / 3);
  });
});

test('with no C compiler on the PATH the answer is the same', () => {
  const usual = cutwater(['run', EXAMPLE, ...SHORT, '--json']);
  const bare = cutwater(['run', EXAMPLE, ...SHORT, '--json'], { PATH: folder, CC: '' });
  expect([bare.status, bare.json.status, bare.json.backend]).toEqual([1, 'not-converged', 'wasm']);
  expect(bare.json.forces.cd).toBeCloseTo(usual.json.forces.cd, 9);
  expect(cutwater(['run', EXAMPLE, '--backend', 'native'], { PATH: folder, CC: '' }).status).toBe(
    2,
  );
});

test("a run folder's case gives the same run again, and a user's own case.yaml is kept", () => {
  const own = join(folder, 'own');
  mkdirSync(own);
  writeFileSync(join(own, 'case.yaml'), `# mine\n${readFileSync(EXAMPLE, 'utf8')}`);
  const first = cutwater([
    'run',
    join(own, 'case.yaml'),
    ...SHORT,
    '--out',
    own,
    '--json',
    '--threads',
    '1',
  ]);
  const second = cutwater([
    'run',
    join(own, 'case.yaml'),
    '--out',
    own,
    '--json',
    '--threads',
    '2',
  ]);
  expect(second.json.forces).toEqual(first.json.forces);
  expect(readFileSync(join(own, 'case.original.yaml'), 'utf8')).toMatch(/^# mine/);
  truncateSync(join(own, 'solution.bin'), 5000);
  expect(cutwater(['probe', own, '1,1'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/damaged or cut short/),
  });
});

test('mesh reports the mesh and the memory', () => {
  const { json } = cutwater(['mesh', EXAMPLE, '--json']);
  expect(json.mesh.wettedArea).toBeCloseTo(Math.PI, 5);
  expect(json.mesh.cut).toBeGreaterThan(json.mesh.merged);
  expect(json.memoryBytes).toBeGreaterThan(8 * json.unknowns);
});

test.each([
  [['run', 'missing.yaml'], /missing.yaml: no such file/],
  [['run', EXAMPLE, '--set', 'flow.reynolds=-4'], /flow.reynolds: must be greater than 0/],
  [['run', EXAMPLE, '--set', 'initial.density=x'], /initial.density: is -\d.* at \(/],
  [['run', EXAMPLE, '--set', 'flow.speed=3'], /flow.mach: follows from flow.speed/],
  [['run', EXAMPLE, '--set', 'flow={altitude: 100}'], /flow: needs mach, or speed/],
  [['run', EXAMPLE, '--set', 'flow={speed: 1e6}'], /flow.speed: is Mach 2940/],
  [['run', EXAMPLE, '--set', 'solve={mode: steady, scheme: bdf2}'], /bdf2 does not apply.*newton/],
  [['run', EXAMPLE, '--set', 'flow.reynolds=1e12'], /equations: rans-sa.*mesh: .*cells/s],
  [['run', EXAMPLE, '--threads', '0'], /whole number from 1/],
  [['run', EXAMPLE, '--out', join(EXAMPLE, 'below')], /cannot be written/],
  [['probe', 'nowhere', '0,0'], /not the folder of a run/],
  [['fly'], /unknown command/],
])('bad input %# exits with 2 and no stack trace', (args, message) => {
  const { status, stdout, stderr } = cutwater([...args, '--json']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a diverging run exits with 1, says where, and reports no force', () => {
  const { status, json, stderr } = cutwater([
    'run',
    EXAMPLE,
    ...SHORT,
    '--set',
    'solve.cfl=10',
    '--json',
  ]);
  expect([status, json.status, json.forces]).toEqual([1, 'diverged', undefined]);
  expect(json.steps).toBeLessThan(10);
  expect(stderr).toMatch(/diverged at step \d+ near \(.*solve.cfl/);
});

test('a stopped run still writes its folder', async () => {
  const out = join(folder, 'stopped');
  const child = fork(solverEntry, ['run', EXAMPLE, '--set', 'solve.mode=unsteady', '--out', out], {
    stdio: 'ignore',
    execArgv: [],
  });
  child.on('message', (message) => message.type === 'progress' && child.kill('SIGINT'));
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(readSummary(out).status).toBe('stopped');
});
