import { cellVolume } from '../../solver/mesh/merge.ts';
import { problemOf, solve } from './solve.ts';

export const FRACTIONS = [1 / 2, 1 / 8, 1 / 32, 1 / 128, 1e-8];
const TIME_STEP = 0.002;

/**
 * Flow developing in half a channel, whose immersed floor leaves this share of a row of cells.
 * It is marched explicitly to its steady state, at one time step whatever the share.
 */
export async function channelDrag(fraction, stabilisation, endTime) {
  const size = 0.5 / (4 + fraction);
  const problem = problemOf({
    bodies: [{ box: { min: [-1, -1], max: [2, 0] } }],
    flow: { mach: 0.3, reynolds: 50 },
    reference: { length: 1 },
    domain: {
      min: [0, (fraction - 1) * size],
      max: [1, 0.5],
      boundaries: {
        xmin: { type: 'inflow', velocity: ['1.25 * (1 - (1 - 2 * y)^4)', 0] },
        xmax: 'outflow',
        ymax: 'symmetry',
      },
    },
    mesh: { cells: [8, 5] },
    method: { order: 3, stabilisation },
    solve: { scheme: 'ssprk53', endTime, timeStep: TIME_STEP },
  });
  const pieces = problem.discretisation.mesh.elements.flatMap((element) => element.pieces);
  const { status, samples } = await solve(problem);
  const [earlier, last] = [samples[Math.floor(0.9 * samples.length)], samples.at(-1)];
  return {
    status,
    cd: last.forces.cd,
    steps: last.step,
    drift: Math.abs(last.forces.cd / earlier.forces.cd - 1),
    least: Math.min(...pieces.map(({ volume, cell }) => volume / cellVolume(cell))),
  };
}
