import { expect, test } from 'vitest';
import { project } from '../../../solver/dg/solution.ts';
import { fieldOf } from '../../../solver/post/field.ts';
import { stateAt } from '../../../solver/post/state.ts';
import { problemOf } from '../../support/solve.ts';

test('a field that the solver kept positive is so between its points, and unchanged elsewhere', () => {
  const { discretisation, gas } = problemOf({
    initial: { pressure: 1 },
    domain: { min: [-1], max: [1] },
    mesh: { cells: [1] },
    method: { order: 2 },
    solve: { endTime: 1 },
  });
  const solution = project(discretisation, 3, ([x]) => [3 * x * x - 0.1, 0.5, 1]);
  const [raw, kept] = [false, true].map((isKeptPositive) =>
    fieldOf(discretisation, solution, gas, { isKeptPositive }),
  );
  expect(stateAt(raw, 0, [0]).density).toBeLessThan(0);
  expect(stateAt(raw, 0, [0.22]).pressure).toBeLessThan(0);
  for (let x = -1; x < 1; x += 0.01) {
    const { density, pressure } = stateAt(kept, 0, [x]);
    expect(Math.min(density, pressure)).toBeGreaterThan(0);
  }
  expect(stateAt(kept, 0, [0.6])).toEqual(stateAt(raw, 0, [0.6]));
});
