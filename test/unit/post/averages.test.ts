import { expect, test } from 'vitest';
import { averageForces } from '../../../solver/post/averages.ts';

function history(end, forcesAt) {
  return Array.from({ length: end * 40 + 1 }, (_, step) => {
    const forces = { cm: 0, cdPressure: 0, cdFriction: 0, ...forcesAt(step / 40) };
    return { step, time: step / 40, forces, bodies: [forces] };
  });
}

const shedding = (t) => {
  const growth = 1 - Math.exp(-((t / 30) ** 4));
  return {
    cd: 1 + 0.3 * growth + 0.01 * Math.sin(2.06 * t),
    cl: 0.1 + 0.3 * growth * Math.sin(1.03 * t),
  };
};

test('means and frequency come from the whole cycles after the transient', () => {
  const { bodies, frequency, clRms, isSettled } = averageForces(history(100, shedding));
  expect(isSettled).toBe(true);
  expect(bodies[0].cd).toBeCloseTo(1.3, 3);
  expect(bodies[0].cl).toBeCloseTo(0.1, 3);
  expect(frequency).toBeCloseTo(1.03 / (2 * Math.PI), 4);
  expect(clRms).toBeCloseTo(0.3 / Math.SQRT2, 3);
});

test('a run that ends in its transient is not settled', () => {
  expect(averageForces(history(35, shedding)).isSettled).toBe(false);
});

test('a flow that comes to rest has no frequency', () => {
  const averages = averageForces(
    history(100, (t) => ({ cd: 1.5 + Math.exp(-t / 5), cl: Math.exp(-t / 8) * Math.sin(t) })),
  );
  expect(averages).toMatchObject({ isSettled: true, bodies: [{ cd: expect.closeTo(1.5, 5) }] });
  expect(averages.frequency).toBeUndefined();
});
