import { expect, test } from 'vitest';
import { parseCase } from '../../../solver/case/parse.ts';
import { probeField } from '../../../solver/post/probe.ts';
import { problemOf, solve } from '../../support/solve.ts';

const couette = (ymax) => ({
  flow: { mach: 0.5, reynolds: 10 },
  gas: { viscosity: 'constant' },
  domain: { min: [0, 0], max: [1, 1], boundaries: { xmin: 'periodic', ymin: 'isothermal', ymax } },
  mesh: { cells: [2, 4] },
});

// What points through the wall is left out.
test.for([
  ['adiabatic', 'stream', 1, (y) => 2 * y - y ** 2],
  ['isothermal', [-0.5, 3], -0.5, (y) => y - y ** 2],
])('Couette flow under an %s wall is exact', async ([type, velocity, speed, heating]) => {
  const { status, field } = await solve(problemOf(couette({ type, velocity })));
  expect(status).toBe('converged');
  const recovery = (0.72 * 0.4 * (0.5 * speed) ** 2) / 2;
  for (const y of [0.3, 0.9]) {
    const flow = probeField(field, () => false, [0.4, y]);
    expect(flow.velocity).toEqual([expect.closeTo(speed * y, 5), expect.closeTo(0, 5)]);
    expect((flow.temperature - 1) / recovery).toBeCloseTo(heating(y), 3);
  }
});

test('a slip wall takes no velocity, and the stream’s needs a stream', () => {
  const parse = (written) => () => parseCase(JSON.stringify(written));
  const road = couette({ type: 'adiabatic', velocity: 'stream' });
  expect(parse(couette({ type: 'slip', velocity: [1, 0] }))).toThrow(/velocity: does not apply/);
  expect(parse({ ...road, flow: undefined, initial: {} })).toThrow(/only in a case with flow/);
  expect(parse(couette({ type: 'adiabatic', velocity: ['y +', 0] }))).toThrow(
    /velocity\[0]: in the formula/,
  );
});
