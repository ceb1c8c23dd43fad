import { expect, test } from 'vitest';
import { followUps } from '../../electron/backend/runs/follow-ups.ts';
import {
  isSameCase,
  ownInputs,
  startingFrom,
  withSettings,
} from '../../electron/backend/runs/run-text.ts';
import { conditionsOf } from '../../solver/display/conditions.ts';
import { parseCase } from '../../solver/index.ts';
import { LIKELY_TURBULENT } from '../../solver/run/model-doubts.ts';

const circle = 'bodies: [circle: { radius: 0.5 }] # mine\nflow: { mach: 0.2, reynolds: 20 }\n';
const pulse = 'domain: { min: [0, 0], max: [1, 1] }\ninitial: { density: 1 + x }\n';

/** Each follow-up by its label, with the case that it leads to. */
function offered(text, run, filledIn = {}) {
  const written = parseCase(text);
  const subject = {
    run: { text, conditions: conditionsOf(written), ...run },
    written,
    solved: parseCase(withSettings(text, filledIn)),
  };
  return Object.fromEntries(
    followUps(subject).map(({ label, how, settings }) => [
      label,
      { how, ...parseCase(withSettings(text, settings)) },
    ]),
  );
}

test.each([
  [`mesh:\n${circle}`, {}, { how: 'warm', mesh: { resolution: 'fine' } }],
  [`${circle}mesh: { resolution: fine }`, { 'mesh.wallSize': 0.03 }, { mesh: { wallSize: 0.02 } }],
  [
    `${circle}mesh: { wallSize: 0.3, refine: [{ min: [0, 0], max: [1, 1], size: 0.15 }] }`,
    {},
    { mesh: { wallSize: 0.2, refine: [{ size: 0.1 }] } },
  ],
  ['mesh: { file: ring.msh }\nflow: { mach: 0.2 }', {}, { method: { order: 3 } }],
  [
    `${pulse}mesh: { cells: [8, 1] }\nsolve: { endTime: 1 }`,
    {},
    { how: 'cold', mesh: { cells: [12, 1] } },
  ],
])('each kind of mesh has a finer one: %#', (text, filledIn, finer) => {
  expect(offered(text, { state: 'converged' }, filledIn)['Rerun finer']).toMatchObject(finer);
});

test('remedies suit what went wrong', () => {
  const labels = (...subject) => Object.keys(offered(...subject));
  const diverged = (step) => ({ state: 'diverged', summary: { failure: { step } } });
  const unconverged = (steps) => ({ state: 'not-converged', summary: { steps } });
  const newton = { 'solve.scheme': 'newton', 'solve.maxSteps': 400 };
  expect(labels(circle, diverged(0))).toEqual(['Capture shocks']);
  expect(
    labels(`${circle.replace('0.2', '2')}solve: { endTime: 1, timeStep: 1 }`, diverged(5)),
  ).toEqual(['Use automatic steps', 'Capture shocks']);
  expect(labels(circle, unconverged(80), newton)).toEqual(['Use a finer mesh']);
  expect(offered(circle, unconverged(400), newton)).toMatchObject({
    'Take more steps': { how: 'resume', solve: { maxSteps: 800 } },
  });
  expect(labels(circle, { state: 'failed', error: 'would need 9 GiB' })).toEqual([
    'Use a coarser mesh',
  ]);
  const shedding = { state: 'converged', summary: { shedding: {} } };
  expect(offered(`${circle}solve: { scheme: newton }`, shedding)).toMatchObject({
    'Run it unsteady': { solve: { mode: 'unsteady', scheme: 'auto' } },
  });
});

test('a flow beyond laminar is offered the turbulent model, which has no error estimate', () => {
  const summary = { forces: {}, warnings: [LIKELY_TURBULENT] };
  const offers = offered(`${circle}mesh: { adapt: {} }`, { state: 'converged', summary });
  expect(offers['Run it turbulent'].equations).toBe('rans-sa');
  const labels = (text) =>
    Object.keys(
      offered(text, { state: 'converged', summary: { forces: {} } }, { 'solve.scheme': 'newton' }),
    );
  expect(labels(circle)).toEqual(['Rerun finer', 'Estimate error']);
  expect(labels(`${circle}equations: rans-sa`)).toEqual(['Rerun finer']);
});

test("a run's inputs keep their comments, and lose the run that it started from", () => {
  const started = startingFrom(circle, 7);
  expect(parseCase(started).initial).toEqual({ from: 'runs/7' });
  expect(ownInputs(started)).toContain('# mine');
  expect([started, ownInputs(started)].map((text) => isSameCase(text, circle))).toEqual([
    false,
    true,
  ]);
  expect(ownInputs(started, pulse)).toContain('density: 1 + x');
});
