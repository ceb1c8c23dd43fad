import { expect, test } from 'vitest';
import { LocalSteps } from '../../../solver/march/local-steps.ts';
import { refill } from '../../../solver/march/local-update.ts';
import { SettlingViscosity } from '../../../solver/march/settling-viscosity.ts';

const neighbours = [[1], [0, 2], [1]];
const shares = (...values) => Float64Array.from(values);

test('an element that cannot bear the shortest step is found, and refilled from its neighbours', () => {
  const steps = new LocalSteps([1, 1, 1], neighbours, 2);
  const found = [0, 1, 2].map(() => {
    const taken = shares(1, 0.01, 1);
    const stuck = steps.stuck(taken);
    steps.adapt(taken, { wasSolved: true, hasRisen: false }, true);
    return stuck;
  });
  expect(found).toEqual([[], [], [1]]);

  const state = shares(1, 4, 0.1, 0.2, 1e-9, 1e-9, 7, 7, 3, 8, 0.3, 0.4);
  refill(state, [0, 4, 8, 12], 2, 1, neighbours[1]);
  expect([...state]).toEqual([1, 4, 0.1, 0.2, 2, 6, 0, 0, 3, 8, 0.3, 0.4]);
});

test('a long step shrinks only if it was cut short and raised the residual', () => {
  const next = (share, hasRisen) => {
    const steps = new LocalSteps([1, 1, 1], neighbours, 100);
    steps.adapt(shares(1, share, 1), { wasSolved: true, hasRisen }, false);
    return steps.state.cfl;
  };
  expect(next(0.1, true)).toBeLessThan(100);
  expect(next(0.1, false)).toBeGreaterThan(100);
  expect(next(1, true)).toBeGreaterThan(100);
});

test('the viscosity is let go when its shock moves on, and leaves no trail', () => {
  let asked = [1, 0, 0];
  const viscosity = {
    values: new Float64Array(3),
    peak: () => 1,
    apply: () => {},
    demand: () => shares(...asked),
    reading: (_, name) => (name === 'kept' ? 1 : 0),
  };
  const settling = new SettlingViscosity(viscosity, false);
  const follow = () => Array.from({ length: 20 }, () => settling.renew());
  settling.advance();
  follow();
  settling.advance();
  settling.renew();
  expect(settling.release()).toBe(false);

  asked = [0, 1, 0];
  settling.renew();
  expect([...viscosity.values]).toEqual([1, 1, 0]);
  expect(settling.release()).toBe(true);
  follow();
  expect([...viscosity.values]).toEqual([0, 1, 0]);
});
