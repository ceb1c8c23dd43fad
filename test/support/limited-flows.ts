import { range, total } from '../../solver/numerics/arrays.ts';
import { errorNorm } from '../../solver/post/entropy.ts';
import { probeField } from '../../solver/post/probe.ts';
import { problemOf, solve } from './solve.ts';

/** The error of a wave of density that a limited run has carried half way round a ring. */
export async function smoothWaveError(order, cells, options = {}) {
  const problem = problemOf({
    initial: { density: '1 + 0.2 * sin(2 * pi * x)', velocity: [1] },
    domain: { min: [0], max: [1], boundaries: { xmin: 'periodic' } },
    mesh: { cells: [cells] },
    method: { order, shocks: 'limiter' },
    solve: { scheme: 'rk4', endTime: 0.5 },
  });
  const { field } = await solve(problem, options);
  const miss = ({ density }, [x]) => density - (1 - 0.2 * Math.sin(2 * Math.PI * x));
  return errorNorm(field, problem.discretisation.mesh, miss);
}

const [MACH, SHOCK_ANGLE] = [3, Math.PI / 5];
const normalMach = MACH * Math.sin(SHOCK_ANGLE);
/** The tangent of the turn that such a shock makes. */
const TURN =
  (2 * (normalMach ** 2 - 1)) /
  Math.tan(SHOCK_ANGLE) /
  (MACH ** 2 * (1.4 + Math.cos(2 * SHOCK_ANGLE)) + 2);

/** Half of a wedge in a steady stream at Mach 3. */
export const wedge = (cells, order) => ({
  bodies: [
    {
      polygon: [
        [0, 0],
        [2, -2 * TURN],
        [2, 2 * TURN],
      ],
    },
  ],
  flow: { mach: MACH },
  domain: { min: [-0.25, 0], max: [1.25, 1], boundaries: { ymin: 'symmetry' } },
  mesh: { cells },
  method: { order, shocks: 'limiter' },
  solve: {},
});

/** The relative error of the pressure on the rear half of its wall: of its mean, and at the worst point. */
export function wedgeErrors(field) {
  const exact = (1 + (7 / 6) * (normalMach ** 2 - 1)) / (1.4 * MACH ** 2);
  const errors = range(61)
    .map((i) => 0.6 + i / 100)
    .map((x) => probeField(field, () => false, [x, TURN * x + 1e-6]).pressure / exact - 1);
  return {
    mean: Math.abs(total(errors)) / errors.length,
    worst: Math.max(...errors.map(Math.abs)),
  };
}
