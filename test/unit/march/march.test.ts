import { expect, test } from 'vitest';
import { Convergence } from '../../../solver/march/convergence.ts';
import { probeField } from '../../../solver/post/probe.ts';
import { largestDifference, problemOf, solve, withStepper } from '../../support/solve.ts';

test.each([
  ['ssprk53', 3],
  ['rk4', 4],
])('%s has order %i in time', async (scheme, order) => {
  const problem = problemOf({
    initial: { pressure: '1 + 0.2 * sin(2 * pi * x)' },
    domain: { min: [0], max: [1], boundaries: { xmin: 'periodic' } },
    mesh: { cells: [8] },
    solve: { scheme, endTime: 0.1 },
  });
  const after = (steps) =>
    withStepper(problem, {}, (stepper, operator) => {
      for (let i = 0; i < steps; i++) stepper.step(0.1 / steps);
      return operator.read();
    });
  const exact = await after(1280);
  const ratio =
    largestDifference(await after(40), exact) / largestDifference(await after(80), exact);
  expect(Math.log2(ratio)).toBeCloseTo(order, 0);
});

test('a channel between an inflow and an outflow settles to Poiseuille flow', async () => {
  const problem = problemOf({
    flow: { mach: 0.05, reynolds: 20 },
    domain: {
      min: [0, 0],
      max: [3, 0.5],
      boundaries: {
        xmin: { type: 'inflow', velocity: ['1 - 4 * y^2', 0] },
        xmax: 'outflow',
        ymin: 'symmetry',
        ymax: 'adiabatic',
      },
    },
    mesh: { cells: [8, 2] },
    method: { order: 2 },
  });
  const { status, field } = await solve(problem);
  const at = (point) => probeField(field, () => false, point);
  expect(status).toBe('converged');
  expect(at([2, 0.2]).velocity[0]).toBeCloseTo(0.84, 2);
  expect((at([1, 0.1]).pressure - at([2, 0.1]).pressure) / (8 / 20)).toBeCloseTo(1, 2);
});

test('heat is conducted between isothermal walls', async () => {
  const walls = {
    xmin: { type: 'isothermal', temperature: 1 },
    xmax: { type: 'isothermal', temperature: 1.5 },
  };
  const problem = problemOf({
    initial: {},
    gas: { mu: 0.1 },
    domain: { min: [0], max: [1], boundaries: walls },
    mesh: { cells: [6] },
  });
  const { field } = await solve(problem);
  expect(probeField(field, () => false, [0.3]).temperature).toBeCloseTo(1.15, 4);
});

test('a diverging run stops where the trouble starts, and keeps a sound solution', async () => {
  const problem = problemOf({
    initial: { velocity: ['x < 0.7 ? -4 : 4'], pressure: 0.1 },
    domain: { min: [0], max: [1] },
    mesh: { cells: [50] },
    solve: { endTime: 1 },
  });
  const { status, failure, solution } = await solve(problem);
  expect(status).toBe('diverged');
  expect(failure.step).toBeLessThan(5);
  expect([34, 35]).toContain(failure.element);
  expect(solution.every(Number.isFinite)).toBe(true);
});

function stepsToConverge(forcesAt, residualAt) {
  const convergence = new Convergence(1e-8, 1e-4);
  const samples = [];
  for (let step = 0; !convergence.isStalled; step += 25) {
    samples.push({
      step,
      residual: residualAt(step),
      change: 1,
      forces: { cm: 0, ...forcesAt(step) },
    });
    convergence.update(samples);
    if (convergence.progress === 1) return step;
  }
  return undefined;
}

test('the stopping rule accepts a force that tends to zero, and no drift or oscillation', () => {
  const floored = (step) => Math.max(1e-4, Math.exp(-step / 500));
  const decay = (step) => Math.exp(-step / 1000);
  const steps = stepsToConverge(
    (step) => ({ cd: decay(step), cl: 1e-9 * Math.sin(step) }),
    floored,
  );
  expect(decay(steps)).toBeLessThan(1e-5);
  expect(
    stepsToConverge((step) => ({ cd: 1, cl: 0.01 * Math.sin(step / 300) }), floored),
  ).toBeUndefined();
  expect(
    stepsToConverge(
      () => ({ cd: 1, cl: 0 }),
      () => 0.1,
    ),
  ).toBeUndefined();
});
