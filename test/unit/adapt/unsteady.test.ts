import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { exportRun, parseCase, readHistory, runCase } from '../../../solver/index.ts';
import { listSnapshots, openFrames } from '../../../solver/io/snapshots.ts';
import { resumeRun } from '../../../solver/run/resume.ts';
import { openRun } from '../../../solver/run/stored.ts';
import { endTotals } from '../../support/adapted.ts';
import { longRows, longTest } from '../../support/long.ts';

const scratch = mkdtempSync(join(tmpdir(), 'cutwater-adapt-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const threads = 1;
let count = 0;
async function run(written, options = {}) {
  const out = join(scratch, String(count++));
  const summary = await runCase(parseCase(JSON.stringify(written)), { out, threads, ...options });
  return { out, summary };
}

/** A bump of density that the stream carries once round a ring. */
const bump = (x) => 1 + 0.5 * Math.exp(-(((x - 0.5) / 0.04) ** 2));
const ring = (adapt, solve = {}) => ({
  initial: { density: '1 + 0.5 * exp(-((x - 0.5) / 0.04)^2)', velocity: [1], pressure: 1 },
  domain: { min: [0], max: [1], boundaries: { xmin: 'periodic' } },
  mesh: { cells: [16], adapt },
  method: { order: 2, shocks: 'none' },
  solve: { scheme: 'ssprk53', endTime: 1, ...solve },
});

function errorOf(out) {
  const opened = openRun(out);
  const places = Array.from({ length: 200 }, (_, i) => (i + 0.5) / 200);
  return Math.max(...places.map((x) => Math.abs(opened.probe([x]).density - bump(x))));
}

// Implicit steps are held short, so that the error is the mesh's.
test.each([['ssprk53', undefined], ...longRows(['esdirk', 0.01], ['bdf2', 0.0005])])(
  'with %s the mesh follows a bump, and keeps its mass',
  async (scheme, timeStep) => {
    const fixed = await run(ring(undefined, { scheme, timeStep }));
    const { out, summary } = await run(ring({}, { scheme, timeStep }));
    expect(errorOf(out)).toBeLessThan(errorOf(fixed.out) / 4);
    const { changes, peakUnknowns, massChange } = summary.adaptation;
    expect(changes).toBeGreaterThan(5);
    expect(massChange).toBeLessThan(1e-14);
    // Two levels everywhere would take 16 × 4 cells of degree 3.
    expect(peakUnknowns).toBeLessThan(0.6 * 64 * 4 * 3);
    const steps = readHistory(out).map(({ step }) => step);
    expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
    const start = await run(ring({}, { scheme, endTime: 1e-9 }));
    const [before, after] = [endTotals(start.out), endTotals(out)];
    // An implicit march keeps momentum and energy only to its tolerance.
    for (const v of timeStep ? [0] : [0, 1, 2]) expect(after[v] / before[v]).toBeCloseTo(1, 12);
  },
);

test('each frame has its own mesh, and a resumed run ends bit for bit as an unbroken one', async () => {
  const whole = await run({ ...ring({}, { endTime: 0.4 }), outputs: { snapshots: 0 } });
  const frames = openFrames(join(scratch, String(count)));
  let live;
  const { out } = await run(
    { ...ring({}, { endTime: 0.4, maxSteps: 133 }), outputs: { snapshots: 5 } },
    { onLive: () => (live ??= frames('live')) },
  );
  const stopped = frames('last');
  const summary = await resumeRun(out, { set: ['solve.maxSteps=null'], threads });
  for (const name of ['history.csv', 'solution.bin'])
    expect(readFileSync(join(out, name)).equals(readFileSync(join(whole.out, name)))).toBe(true);
  expect(summary.adaptation).toEqual(whole.summary.adaptation);

  const cellsPerUnit = ({ field: { patches } }, x) => {
    const { min, max } = patches.find(({ max }) => max[0] > x % 1);
    return Math.round(1 / (max[0] - min[0]));
  };
  const snapshots = listSnapshots(out).toReversed();
  const moments = [
    [live, 0],
    [frames('last'), 0.4],
    ...snapshots.map(({ step, time }) => [frames(step), time]),
  ];
  for (const [moment, time] of moments)
    expect([cellsPerUnit(moment, 0.5 + time), cellsPerUnit(moment, time)]).toEqual([64, 16]);
  expect(frames('last').field.patches).not.toEqual(stopped.field.patches);
  for (const { step, time } of snapshots)
    expect(openRun(out).probe([0.5 + time], step).density).toBeCloseTo(1.5, 1.5);
});

test('change: size keeps the degree, and change: degree the cells', async () => {
  const shapeOf = async (change) => {
    const { out } = await run(ring({ change, interval: 0.01 }, { endTime: 0.05 }));
    const { elements } = openFrames(out)('last').field;
    return { cells: elements.length, degrees: new Set(elements.map(({ space }) => space.degree)) };
  };
  const [sized, raised] = [await shapeOf('size'), await shapeOf('degree')];
  expect(sized.degrees).toEqual(new Set([2]));
  expect(sized.cells).toBeGreaterThan(16);
  expect(raised).toEqual({ cells: 16, degrees: new Set([1, 2, 3]) });
});

test('a memory budget holds the mesh back, and the run says so', async () => {
  const short = { endTime: 0.05 };
  const free = await run(ring({}, short));
  const { summary } = await run(ring({ memory: (200e6 + 160e3) / 2 ** 30 }, short));
  expect(summary.adaptation.peakUnknowns).toBeLessThan(free.summary.adaptation.peakUnknowns);
  expect(summary.warnings.join()).toMatch(/coarser than its indicator asked for/);
  expect(free.summary.warnings).toEqual([]);
  await expect(run(ring({ memory: 0.1 }))).rejects.toThrow(/mesh.adapt.memory.*already needs/);
});

longTest('walls, loads and the exported series go through changes of mesh', async () => {
  const { out, summary } = await run({
    bodies: [{ circle: { radius: 0.5 } }],
    flow: { mach: 0.3, reynolds: 40 },
    domain: { min: [-3, -3], max: [6, 3] },
    mesh: { wallSize: 0.4, adapt: {} },
    method: { order: 2 },
    solve: { scheme: 'esdirk', endTime: 4 },
    outputs: { snapshots: 4 },
  });
  expect(summary.adaptation.changes).toBeGreaterThan(1);
  const frames = openFrames(out);
  const moments = listSnapshots(out).map(({ step }) => frames(step));
  expect(new Set(moments.map(({ field }) => field.patches.length)).size).toBeGreaterThan(1);
  const pressures = (moment) => moment.loads().map(({ pressure }) => pressure);
  expect(pressures(moments.at(-1))).toEqual(
    pressures(frames('last')).map((pressure) => expect.closeTo(pressure, 5)),
  );
  exportRun(out);
  expect(existsSync(join(out, 'export/series/volume-0003.vtu'))).toBe(true);
});

test.each([
  [{ mesh: { adapt: { indicator: 'error' } } }, /indicator: error applies only to a steady run/],
  [{ mesh: { adapt: { rounds: 2 } } }, /rounds: applies only to a steady run/],
  [{ solve: { endTime: 1, accuracy: { cd: 0.01 } } }, /accuracy: applies only to a steady run/],
  [{ method: { enrichment: 'step' } }, /mesh.adapt: a mesh with steps in its basis cannot adapt/],
  [{ mesh: { adapt: { levels: 2 } }, solve: {} }, /levels: applies only to an unsteady run/],
  [{ mesh: { adapt: { levels: 2, change: 'degree' } } }, /levels: applies only where cells change/],
  [{ mesh: { adapt: { reach: 2 } } }, /reach: applies only to a body in a stream/],
  [{ mesh: { file: 'a.msh', adapt: { change: 'size' } }, domain: {} }, /cannot be divided/],
])('what cannot adapt is refused: %j', (changes, message) => {
  expect(() => parseCase(JSON.stringify({ ...ring({}), ...changes }))).toThrow(message);
});
