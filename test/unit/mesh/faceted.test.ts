import { rmSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { ruleOfFace, volumeRule } from '../../../solver/dg/discretisation.ts';
import { summariseMesh } from '../../../solver/dg/mesh-summary.ts';
import { reachableFrom } from '../../../solver/mesh/regions.ts';
import { randomFaceted, stlWriter } from '../../support/faceted.ts';
import { longRows, longTest } from '../../support/long.ts';
import { divergenceError, measured, solidProblem } from '../../support/solids.ts';
import { largestDifference, problemOf, takeSteps } from '../../support/solve.ts';
import { damaged, sphere } from '../../support/surfaces.ts';

const { folder, save } = stlWriter();
afterAll(() => rmSync(folder, { recursive: true }));

test.each(Array.from({ length: 21 }, (_, seed) => seed))(
  'seed %i: a faceted body keeps its volume, with positive rules that obey the divergence theorem',
  (seed) => {
    const { body, volume } = randomFaceted(seed, 0.5, save);
    const kind = seed % 4 === 3 ? 'unstructured' : 'cartesian';
    const { discretisation } = solidProblem([body], 4, { order: 1 + (seed % 2) }, kind);
    expect(summariseMesh(discretisation).bodyVolume / volume).toBeCloseTo(1, 3);
    expect(divergenceError(discretisation)).toBeLessThan(1e-9);
    expect(
      Math.min(...discretisation.elements.flatMap((each) => volumeRule(each).weights)),
    ).toBeGreaterThan(0);
  },
);

const cube = { box: { min: [0, 0, 0], max: [0.8, 0.8, 0.8] } };
const triangle = {
  polygon: [
    [0, 0],
    [0.9, 0],
    [0, 0.6],
  ],
};
const ellipsoid = {
  formula: '(x/0.6)^2 + (y/0.4)^2 + (z/0.3)^2 - 1',
  min: [-1, -1, -1],
  max: [1, 1, 1],
};

test.each([
  ['a revolved triangle', { revolve: triangle }, 0.108 * Math.PI],
  [
    'a ring, placed within its sweep',
    { revolve: { box: { min: [0, 0], max: [0.5, 0.25] }, translate: [0, 0.5] } },
    0.15625 * Math.PI,
  ],
  ['a wing', { extrude: { naca: '0012', translate: [-0.5, 0], from: -0.5, to: 0.5 } }, 0.081706],
  ['a mirrored cube in millimetres', { ...cube, units: 'mm', scale: [-1000, 500, 1000] }, 0.256],
  [
    'a stretched, turned sphere',
    { sphere: { radius: 0.5 }, scale: [1.5, 1, 1], rotate: [0, 20, 30] },
    Math.PI / 4,
  ],
  [
    'a prism less a sphere',
    { subtract: [{ extrude: { ...triangle, from: 0, to: 0.5 } }, { sphere: { radius: 0.3 } }] },
    0.135 - 0.0045 * Math.PI,
  ],
  ...longRows([
    'a formula with a prism inside it',
    {
      union: [{ implicit: ellipsoid }, { extrude: { ...triangle, scale: 0.1, from: 0, to: 0.1 } }],
    },
    0.096 * Math.PI,
  ]),
])('%s has its volume', (_, body, volume) => {
  expect(measured([body], 6, { order: 1 }).bodyVolume / volume).toBeCloseTo(1, 1.8);
});

test('overlapping bodies each keep the wall that is wetted', () => {
  const bodies = [cube, { ...cube, translate: [-0.4, -0.4, -0.4] }];
  const { discretisation } = solidProblem(bodies, 5, { order: 1 });
  const areas = [0, 0];
  discretisation.mesh.faces.forEach(({ body }, face) => {
    if (body !== undefined)
      for (const weight of ruleOfFace(discretisation, face).weights) areas[body] += weight;
  });
  for (const area of areas) expect(area).toBeCloseTo(6 * 0.64 - 3 * 0.16, 9);
});

longTest(
  'a leaky, miswound sphere is repaired and rounded, and its normals are those of a sphere',
  () => {
    const file = save(damaged(sphere(500, 0.7), 0.01, 0.1));
    const strays = [false, true].map((smooth) => {
      const { discretisation } = solidProblem([{ file, smooth }], 6, { order: 2 });
      const error = summariseMesh(discretisation).bodyVolume / ((4 / 3) * Math.PI * 0.343) - 1;
      expect(Math.abs(error)).toBeLessThan(smooth ? 0.006 : 0.03);
      let sum = 0;
      discretisation.mesh.faces.forEach(({ body }, face) => {
        const {
          points = [],
          normals,
          weights,
        } = body === undefined ? {} : ruleOfFace(discretisation, face);
        points.forEach((point, q) => {
          const radius = Math.hypot(...point);
          sum += weights[q] * Math.hypot(...point.map((x, k) => x / radius + normals[q][k])) ** 2;
        });
      });
      return Math.sqrt(sum);
    });
    expect(strays[1]).toBeLessThan(strays[0] / 4);
  },
);

const closed = (names) => Object.fromEntries(names.map((name) => [name, 'slip']));

test.each([
  [3, 'cartesian'],
  [3, 'unstructured'],
  [2, 'unstructured'],
])(
  'in %iD on a %s mesh, a slanted plate of a hundredth of a cell holds two pressures',
  async (dimension, type) => {
    const half = 0.4 / 100 / 2;
    const plate =
      dimension === 3
        ? { box: { min: [-half, -3, -3], max: [half, 3, 3] }, rotate: [0, 17, 29] }
        : {
            polygon: [
              [-half, -3],
              [half, -3],
              [half, 3],
              [-half, 3],
            ],
            rotate: 29,
          };
    const [pitch, yaw] = [dimension === 3 ? 17 : 0, 29].map((angle) => (angle * Math.PI) / 180);
    const normal = [
      Math.cos(yaw) * Math.cos(pitch),
      Math.sin(yaw) * Math.cos(pitch),
      -Math.sin(pitch),
    ];
    const side = ['x', 'y', 'z']
      .slice(0, dimension)
      .map((axis, k) => `(${normal[k]}) * ${axis}`)
      .join(' + ');
    const all = (value) => Array(dimension).fill(value);
    const problem = problemOf({
      bodies: [plate],
      initial: { pressure: `${side} < 0 ? 10 : 1`, density: 1 },
      domain: {
        min: all(-1),
        max: all(1),
        boundaries: closed(
          ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'].slice(0, 2 * dimension),
        ),
      },
      mesh: { type, cells: all(5) },
      method: { order: 1 },
      solve: { endTime: 1, scheme: 'ssprk53' },
    });
    const { mesh } = problem.discretisation;
    expect(reachableFrom(mesh, [0]).size / mesh.elements.length).toBeCloseTo(0.5, 1);
    const { before, after } = await takeSteps(problem, 100);
    expect(largestDifference(before, after)).toBeLessThan(1e-9);
  },
);

test.each([0.35, 0.15])('the two sides of a fin that ends at %f share no element', (end) => {
  const fin = { box: { min: [-2, -2, 0.1], max: [end, 2, 0.104] } };
  const { discretisation } = solidProblem([fin], 4, { order: 1 });
  const sides = discretisation.elements.map(() => new Set());
  discretisation.mesh.faces.forEach(({ body, left }, face) => {
    for (const [, , z] of body === undefined ? [] : ruleOfFace(discretisation, face).normals)
      if (Math.abs(z) > 0.9) sides[left].add(Math.sign(z));
  });
  expect(sides.filter(({ size }) => size === 1)).toHaveLength(24);
  expect(sides.filter(({ size }) => size === 2)).toHaveLength(0);
});

test('the mesh is finer along an edge, in a gap and at the rim of a fin than on a flat wall', () => {
  const slab = (from, to) => ({ box: { min: [-1, -1, from], max: [1, 1, to] } });
  const { discretisation } = problemOf({
    bodies: [slab(-1, 0), slab(0.1, 1), slab(1.6, 1.601)],
    flow: { mach: 0.2 },
    domain: { min: [-2, 0, -2], max: [2, 2, 2] },
    mesh: { wallSize: 0.5 },
    method: { order: 0 },
  });
  const sizeAt = (point) => {
    const cells = discretisation.mesh.elements.flatMap(({ pieces }) =>
      pieces.map(({ cell }) => cell),
    );
    const { min, max } = cells.find((cell) =>
      point.every((x, k) => cell.min[k] <= x && x <= cell.max[k]),
    );
    return max[0] - min[0];
  };
  expect(
    [
      [0.1, 0.1, -1.01],
      [1.01, 0.1, -1.01],
      [0.1, 0.1, 0.05],
      [0.99, 0.1, 1.61],
    ].map(sizeAt),
  ).toEqual([0.5, 0.25, 0.125, 0.0625]);
});

test('the frontal area of faceted bodies counts what they share once, and thin fins too', () => {
  const bodies = [
    { box: { min: [0, -0.5, -0.5], max: [1, 0.5, 0.5] }, rotate: [30, 0, 0] },
    { box: { min: [2, -0.2, -0.2], max: [3, 0.2, 0.2] } },
    { box: { min: [0, 1, 0.1], max: [1, 3, 0.101] } },
  ];
  const problem = problemOf({
    bodies,
    flow: { mach: 0.2 },
    mesh: { wallSize: 4 },
    method: { order: 0 },
  });
  expect(problem.case.reference.area).toBeCloseTo(1.002, 3.5);
});

test('threads cut facets as one does', () => {
  const body = { file: save(sphere(300, 0.9)), smooth: false };
  const [one, two] = [1, 2].map(
    (threads) => solidProblem([body], 8, { order: 0 }, 'cartesian', threads).discretisation,
  );
  expect(two.mesh.faces).toEqual(one.mesh.faces);
});
