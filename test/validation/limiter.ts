import { probeField } from '../../solver/post/probe.ts';
import { smoothWaveError, wedge, wedgeError } from '../support/limited-flows.ts';
import { problemOf, solve } from '../support/solve.ts';
import { within } from './runs.ts';
import { judgeOrders } from './verification.ts';

const MACH = 3;
/** Rayleigh's, over the stream's pressure. */
const PITOT = (1.2 * MACH ** 2) ** 3.5 * (6 / (7 * MACH ** 2 - 1)) ** 2.5;

/** The front of a cylinder, or in axisymmetric flow of a sphere. */
const bluntBody = (dimension, order) => ({
  dimension,
  bodies: [{ circle: { radius: 0.5 } }],
  flow: { mach: MACH },
  domain: { min: [-1.25, 0], max: [0, 1.75], boundaries: { ymin: 'symmetry' } },
  mesh: { cells: [25, 35] },
  method: { order, shocks: 'limiter' },
});

async function judgeSteady(judge, label, written, measure, bounds) {
  const { status, samples, field } = await solve(problemOf(written));
  const { step, residual } = samples.at(-1);
  const note = `${status} at step ${step}, residual ${residual.toExponential(1)}`;
  judge(label, status === 'converged' ? measure(field) : NaN, ...bounds, note);
}

export const limiterChecks = {
  async limiter(judge) {
    await judgeOrders(judge, 'Smooth wave with the limiter', [20, 40, 80], smoothWaveError);
    const stagnation = (field) =>
      probeField(field, () => false, [-0.5, 0]).pressure * 1.4 * MACH ** 2;
    for (const order of [1, 2]) {
      const boxes = wedge([36, 24], order);
      const triangles = { ...boxes, mesh: { type: 'unstructured', cells: [24, 16] } };
      for (const [name, written] of Object.entries({ boxes, triangles })) {
        const label = `Wedge on ${name}, degree ${order}, error of the wall's pressure`;
        await judgeSteady(judge, label, written, wedgeError, [0, 0.01]);
      }
      for (const [name, dimension] of Object.entries({ Cylinder: 2, Sphere: 'axisymmetric' })) {
        const label = `${name}, degree ${order}, stagnation pressure`;
        await judgeSteady(
          judge,
          label,
          bluntBody(dimension, order),
          stagnation,
          within(PITOT, 0.015),
        );
      }
    }
  },
};
