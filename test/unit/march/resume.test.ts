import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { parseCase, readHistory, runCase, solverEntry } from '../../../solver/index.ts';
import { listSnapshots, openFrames } from '../../../solver/io/snapshots.ts';
import { resumeRun } from '../../../solver/run/resume.ts';

const scratch = mkdtempSync(join(tmpdir(), 'cutwater-resume-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const small = {
  bodies: [{ circle: { radius: 0.5 } }],
  flow: { mach: 0.3, reynolds: 20, alpha: 5 },
  domain: { min: [-2, -2], max: [2, 2] },
  mesh: { cells: [10, 10] },
  method: { order: 1 },
};
const threads = 1;
let count = 0;

async function run(changes, options = {}) {
  const out = join(scratch, String(count++));
  const input = parseCase(JSON.stringify({ ...small, ...changes }));
  return { out, summary: await runCase(input, { out, threads, ...options }) };
}

const resume = (out, ...set) => resumeRun(out, { set, threads });
const written = (out) =>
  ['history.csv', 'solution.bin', 'surface.csv'].map((name) =>
    readFileSync(join(out, name), 'latin1'),
  );
const isSame = (a, b) => written(a).map((text, i) => text === written(b)[i]);

test('an explicit run that is broken, moved and damaged ends bit for bit as an unbroken one', async () => {
  const file = join(scratch, 'wedge.csv');
  writeFileSync(file, 'x,y\n-0.5,0\n0.5,-0.4\n0.5,0.4\n');
  const bodies = [{ file }];
  const solve = { scheme: 'ssprk53', endTime: 1.5 };
  const whole = await run({ bodies, solve, outputs: { snapshots: 0 } });
  const broken = await run({ bodies, solve: { ...solve, endTime: 0.5, maxSteps: 13 } });
  rmSync(file);
  const out = `${broken.out} moved`;
  renameSync(broken.out, out);

  await expect(resume(out)).rejects.toThrow(/has taken its 13 steps/);
  expect(await resume(out, 'solve.maxSteps=null')).toMatchObject({ status: 'finished', time: 0.5 });
  await expect(resume(out)).rejects.toThrow(/finished at time 0.5.*solve.endTime/);
  await expect(resume(out, 'flow.mach=0.2')).rejects.toThrow(/can change only solve.endTime/);
  await resume(out, 'solve.endTime=1');
  truncateSync(join(out, 'checkpoints/latest.bin'), 900);
  const summary = await resume(out, 'solve.endTime=1.5');

  expect(summary.warnings.join()).toMatch(/latest.bin: is damaged.*the one before/);
  expect(isSame(out, whole.out)).toEqual([true, true, true]);
  expect([summary.steps, summary.forces]).toEqual([whole.summary.steps, whole.summary.forces]);
  expect(summary.seconds).toBeGreaterThan(broken.summary.seconds);
  expect(existsSync(join(whole.out, 'snapshots'))).toBe(false);
  const steps = listSnapshots(out).map(({ step }) => step);
  expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
  expect(readdirSync(join(out, 'snapshots'))).toHaveLength(steps.length + 2);

  const text = readFileSync(join(out, 'case.yaml'), 'utf8');
  writeFileSync(join(out, 'case.yaml'), text.replace('mach: 0.3', 'mach: 0.4'));
  await expect(resume(out, 'solve.endTime=2')).rejects.toThrow(/was changed since/);
  for (const name of ['latest', 'previous'])
    writeFileSync(join(out, `checkpoints/${name}.bin`), '');
  await expect(resume(out, 'solve.endTime=2')).rejects.toThrow(/has no checkpoint/);
  await expect(resume(scratch)).rejects.toThrow(/is not a run folder/);
});

test('so does an explicit steady run, with its extrapolations', async () => {
  const whole = await run({ solve: { scheme: 'ssprk53', maxSteps: 420 } });
  const { out, summary } = await run({ solve: { scheme: 'ssprk53', maxSteps: 200 } });
  expect(summary.warnings.join()).toMatch(/ran out of steps at step 200.*largest near \(/);
  await resume(out, 'solve.maxSteps=333');
  await resume(out, 'solve.maxSteps=420');
  expect(isSame(out, whole.out)).toEqual([true, true, true]);
});

test.each([
  [{ scheme: 'newton' }, 'converged', 6],
  [{ scheme: 'esdirk', endTime: 2 }, 'finished', 2],
])('an implicit run goes on to the same answer: %o', async (solve, status, digits) => {
  const whole = await run({ solve });
  const { out } = await run({ solve: { ...solve, maxSteps: 3 } });
  const summary = await resume(out, 'solve.maxSteps=400');
  expect(summary.status).toBe(status);
  expect(summary.forces.cd).toBeCloseTo(whole.summary.forces.cd, digits);
  expect(Math.abs(summary.steps - whole.summary.steps)).toBeLessThan(3);
  expect(readHistory(out).map(({ step }) => step)).toEqual([...Array(summary.steps + 1).keys()]);
});

test('snapshots are evenly spaced, can be read as the run goes, and hold its flow and loads', async () => {
  const out = join(scratch, String(count));
  const frames = openFrames(out);
  let live;
  await run(
    { solve: { scheme: 'ssprk53', endTime: 1 }, outputs: { snapshots: 5 } },
    { onLive: () => (live ??= frames('live')) },
  );
  const snapshots = listSnapshots(out);
  expect(snapshots.map(({ time }) => time)).toEqual(
    [0, 0.25, 0.5, 0.75, 1].map((time) => expect.closeTo(time, 1.5)),
  );
  const [stored, last] = [frames(snapshots[4].step), frames('live')];
  expect(last).toBe(frames('last'));
  for (const { field } of [stored, last]) expect(field.patches).toBe(live.field.patches);
  const numbers = ({ field, loads }) => [
    ...field.elements.flatMap(({ coefficients }) => [...coefficients]),
    ...loads().flatMap(({ point, pressure, shear }) => [...point, pressure, ...shear]),
  ];
  const [exact, read] = [numbers(last), numbers(stored)];
  expect(read).toHaveLength(exact.length);
  expect(Math.max(...read.map((value, i) => Math.abs(value - exact[i])))).toBeLessThan(1e-6);
  expect(() => frames(1)).toThrow(/no snapshot of step 1/);

  await resume(out, 'solve.endTime=2');
  expect(listSnapshots(out).map(({ time }) => time)).toEqual(
    [0, 0.5, 1, 1.5, 2].map((time) => expect.closeTo(time, 1.5)),
  );
  expect(frames('last')).not.toBe(last);
});

test('a folder is refused while its solver lives, and resumes once that is killed', async () => {
  const [path, out] = [join(scratch, 'endless.json'), join(scratch, 'killed')];
  writeFileSync(path, JSON.stringify({ ...small, solve: { scheme: 'ssprk53', endTime: 1e6 } }));
  const child = fork(solverEntry, ['run', path, '--out', out, '--threads', '1'], {
    stdio: 'ignore',
    execArgv: [],
  });
  await new Promise((done) => child.on('message', ({ type }) => type === 'live' && done()));
  await expect(resume(out))
    .rejects.toThrow(/still being written/)
    .finally(() => child.kill('SIGKILL'));
  await once(child, 'exit');
  expect(openFrames(out)('last').loads()).not.toHaveLength(0);
  const args = ['resume', out, '--json', '--threads', '1', '--set', 'solve.endTime=0.2'];
  const { status, stdout } = spawnSync(process.execPath, [solverEntry, ...args]);
  expect([status, JSON.parse(stdout).status]).toEqual([0, 'finished']);
});
