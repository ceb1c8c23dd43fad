import { expect, test } from 'vitest';
import { errorNorm } from '../../../solver/post/entropy.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { massOf } from '../../support/invariants.ts';
import { longRows, longTest } from '../../support/long.ts';
import { BODIES, closedBox, GRID, randomBody } from '../../support/shapes.ts';
import { problemOf, solve, withEngine } from '../../support/solve.ts';

const flowRound = (body, flow, more = {}) => problemOf({ bodies: [BODIES[body]], flow, ...more });
const last = ({ samples }) => samples.at(-1);

test.each([
  ['ellipse', 10, 0.02],
  ...longRows(['square', 40, 0.5]),
  // The lee is close to a vacuum.
  ...longRows(['square', 1, 0.5]),
  // The sudden start empties the lee for a while.
  ...longRows(['cylinder', 40, 2]),
])(
  'with defaults the residual of a %s at Re %i and Mach %f falls 8 orders',
  async (body, reynolds, mach) => {
    const result = await solve(flowRound(body, { mach, reynolds }));
    expect(result.status).toBe('converged');
    expect(last(result).residual).toBeLessThan(1e-8);
    expect(last(result).step).toBeLessThan(mach > 1 ? 80 : 30);
  },
);

longTest('drag hardly depends on a low Mach number, or on threads and back end', async () => {
  const coarse = { mesh: { resolution: 'coarse' } };
  const drag = async (mach, options) =>
    last(await solve(flowRound('cylinder', { mach, reynolds: 40 }, coarse), options)).forces.cd;
  const usual = await drag(0.1);
  expect(await drag(0.1, { threads: 3, backend: 'wasm' })).toBeCloseTo(usual, 5);
  expect(Math.abs((await drag(0.02)) / usual - 1)).toBeLessThan(0.01);
  expect(Math.abs((await drag(0.001)) / usual - 1)).toBeLessThan(0.01);
});

test('Newton and explicit marching reach the same state', async () => {
  const [implicit, explicit] = await Promise.all(
    ['newton', 'ssprk53'].map((scheme) =>
      solve(
        flowRound(
          'cylinder',
          { mach: 0.3, reynolds: 20 },
          {
            domain: { min: [-2, -2], max: [4, 2] },
            mesh: { cells: [15, 10] },
            method: { order: 2, space: 'tensor', viscous: 'br2' },
            solve: { scheme, tolerance: 1e-9 },
          },
        ),
      ),
    ),
  );
  expect(last(implicit).forces.cd).toBeCloseTo(last(explicit).forces.cd, 5);
});

longTest('an inviscid cylinder keeps its symmetry, and has no drag', async () => {
  const { forces } = last(await solve(flowRound('cylinder', { mach: 0.3 })));
  expect(Math.abs(forces.cd)).toBeLessThan(2e-4);
  expect(Math.abs(forces.cl)).toBeLessThan(1e-3);
});

test.each([0, 4, ...longRows(8, 11, 21), 24])(
  'gas in closed box %i comes to rest with its mass and energy',
  async (seed) => {
    const problem = problemOf({
      bodies: [randomBody(seed).body],
      initial: { velocity: ['0.1 * sin(3 * y)', 0], density: '1 + 0.1 * x' },
      gas: { mu: 0.05, viscosity: 'sutherland' },
      domain: closedBox('adiabatic'),
      mesh: { cells: GRID.cells },
    });
    const { status, solution, field } = await solve(problem);
    const { mesh } = problem.discretisation;
    expect(status).toBe('converged');
    expect(massOf(problem, solution)).toBeCloseTo(massOf(problem, initialSolution(problem)), 11);
    expect(errorNorm(field, mesh, (flow) => Math.hypot(...flow.velocity))).toBeLessThan(1e-6);
    expect(errorNorm(field, mesh, (flow) => flow.pressure - 1)).toBeLessThan(5e-3);
  },
);

test('a state that is steady to round-off has converged, however viscous', async () => {
  const { status, samples } = await solve(
    problemOf({
      bodies: [randomBody(5).body],
      initial: {},
      gas: { mu: 0.2, viscosity: 'sutherland' },
      domain: closedBox(),
      mesh: { cells: GRID.cells },
      method: { order: 5 },
    }),
  );
  expect([status, samples.length]).toEqual(['converged', 1]);
});

test('a 3D mesh too large to factor at degree 1 converges through clusters', async () => {
  const problem = problemOf({
    flow: { mach: 0.2, reynolds: 10 },
    gas: { viscosity: 'sutherland' },
    domain: {
      min: [0, 0, 0],
      max: [1, 1, 1],
      boundaries: {
        xmin: { type: 'farfield', velocity: ['1 + 0.3 * sin(3 * y) * sin(3 * z)', 0, 0] },
      },
    },
    mesh: { cells: [14, 14, 14] },
    method: { order: 1 },
  });
  const options = { backend: 'wasm', threads: 2 };
  const levels = await withEngine(problem, options, ({ core }) => core.whole.level.plan);
  expect(levels.elimination.copies).toBeDefined();
  const result = await solve(problem, options);
  expect(result.status).toBe('converged');
  expect(result.iterations).toBeLessThan(100);
});

test('a flow that cannot stay physical ends as diverged, with the place', async () => {
  const { status, failure, solution } = await solve(
    flowRound('cylinder', { mach: 8 }, { mesh: { resolution: 'coarse' } }),
  );
  expect(status).toBe('diverged');
  expect(failure.element).toBeGreaterThan(0);
  expect(solution.every(Number.isFinite)).toBe(true);
});
