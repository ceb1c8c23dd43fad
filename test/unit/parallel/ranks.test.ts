import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { parseCase, probeRun, resumeRun, runCase, solverEntry } from '../../../solver/index.ts';
import { listSnapshots, openFrames } from '../../../solver/io/snapshots.ts';
import { forceGap, hasMpi, MPI_ENVIRONMENT, ranksUnder } from '../../support/ranks.ts';
import { largestDifference } from '../../support/solve.ts';

const scratch = mkdtempSync(join(tmpdir(), 'cutwater é ranks'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** The borders of two, three and four ranks all cross the wall, among cut and merged cells. */
const small = {
  bodies: [{ circle: { radius: 0.5, center: [0.03, 0.06] } }],
  flow: { mach: 0.3, reynolds: 20, alpha: 5 },
  domain: { min: [-4, -4], max: [4, 4] },
  mesh: { cells: [8, 8], refine: [{ min: [-0.6, -0.6], max: [0.6, 0.6], size: 0.25 }] },
  method: { order: 2 },
};
const explicit = { solve: { scheme: 'ssprk53', endTime: 0.6, timeLevels: 3 } };
const caseOf = (changes) => parseCase(JSON.stringify({ ...small, ...changes }));
const compute = { threads: 1, backend: 'wasm' };
let count = 0;

async function run(changes, options) {
  const out = join(scratch, String(count++));
  return { out, ...(await runCase(caseOf(changes), { out, ...compute, ...options })) };
}

function cutwater(launcher, changes, flags, env) {
  const path = join(scratch, `case-${count++}.yaml`);
  writeFileSync(path, JSON.stringify({ ...small, ...changes }));
  const [command, ...args] = [...launcher, process.execPath, solverEntry, 'run', path, ...flags];
  const options = { cwd: scratch, encoding: 'utf8', env: { ...process.env, ...env } };
  return spawnSync(command, [...args, '--backend', 'wasm', '--json'], options);
}

const numbersIn = (path) =>
  readFileSync(path, 'utf8').split(/[,\n]/).map(Number).filter(Number.isFinite);
const coefficientsOf = ({ field }) =>
  field.elements.flatMap(({ coefficients }) => [...coefficients]);

test('without MPI, --ranks says what to install', () => {
  const { status, stderr } = cutwater([], {}, ['--ranks', '2'], { MPICC: join(scratch, 'absent') });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/needs MPI.*openmpi-bin/)]);
});

describe.runIf(hasMpi)('ranks', () => {
  test('an explicit run that moves from 4 ranks to 2 writes what one process does', async () => {
    const outputs = { snapshots: 3 };
    const one = await run({ ...explicit, outputs });
    const four = await run(
      { solve: { ...explicit.solve, maxSteps: 1000, endTime: 0.3 }, outputs },
      { ranks: 4 },
    );
    const two = await resumeRun(four.out, {
      ...compute,
      ranks: 2,
      threads: 2,
      set: ['solve.endTime=0.6'],
    });
    expect(two).toMatchObject({
      ranks: 2,
      timeLevels: 3,
      steps: one.steps,
      unknowns: one.unknowns,
    });
    expect(two.mesh).toMatchObject({ cut: one.mesh.cut, merged: one.mesh.merged });
    expect(one.mesh.merged).toBeGreaterThan(0);
    expect(forceGap(one, two)).toBeLessThan(1e-9);

    const [a, b] = [one, four].map(({ out }) => numbersIn(join(out, 'surface.csv')));
    expect(b).toHaveLength(a.length);
    expect(largestDifference(a, b)).toBeLessThan(1e-9);
    const [here, there] = [one, four].map(({ out }) => probeRun(out, [[1.1, 0.4]])[0].pressure);
    expect(there).toBeCloseTo(here, 10);
    const { step } = listSnapshots(one.out)[1];
    const [first, second] = [one, four].map(({ out }) => openFrames(out)(step));
    expect(largestDifference(coefficientsOf(first), coefficientsOf(second))).toBeLessThan(1e-6);
    expect(second.loads()).toHaveLength(first.loads().length);
  });

  test('under mpirun, Newton’s method finds the same forces in about as many iterations', async () => {
    const steady = { outputs: { error: 'never' } };
    const one = await run(steady);
    const launcher = [process.env.MPIRUN ?? 'mpirun', '-n', '3'];
    const three = JSON.parse(cutwater(launcher, steady, [], MPI_ENVIRONMENT).stdout);
    expect(three).toMatchObject({ status: 'converged', ranks: 3, warnings: one.warnings });
    expect(forceGap(one, three)).toBeLessThan(1e-6);
    expect(three.wakeLength).toBeCloseTo(one.wakeLength, 5);
    expect(three.linearIterations).toBeLessThan(1.5 * one.linearIterations);
  });

  test('a killed rank ends the job, and the run resumes from its checkpoint', async () => {
    const solve = { scheme: 'ssprk53', endTime: 1e6, maxSteps: 5 };
    const { out } = await run({ solve });
    let started = [];
    const onMessage = ({ type }) => {
      if (type !== 'progress' || started.length > 0) return;
      started = ranksUnder(process.pid);
      process.kill(started[1], 'SIGKILL');
    };
    const options = { ...compute, ranks: 2, onMessage, set: ['solve.maxSteps=null'] };
    await expect(resumeRun(out, options)).rejects.toThrow(/A rank was lost.*resume/);
    const isAlive = (pid) => existsSync(`/proc/${pid}/fd/1`);
    await expect.poll(() => started.map(isAlive), { timeout: 5000 }).toEqual([false, false]);
    const resumed = await resumeRun(out, { ...compute, set: ['solve.maxSteps=9'] });
    expect(resumed.forces).toEqual((await run({ solve: { ...solve, maxSteps: 9 } })).forces);
  });

  test('what needs one rank is refused, with its place in the case', async () => {
    await expect(run({ solve: { accuracy: { cd: 0.01 } } }, { ranks: 2 })).rejects.toThrow(
      /line 1: solve.accuracy: adaptation works on one rank only/,
    );
  });
});
