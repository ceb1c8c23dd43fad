import { revolvedError } from '../support/axisymmetric.ts';
import { problemOf, solve } from '../support/solve.ts';
import { judgeOrders } from './verification.ts';

/** Incompressible, from Tabata and Itakura (1998). */
const SPHERE_DRAG = 1.0895;

export const axisymmetricChecks = {
  async axisymmetric(judge) {
    const problem = problemOf({
      dimension: 'axisymmetric',
      bodies: [{ circle: { radius: 0.5 } }],
      flow: { mach: 0.1, reynolds: 100 },
    });
    const { samples, status } = await solve(problem, { threads: undefined });
    const { forces, step } = samples.at(-1);
    judge(
      'Axisymmetric sphere, Re 100, Cd',
      status === 'converged' ? forces.cd : NaN,
      0.995 * SPHERE_DRAG,
      1.005 * SPHERE_DRAG,
      `${problem.discretisation.elements.length} elements, ${step} steps`,
    );
    for (const viscous of ['br1', 'br2']) {
      await judgeOrders(
        judge,
        `Manufactured axisymmetric flow, ${viscous}`,
        [4, 8, 16],
        (order, cells) => revolvedError(order, cells, { viscous }),
      );
    }
  },
};
