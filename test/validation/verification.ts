import { findNativeBackend, wasmBackend } from '../../solver/kernels/backend.ts';
import {
  convergenceOrder,
  manufacturedError,
  supersonicVortexError,
} from '../support/exact-flows.ts';
import { checkInvariants, LIMITS } from '../support/invariants.ts';
import { productError, unevenCase } from '../support/jacobian.ts';

const SEEDS = 300;
const SCHEMES = ['newton', 'ssprk53'];
const FLUXES = ['lax-friedrichs', 'roe', 'hllc'];

export async function judgeOrders(judge, label, cells, errorOf) {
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
  async vortex(judge) {
    for (const scheme of SCHEMES) {
      await judgeOrders(judge, `Supersonic vortex, ${scheme}`, [8, 16, 32, 64], (order, cells) =>
        supersonicVortexError(order, cells, scheme),
      );
    }
  },

  async manufactured(judge) {
    for (const scheme of SCHEMES) {
      for (const flux of FLUXES) {
        await judgeOrders(
          judge,
          `Manufactured flow, ${scheme}, ${flux}`,
          [8, 16, 32],
          (order, cells) => manufacturedError(order, cells, { flux, scheme }),
        );
      }
    }
  },

  async jacobian(judge) {
    const laws = ['constant', 'power-law', 'sutherland'];
    const viscous = ['br1', 'br2'].flatMap((scheme) =>
      laws.map((viscosity) => ({ gas: { mu: 0.05, viscosity }, scheme })),
    );
    const settings = [
      { sides: 'open', wall: 'adiabatic', speed: 2, space: 'total' },
      { sides: 'open', wall: 'slip', speed: 0.4, space: 'tensor' },
      { sides: 'closed', wall: 'isothermal', speed: 0.4, space: 'total' },
    ];
    const cases = [{}, ...viscous].flatMap(({ gas, scheme }) =>
      FLUXES.flatMap((flux) =>
        settings.map(({ space, ...rest }) =>
          unevenCase({ ...rest, gas, method: { flux, viscous: scheme, space } }),
        ),
      ),
    );
    for (const backend of [wasmBackend, findNativeBackend()].filter(Boolean)) {
      const errors = [];
      for (const written of cases) errors.push(await productError(written, backend));
      judge(
        `${cases.length} sets of options, ${backend.name}, error of Jacobian products`,
        Math.max(...errors),
        0,
        1e-6,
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
