import { describe, expect, test } from 'vitest';
import { boundaryConditions } from '../../../solver/physics/boundary/index.ts';
import { eulerFlux } from '../../../solver/physics/euler.ts';
import { conserved } from '../../../solver/physics/gas.ts';
import { riemannSolvers } from '../../../solver/physics/riemann/index.ts';

const gas = { gamma: 1.4, gasConstant: 1 };
const normal = [0.48, 0.6, 0.64];
const along = (speed, across = 0) => normal.map((n, k) => speed * n + across * [0.8, 0, -0.6][k]);
const state = (density, velocity, pressure) => conserved(gas, { density, velocity, pressure });
const expectClose = (found, expected, digits = 12) =>
  found.forEach((value, v) => expect(value).toBeCloseTo(expected[v], digits));

describe.each(Object.entries(riemannSolvers))('%s', (_, flux) => {
  const [left, right] = [state(1, [0.3, -0.2, 0.1], 1), state(0.4, [-0.5, 0.1, 0.7], 0.3)];

  test('is consistent', () =>
    expectClose(flux(gas, left, left, normal), eulerFlux(gas, left, normal)));

  test('is conservative', () => {
    const back = flux(
      gas,
      right,
      left,
      normal.map((n) => -n),
    );
    expectClose(
      flux(gas, left, right, normal),
      back.map((value) => -value),
    );
  });
});

test.each(['hllc', 'roe'])('%s is upwind in supersonic flow and exact on a contact', (name) => {
  const fast = state(1, along(3), 1);
  expectClose(
    riemannSolvers[name](gas, fast, state(0.5, along(2.5), 0.6), normal),
    eulerFlux(gas, fast, normal),
  );
  const heavy = state(2, along(-0.2, 0.4), 1);
  expectClose(
    riemannSolvers[name](gas, state(1, along(-0.2), 1), heavy, normal),
    eulerFlux(gas, heavy, normal),
  );
});

test("Roe's flux does not hold an expansion shock", () => {
  const c = Math.sqrt(1.4);
  const [ahead, behind] = [state(1, along(2 * c), 1), state(8 / 3, along(0.75 * c), 4.5)];
  const [exact] = eulerFlux(gas, ahead, normal);
  expect(eulerFlux(gas, behind, normal)[0]).toBeCloseTo(exact, 12);
  expect(riemannSolvers.roe(gas, behind, ahead, normal)[0]).toBeGreaterThan(1.02 * exact);
});

test('a wall has the flux of HLLC against the mirror state', () => {
  for (const speed of [-0.2, 0.3]) {
    const inside = state(1.2, along(speed, 0.5), 0.9);
    const mirror = state(1.2, along(-speed, 0.5), 0.9);
    expectClose(
      boundaryConditions.slip.flux({ gas, inside, normal }),
      riemannSolvers.hllc(gas, inside, mirror, normal),
    );
  }
});

test('the far field lets a sound wave out, and none in', () => {
  const [c, size] = [Math.sqrt(1.4), 1e-6];
  const given = state(1, along(0.3), 1);
  const wave = (direction) =>
    state(1 + size / c ** 2, along(0.3 + (direction * size) / c), 1 + size);
  const flux = (inside) => boundaryConditions.farfield.flux({ gas, inside, given, normal });
  expectClose(flux(wave(1)), eulerFlux(gas, wave(1), normal), 10);
  expectClose(flux(wave(-1)), eulerFlux(gas, given, normal), 10);
});

test.each(['farfield', 'inflow', 'outflow', 'fixed'])(
  '%s takes a supersonic stream from upwind',
  (name) => {
    const speed = name === 'inflow' ? -3 : 3;
    const [inside, given] = [state(1, along(speed), 1), state(1.1, along(speed * 1.05), 0.9)];
    expectClose(
      boundaryConditions[name].flux({ gas, inside, given, normal }),
      eulerFlux(gas, speed < 0 ? given : inside, normal),
    );
  },
);
