import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { sweepText } from '../../../solver/cli/sweep-report.ts';
import { parseCase, readSummary, solverEntry } from '../../../solver/index.ts';
import { parseVariations } from '../../../solver/run/sweep-values.ts';
import { runSweep } from '../../../solver/run/sweep.ts';
import { smallCylinder } from '../../support/small-cylinder.ts';

const folder = mkdtempSync(join(tmpdir(), 'cutwater é '));
afterAll(() => rmSync(folder, { recursive: true }));
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');

function sweep(name, settings, options = {}) {
  const caseAt = (overrides) => parseCase(smallCylinder, { overrides });
  return runSweep(parseVariations(settings), caseAt, {
    out: join(folder, name),
    threads: 1,
    ...options,
  });
}

test('the command prints a summary for each value, with the forces of a cold start in fewer steps', async () => {
  writeFileSync(join(folder, 'case.yaml'), smallCylinder);
  const args =
    'sweep case.yaml --vary flow.reynolds=5:20:x2 --set flow.alpha=3 --out warm --threads 1 --json';
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [solverEntry, ...args.split(' ')],
    { cwd: folder, encoding: 'utf8' },
  );
  expect(status).toBe(0);
  expect(stderr).toContain('Point 3 of 3: flow.reynolds=20, from the solution of point 2');
  const warm = JSON.parse(stdout);
  expect(warm.map(({ value }) => value)).toEqual([5, 10, 20]);
  expect(warm[2]).toEqual({
    value: 20,
    values: { 'flow.reynolds': 20 },
    folder: join('warm', 'point-003'),
    startedFrom: join('warm', 'point-002'),
    ...readSummary(join(folder, warm[2].folder)),
  });
  expect(JSON.parse(read('warm', 'sweep.json'))[2]).toEqual({
    ...warm[2],
    folder: 'point-003',
    startedFrom: 'point-002',
  });
  const [heading, ...rows] = read('warm', 'sweep.csv').trim().split('\n');
  expect(heading).toMatch(/^flow\.reynolds,status,cd,cl,cm,.*,run$/);
  expect(rows[1].split(',').slice(0, 4)).toEqual([
    '10',
    'converged',
    `${warm[1].forces.cd}`,
    `${warm[1].forces.cl}`,
  ]);
  expect(read('warm', 'sweep-cd.svg')).toContain('Reynolds number');

  const { points: cold } = await sweep('cold', ['flow.reynolds=10,20', 'flow.alpha=3'], {
    cold: true,
  });
  cold.forEach(({ summary, startedFrom }, i) => {
    expect(startedFrom).toBeUndefined();
    for (const name of ['cd', 'cl', 'cm'])
      expect(warm[i + 1].forces[name]).toBeCloseTo(summary.forces[name], 5);
    expect(warm[i + 1].steps).toBeLessThan(summary.steps);
  });
});

test('a bad point is refused before any is run', async () => {
  await expect(sweep('bad', ['flow.mach=0.2,60'])).rejects.toThrow(
    'flow.mach: must be at most 50, not 60 (from --vary flow.mach=60)',
  );
  await expect(sweep('bad', ['flow.alfa=1,2'])).rejects.toThrow('flow.alfa: unknown key');
  await expect(sweep('bad', ['bodies[3].scale=1,2'])).rejects.toThrow(
    /^--vary bodies\[3\]\.scale=1: bodies is a list of 1/,
  );
  expect(existsSync(join(folder, 'bad'))).toBe(false);
});

test('a point that fails warm is tried cold, and does not end the sweep', async () => {
  const attempts = [];
  const onStart = (index, source) => attempts.push([index, source]);
  const solved = await sweep('sizes', ['bodies[0].circle.radius=0.5,40,0.6'], { onStart });
  expect(solved.points.map(({ status }) => status)).toEqual(['converged', 'failed', 'converged']);
  expect(attempts).toEqual([
    [0, undefined],
    [1, 0],
    [1, undefined],
    [2, 0],
  ]);
  const text = sweepText(solved, 'sizes');
  expect(text).toContain(`Point 2: ${solved.points[1].fault}`);
  expect(text).toMatch(/Ref\. length[^]* 1\.2000 [^]*reference length or area differs/);
});

test('a stopped sweep keeps its table, in which names stay text', async () => {
  const stop = new AbortController();
  const options = { signal: stop.signal, onEnd: () => stop.abort() };
  const { points } = await sweep('names', ['name="=1+1",<b>x</b>'], options);
  expect(points.map(({ status }) => status)).toEqual(['converged', 'cancelled']);
  expect(readdirSync(join(folder, 'names')).filter((name) => name.startsWith('point'))).toEqual([
    'point-001',
  ]);
  expect(read('names', 'sweep.csv')).toMatch(/\n'=1\+1,converged,.*\n<b>x<\/b>,cancelled,/);
  expect(read('names', 'sweep-cd.svg')).toMatch(/=1\+1[^]*&#60;b&#62;x|&lt;b&gt;x/);
});
