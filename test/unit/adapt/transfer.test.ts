import { describe, expect, test } from 'vitest';
import { statesAt, viewOf } from '../../../solver/adapt/element-view.ts';
import { totalsOf, transfer } from '../../../solver/adapt/transfer.ts';
import { project, solutionOffsets } from '../../../solver/dg/solution.ts';
import { adapted } from '../../support/adapted.ts';
import { longRows } from '../../support/long.ts';
import { largestDifference, problemOf } from '../../support/solve.ts';

const flow = { mach: 0.3 };
const circle = { circle: { radius: 0.5, center: [0.03, 0.01] } };
const wedge = {
  polygon: [
    [-0.5, 0.02],
    [0.6, -0.21],
    [0.55, 0.3],
  ],
};
const plane = { flow, domain: { min: [-2, -2], max: [2, 2] }, mesh: { cells: [8, 8] } };
const space = { flow, domain: { min: [-1, -1, -1], max: [1, 1, 1] }, mesh: { cells: [4, 4, 4] } };
const explicit = { solve: { scheme: 'ssprk53' } };
const simplices = (written) => ({ ...written, mesh: { ...written.mesh, type: 'unstructured' } });
const sphere = { ...space, bodies: [{ sphere: { radius: 0.55 } }], method: { order: 2 } };

/** The last number is how far the two meshes' walls, and so their polynomials, may differ. */
const cases = [
  ['a line', { flow, domain: { min: [-2], max: [2] }, mesh: { cells: [8] }, ...explicit }, 1e-12],
  ['a wedge, modal', { ...plane, bodies: [wedge] }, 1e-11],
  ['a wedge, nodal', { ...plane, bodies: [wedge], ...explicit }, 1e-11],
  ['a wedge in triangles', simplices({ ...plane, bodies: [wedge] }), 1e-11],
  ['a circle', { ...plane, bodies: [circle] }, 1e-4],
  ['a circle in triangles', simplices({ ...plane, bodies: [circle] }), 1e-4],
  [
    'a round domain',
    { flow, domain: { min: [-2, -2], max: [2, 2], shape: 'round' }, mesh: { cells: [4, 4] } },
    1e-3,
  ],
  [
    'a ring',
    { ...plane, dimension: 'axisymmetric', domain: { min: [-2, 0], max: [2, 4] }, bodies: [wedge] },
    1e-10,
  ],
  ['boxes in space', { ...space, ...explicit, mesh: { cells: [2, 2, 2] } }, 1e-11],
  ['tetrahedra', simplices({ ...space, mesh: { cells: [2, 2, 2] } }), 1e-11],
  ...longRows(['a sphere', sphere, 1e-3], ['a sphere in tetrahedra', simplices(sphere), 1e-3]),
];

const quadratic = ([x, y = 0, z = 0]) => 3 + 0.2 * x - 0.1 * x * y + 0.1 * y * y + 0.1 * z * x;
const stateOf = (point, density, speed, internal) => [
  density,
  ...point.map(() => density * speed),
  internal + (point.length * density * speed ** 2) / 2,
];
const smooth = (point) => stateOf(point, quadratic(point), 0.3, 2 * quadratic(point));

/** The least density and internal energy at the solver's points. */
function leastOf(discretisation, solution, variables) {
  const offsets = solutionOffsets(discretisation, variables);
  let least = Infinity;
  discretisation.elements.forEach((_, e) => {
    const { values, traces } = viewOf(discretisation, e);
    const states = statesAt([...values, ...traces], solution.subarray(offsets[e], offsets[e + 1]));
    for (let at = 0; at < states.length; at += variables) {
      const [density, ...rest] = states.subarray(at, at + variables);
      const internal = rest.pop() - Math.hypot(...rest) ** 2 / (2 * density);
      least = Math.min(least, density, internal);
    }
  });
  return least;
}

describe.each(cases)('transfer on %s', (_, written, tolerance) => {
  const base = problemOf(written);
  const { variables, dimension } = base.equations;
  const box = (from, to, size) => ({
    min: [from, -0.1, -0.1].slice(0, dimension),
    max: [to, 0.4, 0.4].slice(0, dimension),
    size,
  });
  const size = dimension === 3 ? 0.3 : 0.13;
  const from = adapted(base, box(-0.7, -0.1, size), (e) => 2 + Number(e % 3 === 0)).discretisation;
  const to = adapted(base, box(0.2, 0.7, size), (e) => 2 + Number(e % 4 === 1)).discretisation;

  test('keeps a polynomial that both meshes hold', () => {
    const moved = transfer(from, project(from, variables, smooth), to, variables);
    expect(largestDifference(moved, project(to, variables, smooth))).toBeLessThan(tolerance);
  });

  test('keeps the totals of a strong shock, and its density and pressure positive', () => {
    const shock = (point) =>
      point[0] + 0.8 * (point[1] ?? 0) < 0.03 * (1 + 9 * Math.sin(9 * point[0]))
        ? stateOf(point, 1e-3, 10, 1e-4)
        : stateOf(point, 6, 1, 100);
    const solution = project(from, variables, shock);
    const moved = transfer(from, solution, to, variables);
    const after = totalsOf(to, moved, variables);
    totalsOf(from, solution, variables).forEach((before, v) =>
      expect(Math.abs(after[v] / before - 1)).toBeLessThan(1e-13),
    );
    expect(leastOf(to, moved, variables)).toBeGreaterThan(0);
  });
});

test('refining and coarsening again gives a rough solution back', () => {
  const base = problemOf({ ...plane, ...explicit });
  const [coarse, fine] = [
    base.discretisation,
    adapted(base, { min: [-1, -1], max: [0, 1], size: 0.13 }, () => 4).discretisation,
  ];
  const rough = project(coarse, 1, ([x, y]) => [Math.sin(40 * x * y)]);
  const back = transfer(fine, transfer(coarse, rough, fine, 1), coarse, 1);
  expect(largestDifference(back, rough)).toBeLessThan(1e-12);
});
