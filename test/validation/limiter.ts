import { probeField } from '../../solver/post/probe.ts';
import { smoothWaveError, wedge, wedgeErrors } from '../support/limited-flows.ts';
import { problemOf, solve } from '../support/solve.ts';
import { within } from './runs.ts';
import { judgeOrders } from './verification.ts';

const MACH = 3;
/** Rayleigh's, over the stream's pressure. */
const PITOT = (1.2 * MACH ** 2) ** 3.5 * (6 / (7 * MACH ** 2 - 1)) ** 2.5;

/** Domains that just hold the bow shock of a body's front. */
const BLUNT_BODIES = {
  Cylinder: { dimension: 2, min: [-1.25, 0], max: [0, 1.75] },
  Sphere: { dimension: 'axisymmetric', min: [-0.75, 0], max: [0, 1.05] },
};

async function settle(written) {
  const { status, samples, field } = await solve(problemOf(written));
  if (status !== 'converged') throw new Error(`A limited run ended as ${status}`);
  const { step, residual } = samples.at(-1);
  return { field, note: `${step} steps, residual ${residual.toExponential(1)}` };
}

async function judgeWedges(judge, order) {
  const boxes = wedge([36, 24], order);
  const triangles = { ...boxes, mesh: { type: 'unstructured', cells: [24, 16] } };
  for (const [name, written] of Object.entries({ boxes, triangles })) {
    const { field, note } = await settle(written);
    const { mean, worst } = wedgeErrors(field);
    const label = `Wedge on ${name}, degree ${order}, error of the wall's mean pressure`;
    judge(label, mean, 0, 0.01, `${worst.toPrecision(2)} at the worst point, ${note}`);
  }
}

async function judgeBluntBodies(judge) {
  for (const [name, { dimension, min, max }] of Object.entries(BLUNT_BODIES)) {
    const { field, note } = await settle({
      dimension,
      bodies: [{ circle: { radius: 0.5 } }],
      flow: { mach: MACH },
      domain: { min, max, boundaries: { ymin: 'symmetry' } },
      mesh: { cells: [25, 35] },
      method: { order: 1, shocks: 'limiter' },
    });
    const pressure = probeField(field, () => false, [-0.5, 0]).pressure * 1.4 * MACH ** 2;
    judge(`${name}, degree 1, stagnation pressure`, pressure, ...within(PITOT, 0.015), note);
  }
}

export const limiterChecks = {
  async limiter(judge) {
    await judgeOrders(judge, 'Smooth wave with the limiter', [20, 40, 80], smoothWaveError);
    for (const order of [1, 2]) await judgeWedges(judge, order);
    await judgeBluntBodies(judge);
  },
};
