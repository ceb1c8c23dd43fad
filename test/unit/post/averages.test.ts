import { expect, test } from 'vitest';
import { averageForces } from '../../../solver/post/averages.ts';

function history(end, forcesAt, rate = 40) {
  return Array.from({ length: end * rate + 1 }, (_, step) => {
    const forces = { cm: 0, cdPressure: 0, cdFriction: 0, ...forcesAt(step / rate) };
    return { step, time: step / rate, forces, bodies: [forces] };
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

test('nine samples in a cycle are enough, and the uncertainty covers the error', () => {
  const { bodies, clRms, span, uncertainty } = averageForces(history(100, shedding, 1.5));
  expect(span.from).toBeGreaterThan(35);
  expect(span.cycles).toBeGreaterThan(6);
  expect(Math.abs(bodies[0].cd - 1.3)).toBeLessThan(uncertainty.cd);
  expect(uncertainty.cd).toBeLessThan(2e-3);
  expect(Math.abs((clRms * Math.SQRT2) / 0.3 - 1)).toBeLessThan(0.015);
});

test('an irregular flow is averaged from the end of its transient', () => {
  const irregular = (t) => ({
    cd: 1.3 - Math.exp(-t / 10) + 0.05 * Math.sin(0.37 * t) + 0.03 * Math.sin(0.61 * t),
    cl: (0.3 + 0.1 * Math.sin(0.21 * t)) * Math.sin(1.03 * t),
  });
  const { bodies, span, uncertainty } = averageForces(history(300, irregular));
  expect(span.from).toBeGreaterThan(15);
  expect(span.from).toBeLessThan(100);
  expect(Math.abs(bodies[0].cd - 1.3)).toBeLessThan(uncertainty.cd);
  expect(uncertainty.cd).toBeLessThan(0.03);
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
