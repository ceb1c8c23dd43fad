import { range } from '../../solver/numerics/arrays.ts';
import { boxRule } from '../../solver/numerics/quadrature.ts';
import { stateAt } from '../../solver/post/state.ts';
import { solveRiemann } from './riemann.ts';
import { problemOf, solve } from './solve.ts';

const state = (density, velocity, pressure) => ({ density, velocity, pressure });

/** The two sides of a Mach 4 shock that moves at this speed. */
export const machFour = (speed = 0) => ({
  left: state(1, 1 + speed, 1 / 22.4),
  right: state(32 / 7, 7 / 32 + speed, 18.5 / 22.4),
});

export const tubes = {
  standing: { ...machFour(), place: 0.51, cells: 50, endTime: 5 },
  offCentre: { ...machFour(), place: 0.5137, cells: 50, endTime: 5 },
  moving: { ...machFour(-1), place: 0.8137, cells: 50, endTime: 0.6 },
  sod: { left: state(1, 0, 1), right: state(0.125, 0, 0.1), place: 0.5, cells: 20, endTime: 0.15 },
  lax: {
    left: state(0.445, 0.698, 3.528),
    right: state(0.5, 0, 0.571),
    place: 0.5,
    cells: 50,
    endTime: 0.13,
  },
  blast: {
    left: state(1, 0, 1000),
    right: state(1, 0, 0.01),
    place: 0.5,
    cells: 50,
    endTime: 0.012,
  },
};

export const methods = {
  plain: {},
  centre: { enrichment: 'step' },
  shock: { enrichment: 'step', stepAt: 'shock' },
};

/** A tube on [0, 1], by default of degree 1. */
export function tubeCase({ left, right, place, cells, endTime }, method = {}, solving = {}) {
  const formula = (name) => `x < ${place} ? ${left[name]} : ${right[name]}`;
  return {
    initial: {
      density: formula('density'),
      velocity: [formula('velocity')],
      pressure: formula('pressure'),
    },
    domain: { min: [0], max: [1], boundaries: { xmin: 'fixed', xmax: 'fixed' } },
    mesh: { cells: [cells] },
    method: { order: 1, shocks: 'auto', ...method },
    solve: { endTime, ...solving },
  };
}

const PANELS = 64;

/** The integral of `integrand(state, x)` over a 1D field, on panels fine enough for one that jumps. */
export function integral(field, integrand) {
  let sum = 0;
  for (const { min, max, element } of field.patches) {
    const at = (panel) => [min[0] + ((max[0] - min[0]) * panel) / PANELS];
    for (const panel of range(PANELS)) {
      const { points, weights } = boxRule({ min: at(panel), max: at(panel + 1) }, 4);
      points.forEach((x, q) => (sum += weights[q] * integrand(stateAt(field, element, x), x[0])));
    }
  }
  return sum;
}

/** Solves a tube, and adds the L1 error of its density: NaN unless it finished. */
export async function solveTube(tube, method, solving, options) {
  const result = await solve(problemOf(tubeCase(tube, method, solving)), options);
  const exact = solveRiemann(tube.left, tube.right);
  const error = integral(result.field, ({ density }, x) =>
    Math.abs(density - exact.at((x - tube.place) / tube.endTime).density),
  );
  return {
    ...result,
    error: result.status === 'finished' ? error : NaN,
    steps: result.samples.at(-1)?.step,
  };
}
