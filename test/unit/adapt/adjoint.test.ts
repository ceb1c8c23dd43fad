import { expect, test } from 'vitest';
import { Adjoint, outputNames } from '../../../solver/adapt/adjoint.ts';
import { inject } from '../../../solver/adapt/inject.ts';
import { discretise } from '../../../solver/dg/discretisation.ts';
import { project } from '../../../solver/dg/solution.ts';
import { findNativeBackend, wasmBackend } from '../../../solver/kernels/backend.ts';
import { ImplicitSystem } from '../../../solver/march/implicit-system.ts';
import { longProduct } from '../../../solver/numerics/arrays.ts';
import { errorsOf } from '../../../solver/run/error-estimate.ts';
import { march } from '../../../solver/run/engine.ts';
import { forceFrame, marchOptions } from '../../../solver/run/march-options.ts';
import { longRows } from '../../support/long.ts';
import { largestDifference, problemOf, solve, withEngine } from '../../support/solve.ts';

const plane = {
  bodies: [{ circle: { radius: 0.5, center: [0.1, 0.05] } }],
  flow: { mach: 0.3, reynolds: 10, alpha: 10 },
  reference: { origin: [-0.3, 0.2] },
  domain: { min: [-3, -3], max: [3, 3] },
  mesh: { wallSize: 0.4 },
  method: { order: 2 },
  solve: { tolerance: 1e-12 },
};
const round = {
  ...plane,
  bodies: [{ sphere: { radius: 0.5 } }],
  flow: { mach: 0.3, reynolds: 10 },
  reference: {},
};

const forcesOf = ({ samples }) => samples.at(-1).forces;

test.each([
  ['plane', plane],
  ...longRows(
    ['sipg', { ...plane, method: { order: 2, viscous: 'sipg' } }],
    ['triangles', { ...plane, mesh: { wallSize: 0.5, type: 'unstructured' } }],
    [
      'axisymmetric',
      { ...round, dimension: 'axisymmetric', domain: { min: [-3, 0], max: [3, 3] } },
    ],
    [
      'half of a 3D body',
      {
        ...round,
        flow: plane.flow,
        domain: { min: [-2, 0, -2], max: [2, 2, 2], boundaries: { ymin: 'symmetry' } },
      },
    ],
  ),
])('the adjoint gives what a small source does to the forces: %s', async (_, written) => {
  const problem = problemOf(written);
  const { discretisation, equations } = problem;
  const source = project(discretisation, equations.variables, ([x, y]) =>
    Array.from(
      { length: equations.variables },
      (_, v) => 1e-5 * Math.sin(v + x + 2 * y) * Math.exp(-x * x - y * y),
    ),
  );
  const result = await solve(problem);
  const backend = findNativeBackend(2) ?? wasmBackend;
  const { drag } = forceFrame(problem);
  const system = await ImplicitSystem.create(problem, result.solution, drag, backend, 2, true);
  const adjoint = new Adjoint(system, result.solution, forceFrame(problem));
  const [before, weights] = [forcesOf(result), adjoint.solveAll({ cd: 1e-6, cl: 1e-6, cm: 1e-6 })];
  await system.close();
  const after = forcesOf(await solve({ ...problem, source }));
  const largest = Math.max(...outputNames.map((name) => Math.abs(after[name] - before[name])));
  expect(largest).toBeGreaterThan(1e-6);
  for (const name of outputNames) {
    const miss = longProduct(weights[name], source) - (after[name] - before[name]);
    expect(Math.abs(miss)).toBeLessThan(1e-3 * largest);
  }
});

test('the weighted residual tells what one more degree does to the drag', async () => {
  const grid = { ...plane, mesh: { cells: [18, 18] }, solve: {} };
  const problem = problemOf({ ...grid, method: { order: 1 } });
  const [own, { cd }] = await withEngine(problem, {}, async (engine, initial) => {
    const result = await march(engine, initial, marchOptions(problem));
    return [forcesOf(result), await errorsOf(problem, result, engine, forceFrame(problem))];
  });
  const change = forcesOf(await solve(problemOf(grid))).cd - own.cd;
  // It is linear in a change that is not small at degree 1.
  expect(Math.abs(cd.correction / change - 1)).toBeLessThan(0.2);
  expect(cd.bar).toBeGreaterThan(Math.abs(change));
});

test.each([
  ['a tree', {}],
  ['triangles', { mesh: { type: 'unstructured', wallSize: 0.5 } }],
  ['tensor cells', { solve: { scheme: 'rk4' } }],
  ['rings', { ...round, dimension: 'axisymmetric', domain: { min: [-3, 0], max: [3, 3] } }],
])('a solution keeps its polynomials at one degree more, on %s', (_, changes) => {
  const { discretisation: own, case: input } = problemOf({ ...plane, ...changes });
  const degrees = own.elements.map(() => 3);
  const higher = discretise(own.mesh, input.method.space, degrees, true);
  const field = ([x, y]) => [1 + x * y, x - y * y];
  const injected = inject(own, project(own, 2, field), higher, 2);
  expect(largestDifference(injected, project(higher, 2, field))).toBeLessThan(1e-9);
});
