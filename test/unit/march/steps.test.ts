import { describe, expect, test } from 'vitest';
import { openRun, probeRun, readSummary } from '../../../solver/index.ts';
import { readRunField } from '../../../solver/io/run-folder.ts';
import { listSnapshots } from '../../../solver/io/snapshots.ts';
import { segmentsOf } from '../../../solver/march/fronts/segments.ts';
import { stateAt } from '../../../solver/post/state.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { resumeRun } from '../../../solver/run/resume.ts';
import { solveRiemann } from '../../support/riemann.ts';
import { largestDifference, problemOf, solve } from '../../support/solve.ts';
import { integral, machFour, methods, solveTube, tubeCase, tubes } from '../../support/steps.ts';
import { runKeeper } from '../io/kept-runs.ts';

const wasm = { backend: 'wasm', threads: 1 };
const keep = runKeeper();
const tube = (name, method, solving) =>
  solveTube({ ...tubes[name], cells: 20 }, method, solving, wasm);
const stepsOf = ({ solution, field }) =>
  segmentsOf(solution, field.patches.length).filter(({ role }) => role !== 'still');

describe('steps at the centres', () => {
  test('hold the Mach 4 shock, as a probe beside it shows', async () => {
    const out = await keep(tubeCase(tubes.standing, methods.centre));
    expect(readSummary(out)).toMatchObject({ time: 5, mesh: { elements: 50 }, unknowns: 600 });
    const { left, right } = machFour();
    for (const x of [0.1, 0.505, 0.51 - 1e-9, 0.51 + 1e-9, 0.515, 0.9]) {
      const [{ density, velocity, pressure }] = probeRun(out, [[x]]);
      const exact = Object.values(x < 0.51 ? left : right);
      expect(largestDifference([density, velocity[0], pressure], exact)).toBeLessThan(1e-12);
    }
  });

  test('do not amplify a disturbance of one that faces the other way, at degree 3', async () => {
    const [right, left] = Object.values(machFour()).map((side) => ({
      ...side,
      velocity: -side.velocity,
    }));
    const disturbed = { ...left, pressure: left.pressure * (1 + 1e-10) };
    const shock = { left: disturbed, right, place: 0.55, cells: 10, endTime: 5 };
    const method = { ...methods.centre, order: 3, flux: 'lax-friedrichs', shocks: 'none' };
    const problem = problemOf(tubeCase(shock, method));
    const { solution } = await solve(problem, wasm);
    expect(largestDifference(solution, initialSolution(problem))).toBeLessThan(1e-8);
  });
});

describe('steps at shocks', () => {
  test('hold one that stands anywhere in a cell, and carry one exactly', async () => {
    const [standing, moving] = [
      await tube('offCentre', methods.shock, { endTime: 0.2 }),
      await tube('moving', methods.shock),
    ];
    expect(Math.max(standing.error, moving.error)).toBeLessThan(1e-12);
    expect(stepsOf(moving)).toMatchObject([{ from: expect.closeTo(0.2137, 12) }]);
    expect(moving.steps).toBeLessThan((await tube('moving', methods.centre)).steps);
  });

  test('beat centred ones on Sod, which beat none, and end on its shock and contact alone', async () => {
    const [plain, centred, placed] = [
      await tube('sod', methods.plain),
      await tube('sod', methods.centre),
      await tube('sod', methods.shock),
    ];
    expect(centred.error).toBeLessThan(0.7 * plain.error);
    expect(placed.error).toBeLessThan(0.7 * centred.error);
    const { velocity } = solveRiemann(tubes.sod.left, tubes.sod.right).star;
    const later = await tube('sod', methods.shock, { endTime: 0.25 });
    expect(stepsOf(later)).toMatchObject([
      { role: 'contact', from: expect.closeTo(0.5 + 0.25 * velocity, 2) },
      { role: 'forward shock' },
    ]);
  });

  test('find a shock that a wall throws back, and conserve all the while', async () => {
    const written = tubeCase({ ...tubes.sod, endTime: 0.38 }, methods.shock);
    written.domain.boundaries = { xmin: 'slip', xmax: 'slip' };
    const result = await solve(problemOf({ ...written, mesh: { cells: [30] } }), wasm);
    const energy = ({ density, velocity: [u], pressure }) => pressure / 0.4 + (density * u * u) / 2;
    expect(integral(result.field, ({ density }) => density)).toBeCloseTo(0.5625, 13);
    expect(integral(result.field, energy)).toBeCloseTo(1.375, 13);

    const behind = solveRiemann(tubes.sod.left, tubes.sod.right).at(1.5);
    const atWall = solveRiemann(behind, { ...behind, velocity: -behind.velocity }).at(0);
    const node = result.field.patches.findIndex(
      ({ min }) => min[0] === stepsOf(result).find(({ role }) => role === 'backward shock').from,
    );
    const [before, after] = [node - 1, node].map(
      (e) => stateAt(result.field, e, result.field.patches[node].min).pressure,
    );
    expect(before).toBeCloseTo(behind.pressure, 1);
    expect(after).toBeCloseTo(atWall.pressure, 1);
  });

  test('leave a smooth flow as it is', async () => {
    const wave = { ...tubeCase(tubes.sod), initial: { pressure: '1 + 0.1 * sin(2 * pi * x)' } };
    const solveBy = (method) =>
      solve(problemOf({ ...wave, method: { order: 3, space: 'total', ...method } }), wasm);
    const [plain, placed] = [await solveBy(methods.plain), await solveBy(methods.shock)];
    expect(largestDifference(plain.solution, placed.solution)).toBeLessThan(1e-12);
  });

  test('show in every snapshot, and go on after a break as if there had been none', async () => {
    const written = {
      ...tubeCase({ ...tubes.moving, cells: 10 }, methods.shock, { scheme: 'rk4' }),
      outputs: { snapshots: 4 },
    };
    const whole = await keep(written);
    const broken = await keep({ ...written, solve: { ...written.solve, maxSteps: 13 } });
    await resumeRun(broken, { set: ['solve.maxSteps=null'], ...wasm });
    expect(readRunField(broken)).toEqual(readRunField(whole));

    const run = openRun(broken);
    const frames = [...listSnapshots(broken), { step: 'last', time: 0.6 }];
    expect(frames.length).toBeGreaterThan(2);
    for (const { step, time } of frames) {
      const densityAt = (offset) => run.probe([0.8137 - time + offset], step).density;
      expect(densityAt(-1e-6)).toBeCloseTo(1, 5);
      expect(densityAt(1e-6)).toBeCloseTo(32 / 7, 5);
    }
  });
});

test('steps are refused where they cannot go', () => {
  const plane = { initial: {}, domain: { min: [0, 0], max: [1, 1] }, solve: { endTime: 1 } };
  expect(() => problemOf({ ...plane, method: methods.shock })).toThrow(/method.stepAt.*only in 1D/);
  expect(() =>
    problemOf({ ...plane, mesh: { type: 'unstructured' }, method: methods.centre }),
  ).toThrow(/method.enrichment.*cartesian/);
  expect(() => problemOf({ ...tubeCase(tubes.sod, methods.shock), gas: { mu: 0.01 } })).toThrow(
    /method.stepAt.*euler/,
  );
});
