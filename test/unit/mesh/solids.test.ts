import { expect, test } from 'vitest';
import { volumeRule } from '../../../solver/dg/discretisation.ts';
import { convergenceOrder } from '../../support/exact-flows.ts';
import { longRows, seeds } from '../../support/long.ts';
import {
  divergenceError,
  measured,
  randomSolid,
  solidProblem,
  sphere,
  torus,
} from '../../support/solids.ts';
import { largestDifference, problemOf, takeSteps } from '../../support/solve.ts';

const CENTER = [0.013, -0.031, 0.022];

test.each([['sphere', sphere(0.7, CENTER)], ...longRows(['torus', torus(0.55, 0.3, CENTER)])])(
  'the volume and area of a %s converge beyond the order of the method',
  (_, solid) => {
    const meshes = [6, 12].map((cells) => measured([solid.body], cells, { order: 1 }));
    for (const [key, exact] of Object.entries({
      bodyVolume: solid.volume,
      wettedArea: solid.area,
    })) {
      const errors = meshes.map((mesh) => Math.abs(mesh[key] / exact - 1));
      expect(convergenceOrder([6, 12], errors)).toBeGreaterThan(3);
    }
  },
);

test('a straight wall lies inside a sphere, and errs far more', () => {
  const { body, volume } = sphere(0.7, CENTER);
  const [straight, curved] = ['straight', 'curved'].map(
    (wallGeometry) => measured([body], 6, { order: 1, wallGeometry }).bodyVolume / volume - 1,
  );
  expect(straight).toBeLessThan(-50 * Math.abs(curved));
  expect(straight).toBeGreaterThan(-0.1);
});

const disc = { circle: { radius: 0.5 } };
const slab = { box: { min: [-0.5, -0.5, -0.002], max: [0.5, 0.5, 0.002] } };
const cube = (from) => ({ box: { min: [from, -0.25, -0.25], max: [from + 0.5, 0.25, 0.25] } });

test.each([
  ['a plate thinner than a cell', slab, 0.004, 2.016, 9],
  ['boxes that share a side, on grid planes', { union: [cube(-0.5), cube(0)] }, 0.25, 2.5, 8],
  [
    'an extruded disc',
    { extrude: { ...disc, from: -0.3, to: 0.4 } },
    0.175 * Math.PI,
    1.2 * Math.PI,
    3,
  ],
  [
    'a revolved rectangle',
    { revolve: { box: { min: [-0.3, 0], max: [0.4, 0.5] } } },
    0.175 * Math.PI,
    1.2 * Math.PI,
    3,
  ],
  ['a sphere through nodes', sphere(0.75, [0, 0, 0]).body, 0.5625 * Math.PI, 2.25 * Math.PI, 2.7],
])('%s keeps its volume and area', (_, body, volume, area, digits) => {
  const mesh = measured([body], 8, { order: 1 });
  expect(mesh.bodyVolume).toBeCloseTo(volume, digits);
  expect(mesh.wettedArea).toBeCloseTo(area, digits);
});

test.each(seeds(4, 14, 100))(
  'seed %i: 3D rules are positive and compressed, and obey the divergence theorem',
  (seed) => {
    const [kind, cells] = seed % 2 ? ['cartesian', 6] : ['unstructured', 4];
    const order = seed % 4 < 1 ? 2 : 1;
    const { discretisation } = solidProblem([randomSolid(seed, 2 / cells)], cells, { order }, kind);
    expect(divergenceError(discretisation)).toBeLessThan(1e-10);
    const rules = discretisation.elements.map(volumeRule);
    expect(Math.min(...rules.map(({ weights }) => Math.min(...weights)))).toBeGreaterThan(0);
    const sizes = rules.map(({ weights }) => weights.length).sort((a, b) => a - b);
    expect(sizes[Math.floor(0.95 * sizes.length)]).toBeLessThanOrEqual([0, 10, 35][order]);
  },
);

test('threads make the same mesh as one does', () => {
  const [one, two] = [1, 2].map((threads) => {
    const { body } = torus(0.55, 0.3, CENTER);
    return solidProblem([body], 12, { order: 1 }, 'cartesian', threads).discretisation;
  });
  expect(two.elements.map(({ rule }) => rule)).toEqual(one.elements.map(({ rule }) => rule));
  expect(two.compactRules).toEqual(one.compactRules);
});

test.each([
  ['cartesian', 'extension'],
  ['unstructured', 'scaling'],
])('gas round a slanted rod stays at rest on a %s mesh with %s', async (type, stabilisation) => {
  const formula = '(y - 0.3 * x)^2 + (z - 0.1)^2 - 0.3';
  const problem = problemOf({
    bodies: [{ implicit: { formula, min: [-2, -2, -2], max: [2, 2, 2] } }],
    initial: {},
    gas: { mu: 0.01 },
    domain: { min: [-1, -1, -1], max: [1, 1, 1] },
    mesh: { type, cells: [4, 4, 4] },
    method: { order: 1, stabilisation },
    solve: { endTime: 1 },
  });
  const { before, after } = await takeSteps(problem, 50);
  expect(largestDifference(before, after)).toBeLessThan(1e-11);
});
