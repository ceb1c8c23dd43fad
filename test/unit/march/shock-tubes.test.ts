import { expect, test } from 'vitest';
import { solveRiemann } from '../../support/riemann.ts';
import { RING, runTube, TUBES } from '../../support/shock-tubes.ts';

const state = (density, velocity, pressure) => ({ density, velocity, pressure });

test('the exact solution meets the jump conditions, and opens a vacuum', () => {
  const ahead = state(0.125, 0, 0.1);
  const behind = solveRiemann(state(1, 0, 1), ahead).at(1.5);
  const speed = (behind.density * behind.velocity) / (behind.density - ahead.density);
  const enthalpy = ({ density, velocity, pressure }) =>
    (3.5 * pressure) / density + (velocity - speed) ** 2 / 2;
  expect(behind.pressure - ahead.pressure).toBeCloseTo(ahead.density * speed * behind.velocity, 13);
  expect(enthalpy(behind)).toBeCloseTo(enthalpy(ahead), 13);

  const { at } = solveRiemann(state(1, -7, 1 / 1.4), state(1, 7, 1 / 1.4));
  expect([-2.01, -1.99, 1.99, 2.01].map((x) => at(x).density > 0)).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test.each(TUBES.flatMap((name) => ['auto', 'limiter'].map((shocks) => [name, shocks])))(
  '%s with shocks: %s stays positive, conserves and converges',
  async (name, shocks) => {
    const run = (cells, ...more) =>
      runTube(name, [`method.shocks=${shocks}`, `mesh.cells=[${cells}]`, ...more], {
        backend: 'wasm',
      });
    const runs = [await run(20), await run(80), await run(21, ...RING)];
    expect(runs.map(({ status, least }) => [status, least > 0])).toEqual(
      runs.map(() => ['finished', true]),
    );
    expect(runs[1].errors.density).toBeLessThan(runs[0].errors.density / 2);
    expect(runs[2].drift).toBeLessThan(1e-13);
  },
);
