import { describe, expect, test } from 'vitest';
import { scalarField } from '../../../solver/case/formula.ts';
import { discretise } from '../../../solver/dg/discretisation.ts';
import { findNativeBackend } from '../../../solver/kernels/backend.ts';
import { errorNorm } from '../../../solver/post/entropy.ts';
import { caseWarnings } from '../../../solver/run/warnings.ts';
import {
  convergenceOrder,
  manufacturedError,
  supersonicVortexError,
} from '../../support/exact-flows.ts';
import { massOf } from '../../support/invariants.ts';
import { longRows } from '../../support/long.ts';
import { closedBox, GRID } from '../../support/shapes.ts';
import {
  explicitProblemOf,
  largestDifference,
  problemOf,
  solve,
  takeSteps,
} from '../../support/solve.ts';

describe.each(['tensor', 'total'])('a cylinder in the %s space', (space) => {
  const cylinder = explicitProblemOf({
    bodies: [{ circle: { radius: 0.5 } }],
    flow: { mach: 0.1, reynolds: 40 },
    gas: { viscosity: 'power-law' },
    mesh: { resolution: 'coarse' },
    method: { space },
  });

  test.runIf(findNativeBackend())('both back ends agree to 1e-11 after 100 steps', async () => {
    const [wasm, native] = [
      await takeSteps(cylinder, 100, { backend: 'wasm' }),
      await takeSteps(cylinder, 100, { backend: 'native' }),
    ];
    expect(largestDifference(wasm.before, wasm.after)).toBeGreaterThan(0.1);
    expect(largestDifference(wasm.after, native.after)).toBeLessThan(1e-11);
  });

  test.each(['auto', 'wasm'])('the threads change no bit on back end %s', async (backend) => {
    const [one, three] = [
      await takeSteps(cylinder, 20, { backend }),
      await takeSteps(cylinder, 20, { backend, threads: 3 }),
    ];
    expect(largestDifference(one.after, three.after)).toBe(0);
  });
});

test.each([1, ...longRows(2), 3])(
  'degree %i converges on the supersonic vortex between immersed walls',
  async (order) => {
    // How the walls cut a grid moves its error by a quarter, so two grids are too few for a slope.
    const errors = [];
    for (const cells of [8, 16, 32]) errors.push(await supersonicVortexError(order, cells));
    expect(convergenceOrder([8, 16, 32], errors)).toBeGreaterThan(order + 0.7);
  },
);

test.each([
  [1, 'constant', 'ssprk53'],
  ...longRows([2, 'sutherland', 'ssprk53']),
  ...longRows([3, 'power-law', 'ssprk53']),
  ...longRows([1, 'sutherland', 'newton']),
  [2, 'sutherland', 'newton'],
  ...longRows([3, 'sutherland', 'newton']),
])(
  'degree %i converges on a manufactured flow with %s viscosity and %s',
  async (order, viscosity, scheme) => {
    const errors = [
      await manufacturedError(order, 8, { viscosity, scheme }),
      await manufacturedError(order, 16, { viscosity, scheme }),
    ];
    expect(convergenceOrder([8, 16], errors)).toBeGreaterThan(order + 0.7);
  },
);

/** A density wave that crosses a periodic box with a refined corner, so over hanging faces. */
function wave(dimension, cells, method) {
  const all = (value) => new Array(dimension).fill(value);
  const density = (time) => `1 + 0.2 * sin(2 * pi * (x + y + z - ${0.5 * dimension * time}))`;
  const problem = problemOf({
    initial: { density: density(0), velocity: all(0.5) },
    domain: {
      min: all(0),
      max: all(1),
      boundaries: Object.fromEntries(
        ['xmin', 'ymin', 'zmin'].slice(0, dimension).map((side) => [side, 'periodic']),
      ),
    },
    mesh: { cells: all(cells), refine: [{ min: all(0), max: all(0.5), size: 0.5 / cells }] },
    method,
    solve: { endTime: 0.1 },
  });
  const exact = scalarField(density(0.1));
  const error = async (variant = problem) => {
    const { field } = await solve(variant);
    return errorNorm(
      field,
      problem.discretisation.mesh,
      (flow, point) => flow.density - exact(point),
    );
  };
  return { problem, error };
}

test.each([
  [1, 0, 'tensor', 32],
  [1, 5, 'tensor', 4],
  [2, 4, 'tensor', 4],
  [2, 2, 'total', 8],
  ...longRows([3, 3, 'tensor', 4]),
  [3, 1, 'total', 6],
])(
  'one operator serves %iD at degree %i in the %s space, with hanging faces',
  async (dimension, order, space, cells) => {
    const [coarse, fine] = [cells, 2 * cells].map((n) => wave(dimension, n, { order, space }));
    for (const { problem } of [coarse, fine]) problem.case.solve.cfl = order > 2 ? 0.2 : 0.8;
    expect(Math.log2((await coarse.error()) / (await fine.error()))).toBeGreaterThan(order + 0.7);
    const { before, after } = await takeSteps(coarse.problem, 20);
    expect(massOf(coarse.problem, after)).toBeCloseTo(massOf(coarse.problem, before), 13);
  },
);

test.each(['br1', 'br2'])(
  'with %s a shear wave in 3D dies at the viscous rate, across hanging faces',
  async (viscous) => {
    const shear = (time) =>
      `${0.001 * Math.exp(-2 * 0.05 * (2 * Math.PI) ** 2 * time)} * sin(2 * pi * (y + z))`;
    const problem = problemOf({
      initial: { velocity: [shear(0), 0, 0] },
      gas: { mu: 0.05 },
      domain: {
        min: [0, 0, 0],
        max: [1, 1, 1],
        boundaries: { xmin: 'periodic', ymin: 'periodic', zmin: 'periodic' },
      },
      mesh: { cells: [4, 4, 4], refine: [{ min: [0, 0, 0], max: [0.25, 0.25, 0.25], size: 0.2 }] },
      method: { viscous },
      solve: { endTime: 0.1 },
    });
    const { field } = await solve(problem);
    const exact = scalarField(shear(0.1));
    expect(
      errorNorm(
        field,
        problem.discretisation.mesh,
        (flow, point) => flow.velocity[0] - exact(point),
      ),
    ).toBeLessThan(3e-6);
  },
);

test('mixed degrees conserve mass, and lie between the two in error', async () => {
  const { problem, error } = wave(2, 6, { order: 2 });
  const { mesh } = problem.discretisation;
  const withDegrees = (degreeOf) => ({
    ...problem,
    discretisation: discretise(
      mesh,
      'total',
      mesh.elements.map((_, e) => degreeOf(e)),
    ),
  });
  const mixed = withDegrees((e) => 2 + (e % 2));
  const errors = [
    await error(withDegrees(() => 3)),
    await error(mixed),
    await error(withDegrees(() => 2)),
  ];
  expect(errors).toEqual(errors.toSorted((a, b) => a - b));
  const { before, after } = await takeSteps(mixed, 20);
  expect(massOf(mixed, after)).toBeCloseTo(massOf(mixed, before), 13);
});

test('a cusp gives up degrees rather than the time step, and says so', async () => {
  const common = {
    initial: {},
    domain: closedBox(),
    mesh: { cells: GRID.cells },
    solve: { endTime: 1 },
  };
  const cusp = problemOf({ ...common, bodies: [{ circle: { radius: 0.4, center: [0, -0.6] } }] });
  const [cut, uncut] = [await takeSteps(cusp, 100), await takeSteps(problemOf(common), 0)];
  expect(cut.dt / uncut.dt).toBeGreaterThan(1 / 3);
  expect(largestDifference(cut.before, cut.after)).toBeLessThan(1e-11);
  expect(caseWarnings(cusp).join()).toMatch(/thinner than a cell near/);
});

test.each(['farfield', 'inflow', 'outflow'])(
  'a disturbance of a very viscous stream dies with %s sides',
  async (type) => {
    const boundaries = {
      xmin: type === 'outflow' ? 'inflow' : type,
      xmax: type === 'inflow' ? 'outflow' : type,
    };
    const stream = (size) =>
      explicitProblemOf({
        flow: { mach: 0.4, reynolds: 1 },
        initial: { velocity: [`1 + ${size} * sin(5 * x + 3 * y)`, 0] },
        domain: { min: [0, 0], max: [1, 1], boundaries },
        mesh: { cells: [3, 3] },
        method: { order: 2 },
      });
    const [uniform, disturbed] = [
      await takeSteps(stream(0), 0),
      await takeSteps(stream(1e-3), 30_000),
    ];
    expect(largestDifference(uniform.before, disturbed.after)).toBeLessThan(1e-4);
  },
);

test('a plate thinner than a cell holds a difference of pressure', async () => {
  const plate = explicitProblemOf({
    bodies: [{ box: { min: [-2, 0.03], max: [2, 0.031] } }],
    initial: { pressure: 'y > 0.0305 ? 2 : 1' },
    domain: closedBox(),
    mesh: { cells: GRID.cells },
  });
  const { before, after } = await takeSteps(plate, 50);
  expect(largestDifference(before, after)).toBeLessThan(1e-11);
});
