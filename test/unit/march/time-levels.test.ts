import { expect, test } from 'vitest';
import { deepestHalving } from '../../../solver/dg/level-steps.ts';
import { massOf } from '../../support/invariants.ts';
import { largestDifference, problemOf, withStepper } from '../../support/solve.ts';

const WAVE = 'sin(2 * pi * x) * cos(2 * pi * y)';

function graded(solve, more) {
  return problemOf({
    initial: {
      density: `1 + 0.05 * ${WAVE}`,
      velocity: [0.4, 0.2],
      pressure: `1 + 0.03 * ${WAVE}`,
    },
    domain: { min: [0, 0], max: [1, 1], boundaries: { xmin: 'periodic', ymin: 'periodic' } },
    mesh: { cells: [8, 8], refine: [{ min: [0.49, 0.49], max: [0.51, 0.51], size: 1 / 32 }] },
    method: { order: 2 },
    solve: { endTime: 1, scheme: 'ssprk53', ...solve },
    ...more,
  });
}

const after = (problem, steps, dt, threads = 1) =>
  withStepper(problem, { backend: 'wasm', threads }, (stepper, operator) => {
    const before = operator.read();
    for (let i = 0; i < steps; i++) stepper.step(dt ?? stepper.stableStep);
    return { before, after: operator.read(), isPhysical: stepper.isPhysical };
  });

test.each(['ssprk53', 'rk4'])('%s with a step for each level is of third order', async (scheme) => {
  const problem = graded({ scheme, timeLevels: 3 });
  expect(deepestHalving(problem.discretisation)).toBe(2);
  const exact = await after(graded({ scheme: 'rk4', timeLevels: 1 }), 160, 0.1 / 160);
  const errors = [];
  for (const steps of [40, 80])
    errors.push(largestDifference((await after(problem, steps, 0.1 / steps)).after, exact.after));
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(2.7);
});

test('a viscous flow at the full step keeps its mass, whatever the threads', async () => {
  const problem = graded({ timeLevels: 4, cfl: 1 }, { gas: { mu: 0.003 } });
  const [one, two] = [await after(problem, 40), await after(problem, 40, undefined, 2)];
  expect(one.isPhysical).toBe(true);
  expect(Math.abs(massOf(problem, one.after) / massOf(problem, one.before) - 1)).toBeLessThan(
    1e-13,
  );
  expect(largestDifference(one.after, two.after)).toBe(0);
});

test('a mesh gets levels by itself only where they pay, and never with a given step', () => {
  const levels = (...args) => deepestHalving(graded(...args).discretisation) + 1;
  expect(levels({})).toBe(3);
  expect(levels({ timeStep: 1e-3 })).toBe(1);
  const mostlyFine = { cells: [8, 8], refine: [{ min: [0, 0], max: [1, 0.6], size: 1 / 16 }] };
  expect(levels({}, { mesh: mostlyFine })).toBe(1);
});

test('where two levels meet, no stiff mode grows at the longest step that one level bears', async () => {
  const method = { order: 2, flux: 'lax-friedrichs' };
  const problem = graded(
    { timeLevels: 3, cfl: 1.1 },
    { initial: { velocity: [0.3, 0.1] }, method },
  );
  await withStepper(problem, { backend: 'wasm' }, (stepper, operator) => {
    const uniform = operator.read();
    stepper.load(uniform.map((value, i) => value + 1e-7 * Math.sin(i * i)));
    const [early, late] = [20, 200].map((steps) => {
      for (let i = 0; i < steps; i++) stepper.step(stepper.stableStep);
      return largestDifference(operator.read(), uniform);
    });
    expect(late).toBeLessThan(early);
  });
});
