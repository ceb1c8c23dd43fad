import { convergenceOrder } from '../support/exact-flows.ts';
import { betweenCircles, solveScalar } from '../support/scalars.ts';

const CELLS = [8, 16, 32, 64];

export async function advectionDiffusion(judge) {
  for (const isCarried of [false, true]) {
    for (const wall of ['dirichlet', 'neumann']) {
      for (const order of [1, 2, 3, 4]) {
        const errors = [];
        for (const cells of CELLS) {
          const written = betweenCircles({
            order,
            cells,
            wall,
            isCarried,
            method: { viscous: 'br2' },
          });
          const { status, l2Error } = await solveScalar(written);
          errors.push(status === 'converged' ? l2Error : NaN);
        }
        judge(
          `Immersed ${isCarried ? 'advection-diffusion' : 'diffusion'}, ${wall}, order at degree ${order}`,
          convergenceOrder(CELLS, errors),
          order + 0.7,
          Infinity,
          `errors ${errors.map((error) => error.toExponential(2)).join(', ')} on ${CELLS.join(', ')} cells`,
        );
      }
    }
  }
}
