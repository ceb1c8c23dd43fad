import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { parseCase, probeRun, resumeRun, runCase } from '../../../solver/index.ts';
import { readStartField } from '../../../solver/io/run-folder.ts';
import { longRows, longTest } from '../../support/long.ts';
import {
  bulkSpeed,
  channelCase,
  CHANNELS,
  fittedPlate,
  resolvedChannel,
} from '../../support/turbulence.ts';

const folder = mkdtempSync(join(tmpdir(), 'cutwater-'));
afterAll(() => rmSync(folder, { recursive: true }));
const OPTIONS = { threads: 1, backend: 'wasm' };
const SLOW = 200_000;

let runs = 0;
async function solved(written) {
  const out = join(folder, `run-${runs++}`);
  const summary = await runCase(parseCase(JSON.stringify(written)), { out, ...OPTIONS });
  return { ...summary, out };
}
const bulkError = ({ out }, reynolds) =>
  Math.abs(bulkSpeed(readStartField(out)) / CHANNELS[reynolds][0] - 1);

test(
  'a resolved channel has the bulk speed of the model',
  async () => {
    const run = await solved(resolvedChannel(join(folder, 'channel.su2'), 590));
    expect(run).toMatchObject({ status: 'converged', wallTreatment: 'resolved' });
    expect(bulkError(run, 590)).toBeLessThan(0.005);
  },
  SLOW,
);

test(
  'an enriched channel finds its friction velocity from a guess that is far off',
  async () => {
    // The same force in all, but the guess goes by its peak.
    const bodyForce = ['1 + 0.9 * cos(2 * pi * y)', 0];
    const written = { ...channelCase(590, [1, 4]), bodyForce };
    const run = await solved(written);
    expect(run).toMatchObject({ status: 'converged', wallTreatment: 'wall-law' });
    const { elements } = readStartField(run.out);
    // The first coefficient is y+ in the middle of a wall cell, a quarter from the wall.
    const middles = elements.flatMap(({ wallUnits }) => wallUnits?.[0] ?? []);
    expect(middles.map((yPlus) => yPlus / (590 / 4))).toEqual(
      Array(2).fill(expect.closeTo(1, 1.7)),
    );
  },
  SLOW,
);

test.each([[200, [1, 4]], ...longRows([2000, [2, 16]], [590, [1, 8, 1]])])(
  'an enriched channel at Re_tau %d on %j cells is within 3 %%',
  async (reynolds, cells) => {
    expect(bulkError(await solved(channelCase(reynolds, cells)), reynolds)).toBeLessThan(0.03);
  },
  SLOW,
);

longTest(
  'BDF2 reaches the same state from a slow start, also when it is stopped and resumed',
  async () => {
    const steady = channelCase(590, [1, 4]);
    const solve = { scheme: 'bdf2', endTime: 150, maxSteps: 40 };
    const run = await solved({
      ...steady,
      initial: { ...steady.initial, velocity: [5, 0] },
      solve,
    });
    expect(run.status).toBe('stopped');
    const set = ['solve.maxSteps=2000'];
    expect((await resumeRun(run.out, { ...OPTIONS, set })).status).toBe('finished');
    expect(bulkError(run, 590)).toBeCloseTo(bulkError(await solved(steady), 590), 2.5);
  },
  SLOW,
);

longTest(
  'a warm plate converges on the thin cells ahead of it',
  async () => {
    const plate = fittedPlate(join(folder, 'plate.su2'));
    plate.domain.boundaries.plate = { type: 'isothermal', temperature: 1.2 };
    const run = await solved({ ...plate, solve: { maxSteps: 30 } });
    expect(run.status).toBe('converged');
  },
  SLOW,
);

longTest(
  "a pipe at Re 100,000 follows Prandtl's law of friction",
  async () => {
    const channel = channelCase(2370, [1, 8]);
    const { ymax, xmin } = channel.domain.boundaries;
    const domain = { min: [0, 0], max: [2, 1], boundaries: { xmin, ymax } };
    const run = await solved({ ...channel, dimension: 'axisymmetric', bodyForce: [2, 0], domain });
    const rings = Array.from({ length: 2000 }, (_, i) => [1, (i + 0.5) / 2000]);
    const flows = probeRun(run.out, rings);
    const bulk = flows.reduce(
      (sum, { velocity }, i) => sum + (velocity[0] * rings[i][1]) / 1000,
      0,
    );
    const prandtl = Math.sqrt(8) * (2 * Math.log10(2 * 2370 * Math.sqrt(8)) - 0.8);
    expect(Math.abs(bulk / prandtl - 1)).toBeLessThan(0.03);
  },
  SLOW,
);

test.each(['newton', ...longRows('ssprk53')])(
  "a body force drives Poiseuille's flow under %s",
  async (scheme) => {
    const boundaries = { xmin: 'periodic', ymin: 'isothermal', ymax: 'isothermal' };
    const run = await solved({
      gas: { mu: 0.1 },
      bodyForce: [0.002, 0],
      initial: {},
      domain: { min: [0, 0], max: [2, 2], boundaries },
      mesh: { cells: [1, 2] },
      method: { order: 2 },
      solve: { scheme },
    });
    expect(probeRun(run.out, [[1, 1]])[0].velocity[0]).toBeCloseTo(0.01, 5);
  },
  SLOW,
);
