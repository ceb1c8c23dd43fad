import { expect, test } from 'vitest';
import { separationWarnings } from '../../../solver/run/separation.ts';
import { joukowski } from '../../support/joukowski.ts';
import { longTest } from '../../support/long.ts';
import { problemOf, solve } from '../../support/solve.ts';

const FLOW = { mach: 0.1, alpha: 2 };
const COMPRESSIBILITY = 1 / Math.sqrt(1 - FLOW.mach ** 2);

async function flowRound(body) {
  const problem = problemOf({ bodies: [body], flow: FLOW, reference: { length: 1 } });
  const { status, samples, calmed } = await solve(problem);
  expect(status).toBe('converged');
  return { ...samples.at(-1).forces, warnings: separationWarnings(problem, calmed) };
}

test('a cusp gives a Joukowski section its exact lift, and no drag', async () => {
  const { polygon, lift } = joukowski(FLOW.alpha);
  const { cl, cd, warnings } = await flowRound({ polygon, smooth: true, scale: 0.25 });
  expect(Math.abs(cl / (0.25 * lift * COMPRESSIBILITY) - 1)).toBeLessThan(0.003);
  expect(Math.abs(cd)).toBeLessThan(1e-4);
  expect(warnings).toEqual([]);
});

longTest(
  'a flat plate, which is blunt and separates, settles near the lift of theory and says how',
  async () => {
    const { cl, warnings } = await flowRound({ box: { min: [0, 0], max: [1, 0.001] } });
    const theory = 2 * Math.PI * Math.sin((FLOW.alpha * Math.PI) / 180) * COMPRESSIBILITY;
    expect(Math.abs(cl / theory - 1)).toBeLessThan(0.05);
    expect(warnings).toEqual([
      expect.stringContaining('near (1, 0.0005) is blunt'),
      expect.stringContaining('separates'),
    ]);
  },
);
