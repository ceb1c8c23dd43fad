import { expect, test } from 'vitest';
import { checkInvariants, LIMITS } from '../../support/invariants.ts';
import { seeds } from '../../support/long.ts';

test.each(seeds(3, 30))(
  'seed %i: rest, uniform flow, mass and the time step are kept',
  async (seed) => {
    const { rest, uniform, mass, stepRatio } = await checkInvariants(seed, { backend: 'wasm' });
    expect(rest).toBeLessThan(LIMITS.rest);
    expect(uniform).toBeLessThan(LIMITS.uniform);
    expect(mass).toBeLessThan(LIMITS.mass);
    expect(stepRatio).toBeGreaterThanOrEqual(LIMITS.stepRatio);
  },
);
