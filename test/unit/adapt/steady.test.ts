import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { largestParts } from '../../../solver/adapt/marking.ts';
import { formatWithin } from '../../../solver/display/error-bars.ts';
import { parseCase, readHistory, runCase } from '../../../solver/index.ts';
import { march } from '../../../solver/run/engine.ts';
import { marchOptions } from '../../../solver/run/march-options.ts';
import { resumeRun } from '../../../solver/run/resume.ts';
import { SteadyAdapter } from '../../../solver/run/steady-adapter.ts';
import { viewRun } from '../../../solver/run/stored.ts';
import { longTest } from '../../support/long.ts';
import { problemOf, solve, withEngine } from '../../support/solve.ts';

const scratch = mkdtempSync(join(tmpdir(), 'cutwater-steady-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const small = {
  bodies: [{ circle: { radius: 0.5 } }],
  flow: { mach: 0.2, reynolds: 10 },
  domain: { min: [-3, -3], max: [3, 3] },
  mesh: { wallSize: 0.4 },
};
const caseOf = (changes) => parseCase(JSON.stringify({ ...small, ...changes }));
let count = 0;

async function run(changes, options = {}) {
  const out = join(scratch, String(count++));
  return { out, summary: await runCase(caseOf(changes), { out, threads: 1, ...options }) };
}

test('a goal for the drag is truly met, also by a run that is stopped between its meshes', async () => {
  const goal = { solve: { accuracy: { cd: 0.01 } } };
  const stop = new AbortController();
  const onMessage = ({ phase }) => phase === 'adapting' && stop.abort();
  const { out, summary: stopped } = await run(goal, { signal: stop.signal, onMessage });
  expect(stopped).toMatchObject({ status: 'stopped', adaptation: { isMet: false } });
  expect(stopped.error).toBeUndefined();

  const { status, forces, error, adaptation, steps, unknowns } = await resumeRun(out, {
    threads: 1,
  });
  const finer = await solve(problemOf({ ...small, mesh: { wallSize: 0.15 } }));
  expect([status, adaptation.isMet]).toEqual(['converged', true]);
  expect(Math.abs(forces.cd - finer.samples.at(-1).forces.cd)).toBeLessThan(error.cd);
  expect(error.cd).toBeLessThan(0.01 * forces.cd);
  expect(adaptation.rounds[0]).toEqual(stopped.adaptation.rounds[0]);
  expect(adaptation.rounds.at(-1)).toMatchObject({ unknowns, error });
  expect(readHistory(out).map(({ step }) => step)).toEqual([...Array(steps + 1).keys()]);

  const { fields, triangles } = viewRun(out)({ part: 'fluid', fields: ['dragError', 'degree'] });
  const drawn = (name) => [...new Set(triangles)].map((point) => fields[name][point]);
  expect(new Set(drawn('degree')).size).toBeGreaterThan(1);
  expect(10 ** drawn('dragError').reduce((a, b) => Math.max(a, b))).toBeLessThan(error.cd);
});

test('a run says so where its budget runs out before its goal', async () => {
  const mesh = { ...small.mesh, adapt: { memory: 0.215 } };
  const { summary } = await run({ mesh, solve: { accuracy: { cd: 1e-5 } } });
  expect(summary).toMatchObject({ status: 'converged', adaptation: { isMet: false } });
  expect(summary.warnings.join()).toMatch(
    /accuracy was not reached.*memory budget ran out.*error of Cd is estimated at/,
  );
});

test('the last answer is kept where the next mesh has no steady flow', async () => {
  const adapter = new SteadyAdapter(1, () => undefined);
  const follow = (leg, change = {}) =>
    withEngine(leg.problem, {}, async (engine) => {
      const options = { ...marchOptions(leg.problem), from: leg.from };
      const result = { ...(await march(engine, leg.initial, options)), ...change };
      return { result, next: await adapter.next(leg, result, engine) };
    });
  const problem = problemOf({ ...small, solve: { accuracy: { cd: 1e-4 } } });
  const initial = await withEngine(problem, {}, (_, start) => start);
  const first = await follow({ problem, initial, past: [] });
  const failed = await follow(first.next, { status: 'not-converged' });
  const last = await follow(failed.next);

  expect(last.next).toBeUndefined();
  expect(last.result.status).toBe('converged');
  expect(last.result.samples.at(-1).forces.cd).toBeCloseTo(
    first.result.samples.at(-1).forces.cd,
    7,
  );
  expect(adapter.findings().adaptation.rounds).toHaveLength(1);
  expect(adapter.findings().warnings.join()).toMatch(/did not become steady on the next mesh/);
});

longTest.each([
  ['triangles', { mesh: { type: 'unstructured', wallSize: 0.5, adapt: { change: 'size' } } }],
  [
    'a quarter of a sphere',
    {
      bodies: [{ sphere: { radius: 0.5 } }],
      domain: {
        min: [-2, 0, 0],
        max: [2, 2, 2],
        boundaries: { ymin: 'symmetry', zmin: 'symmetry' },
      },
    },
  ],
  [
    'tetrahedra',
    {
      bodies: [{ sphere: { radius: 0.5 } }],
      domain: {
        min: [-2, 0, 0],
        max: [2, 2, 2],
        boundaries: { ymin: 'symmetry', zmin: 'symmetry' },
      },
      mesh: { type: 'unstructured', wallSize: 0.5 },
    },
  ],
])('a goal is reached on %s', async (_, changes) => {
  const { summary } = await run({ ...changes, solve: { accuracy: { cd: 0.02 } } });
  const { rounds, isMet } = summary.adaptation;
  expect([isMet, rounds.length > 1]).toEqual([true, true]);
  for (const { cd, error } of rounds)
    expect(Math.abs(cd - summary.forces.cd)).toBeLessThan(2 * error.cd);
});

test.each([
  [{ solve: { accuracy: {} } }, /solve.accuracy.*needs cd, cl or cm/],
  [{ solve: { accuracy: { cd: 5 } } }, /solve.accuracy.cd/],
  [{ solve: { accuracy: { cd: 0.01 }, endTime: 1 } }, /solve.accuracy.*only to a steady run/],
  [{ solve: { accuracy: { cd: 0.01 }, scheme: 'rk4' } }, /solve.scheme.*needs newton/],
  [{ bodies: [], outputs: { error: 'always' } }, /outputs.error.*bodies and a flow/],
  [{ bodies: [], mesh: { adapt: {} } }, /mesh.adapt.indicator.*no forces/],
])('what cannot be estimated is refused (%#)', (changes, message) => {
  expect(() => caseOf(changes)).toThrow(message);
});

test('elements that are alike are marked alike', () => {
  const parts = Float64Array.from({ length: 20 }, (_, e) => [10, 1, 9.9, 5][e] ?? 0.01);
  expect(largestParts(parts, 0.3)).toEqual([0, 2]);
});

test('a figure has the digits that its error needs', () => {
  const shown = [0.3, 0.003, 3e-5].map((error) => formatWithin(1.5028635, error));
  expect(shown).toEqual(['1.503', '1.503', '1.50286']);
});
