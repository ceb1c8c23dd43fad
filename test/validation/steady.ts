import { BODIES } from '../support/shapes.ts';
import { problemOf, solve } from '../support/solve.ts';

const finalSample = async (body, flow, more) =>
  (
    await solve(problemOf({ bodies: [BODIES[body]], flow, ...more }), { threads: undefined })
  ).samples.at(-1);

export const steadyChecks = {
  async defaults(judge) {
    for (const body of Object.keys(BODIES)) {
      for (const reynolds of [1, 10, 40]) {
        const samples = [];
        for (const mach of [0.02, 0.1, 0.5])
          samples.push(await finalSample(body, { mach, reynolds }));
        const note = samples
          .map(({ step, forces }) => `Cd ${forces.cd.toFixed(5)} in ${step} steps`)
          .join('; ');
        const worst = Math.max(...samples.map((sample) => sample.residual));
        judge(`${body}, Re ${reynolds}, residual at Mach 0.02, 0.1 and 0.5`, worst, 0, 1e-8, note);
        if (reynolds === 40)
          judge(
            `${body}, Re 40, Cd at Mach 0.02 over that at 0.1`,
            samples[0].forces.cd / samples[1].forces.cd,
            0.99,
            1.01,
          );
      }
    }
  },

  /** Against degree 4 with wall cells of 1/16. */
  async resolution(judge) {
    for (const [body, reynolds, alpha] of [
      ['cylinder', 5, 0],
      ['cylinder', 40, 0],
      ['ellipse', 100, 20],
      ['square', 20, 0],
    ]) {
      const drag = async (more) =>
        (await finalSample(body, { mach: 0.1, reynolds, alpha }, more)).forces.cd;
      const converged = await drag({ mesh: { wallSize: 1 / 16 }, method: { order: 4 } });
      for (const [resolution, share] of Object.entries({
        coarse: 0.02,
        medium: 0.005,
        fine: 0.001,
      })) {
        const error = (await drag({ mesh: { resolution } })) / converged - 1;
        judge(`${body}, Re ${reynolds}, ${resolution}, error of Cd`, error, -share, share);
      }
    }
  },
};
