import { fieldOf } from '../../solver/post/field.ts';
import { march } from '../../solver/run/engine.ts';
import { marchOptions } from '../../solver/run/march-options.ts';
import { buildProblem } from '../../solver/run/problem.ts';
import { scalarResults } from '../../solver/run/scalar-results.ts';
import { parseCase } from '../../solver/case/parse.ts';
import { withEngine } from './solve.ts';

export const scalarProblem = (written) =>
  buildProblem(parseCase(JSON.stringify({ equations: 'advection-diffusion', ...written })));

/** What the summary of a scalar case would say, with no run folder. */
export function solveScalar(written, options = {}) {
  const problem = scalarProblem(written);
  return withEngine(problem, options, async (engine, initial) => {
    const result = await march(engine, initial, marchOptions(problem));
    const field = fieldOf(problem.discretisation, result.solution, problem.gas, { isScalar: true });
    const { scalar, warnings } = scalarResults(problem, result, field);
    return { status: result.status, ...scalar, warnings };
  });
}

const EXACT = 'sin(2*x + 0.3) * cos(3*y - 0.2)';
const SLOPES = ['2 * cos(2*x + 0.3) * cos(3*y - 0.2)', '-3 * sin(2*x + 0.3) * sin(3*y - 0.2)'];
/** It has no divergence, and crosses both walls. */
const VELOCITY = ['1 + 0.5 * sin(y)', '0.5 * cos(x)'];

const CONDITIONS = {
  dirichlet: { type: 'dirichlet', value: EXACT },
  neumann: { type: 'neumann', value: `nx * ${SLOPES[0]} + ny * ${SLOPES[1]}` },
};

/**
 * A manufactured solution between two circles, neither centred on the grid. The outer wall holds its
 * value, and the inner one has the condition `wall`.
 */
export function betweenCircles({ order, cells, wall, isCarried, method }) {
  const diffusivity = isCarried ? 0.1 : 1;
  const carried = isCarried ? VELOCITY.map((a, k) => ` + (${a}) * (${SLOPES[k]})`).join('') : '';
  return {
    bodies: [
      {
        circle: { radius: 0.93, center: [0.02, -0.01] },
        fluid: 'inside',
        wall: CONDITIONS.dirichlet,
      },
      { circle: { radius: 0.37, center: [0.11, 0.06] }, wall: CONDITIONS[wall] },
    ],
    domain: { min: [-1, -1], max: [1, 1] },
    scalar: {
      diffusivity,
      velocity: isCarried ? VELOCITY : undefined,
      source: `${13 * diffusivity} * ${EXACT}${carried}`,
      exact: EXACT,
    },
    mesh: { cells: [cells, cells] },
    method: { order, ...method },
    solve: { tolerance: 1e-13 },
  };
}
