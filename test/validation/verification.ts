import {
  convergenceOrder,
  manufacturedError,
  supersonicVortexError,
} from '../support/exact-flows.ts';
import { checkInvariants, LIMITS } from '../support/invariants.ts';

const SEEDS = 300;

async function judgeOrders(judge, label, cells, errorOf) {
  for (const order of [1, 2, 3]) {
    const errors = [];
    for (const count of cells) errors.push(await errorOf(order, count));
    const note = `errors ${errors.map((error) => error.toExponential(2)).join(', ')} on ${cells.join(', ')} cells`;
    judge(
      `${label}, order at degree ${order}`,
      convergenceOrder(cells, errors),
      order + 0.7,
      Infinity,
      note,
    );
  }
}

export const verificationChecks = {
  vortex: (judge) =>
    judgeOrders(judge, 'Supersonic vortex', [8, 16, 32, 64], supersonicVortexError),

  async manufactured(judge) {
    for (const flux of ['lax-friedrichs', 'hllc']) {
      await judgeOrders(judge, `Manufactured flow, ${flux}`, [8, 16, 32], (order, cells) =>
        manufacturedError(order, cells, { flux }),
      );
    }
  },

  async invariants(judge) {
    const results = [];
    for (let seed = 0; seed < SEEDS; seed++) results.push(await checkInvariants(seed, {}));
    const all = (name) => results.map((result) => result[name]);
    judge(`${SEEDS} seeds, change of a gas at rest`, Math.max(...all('rest')), 0, LIMITS.rest);
    judge(
      `${SEEDS} seeds, change of uniform flow along a wall`,
      Math.max(...all('uniform')),
      0,
      LIMITS.uniform,
    );
    judge(`${SEEDS} seeds, relative change of mass`, Math.max(...all('mass')), 0, LIMITS.mass);
    judge(
      `${SEEDS} seeds, time step over the uncut mesh's`,
      Math.min(...all('stepRatio')),
      LIMITS.stepRatio,
      Infinity,
    );
  },
};
