import { expect, test } from 'vitest';
import { wallLaw, wallLawSlope } from '../../../solver/basis/wall-law.ts';
import { parseCase } from '../../../solver/case/parse.ts';
import { volumeRule } from '../../../solver/dg/discretisation.ts';
import { project, solutionOffsets } from '../../../solver/dg/solution.ts';
import { slopeAt } from '../../../solver/dg/tables.ts';
import { wasmBackend } from '../../../solver/kernels/backend.ts';
import { innerProduct, total } from '../../../solver/numerics/arrays.ts';
import { sceneOf } from '../../../solver/run/plan.ts';
import { expectedFriction, withWallLaw } from '../../../solver/run/wall-law.ts';
import { assemblyErrors, productError } from '../../support/jacobian.ts';
import { longTest } from '../../support/long.ts';
import { problemOf } from '../../support/solve.ts';
import { channelCase } from '../../support/turbulence.ts';

const NORMAL = [-0.5, Math.sqrt(0.75)];
const RAMP = {
  polygon: [
    [-3, 0],
    [3, 0],
    [3, -3],
    [-3, -3],
  ],
  rotate: 30,
  translate: [0, 0.013],
};
const DISC = { circle: { radius: 0.6, center: [0.02, -0.01] } };

const immersed = (body, method = { enrichment: 'wall-law' }, more = {}) => ({
  equations: 'rans-sa',
  initial: { velocity: [0.3, 0.1] },
  gas: { mu: 2e-5 },
  bodies: [body],
  domain: { min: [-1, -1], max: [1, 1] },
  mesh: { cells: [12, 12] },
  method: { order: 2, ...method },
  ...more,
});
function enriched(written) {
  const plain = problemOf(written);
  return withWallLaw(plain, expectedFriction(plain));
}
const enrichedOf = ({ discretisation }) => discretisation.elements.filter((e) => e.wallUnits);

test('the distance is that to the nearest wall with friction, or to its periodic image', () => {
  const domain = {
    min: [-1, -1],
    max: [1, 1],
    boundaries: { xmin: 'periodic', ymin: 'adiabatic', ymax: 'slip' },
  };
  const body = { circle: { radius: 0.2, center: [0.7, 0] } };
  const { walls } = problemOf(immersed(body, { wallFunction: false }, { domain }));
  const distances = [
    [0.3, 0.3],
    [-0.9, 0],
    [0, -0.9],
    [0.7, 0.99],
  ].map((at) => walls.nearest(at).distance);
  expect(distances).toEqual([0.3, 0.2, 0.1, 0.79].map((exact) => expect.closeTo(exact, 3)));
});

test('on a wall at 30°, the basis holds the law of the wall times a polynomial, with its slope', () => {
  const problem = enriched(immersed(RAMP));
  const { discretisation, friction } = problem;
  const [units] = friction.values();
  const yPlus = ([x, y]) => units * innerProduct([x, y - 0.013], NORMAL);
  const solution = project(discretisation, 1, (at) => [(2 + at[0]) * wallLaw(yPlus(at))]);
  const offsets = solutionOffsets(discretisation, 1);
  // Where the wall leaves the domain, its end is the nearest point.
  const onWall = [...friction.keys()].filter(
    (e) => Math.abs(discretisation.elements[e].space.frame.origin[0]) < 0.8,
  );
  expect(onWall.length).toBeGreaterThan(8);
  for (const e of onWall) {
    const { tables } = discretisation.elements[e].template;
    const own = solution.subarray(offsets[e], offsets[e + 1]);
    volumeRule(discretisation.elements[e]).points.forEach((at, q) => {
      const slope = total([...own].map((c, j) => c * slopeAt(tables, tables.wide.values[q], 1, j)));
      expect(innerProduct(own, tables.values[q])).toBeCloseTo((2 + at[0]) * wallLaw(yPlus(at)), 6);
      expect(slope / ((2 + at[0]) * wallLawSlope(yPlus(at)) * units * NORMAL[1])).toBeCloseTo(1, 2);
    });
  }
});

test.each([
  ['straight', RAMP],
  ['curved', DISC],
])('split rules on a %s wall keep the volume, and the basis orthonormal', (_, body) => {
  const problem = enriched(immersed(body));
  const volume = ({ elements }) => total(elements.map((element) => element.volume));
  expect(enrichedOf(problem).length).toBeGreaterThan(10);
  expect(volume(problem.discretisation)).toBeCloseTo(
    volume(problemOf(immersed(body)).discretisation),
    4,
  );
  for (const { template } of enrichedOf(problem)) {
    const { weights, values } = template.tables;
    const last = values.map((row) => row.at(-1));
    expect(innerProduct(weights, last)).toBeCloseTo(0, 9);
    expect(
      innerProduct(
        weights,
        last.map((value) => value ** 2),
      ),
    ).toBeCloseTo(1, 9);
  }
});

test('only the cells that need it are enriched', () => {
  const count = (reynolds, across) =>
    enrichedOf(enriched(channelCase(reynolds, [1, across], { enrichment: 'wall-law' }))).length;
  expect([count(2000, 16), count(200, 16), count(200, 64)]).toEqual([2, 2, 0]);
});

test('each case gets the wall treatment that its cells need', () => {
  const treatment = (written) => {
    const { enrichment, wallFunction } = problemOf(written).case.method;
    return wallFunction ? 'function' : enrichment;
  };
  expect(treatment(channelCase(590, [1, 8]))).toBe('wall-law');
  expect(treatment(channelCase(590, [1, 200]))).toBe('none');
  expect(treatment(channelCase(590, [1, 8], { enrichment: 'none' }))).toBe('none');
  expect(treatment(immersed(DISC, {}))).toBe('function');
  expect(treatment(immersed(DISC, {}, { gas: { mu: 0.01 } }))).toBe('none');
});

test('default cells follow the layer on a body and on a side, and thin no further than that', () => {
  const stream = { equations: 'rans-sa', flow: { mach: 0.2, reynolds: 5e6 } };
  const sized = (written) =>
    sceneOf(parseCase(JSON.stringify({ ...stream, ...written }))).case.mesh;
  // A plate of unit length has a layer of 0.017 at this Reynolds number.
  const { wallSize } = sized({ bodies: [{ naca: '0012' }] });
  const { cells } = sized({
    domain: { min: [0, 0], max: [1, 0.5], boundaries: { ymin: 'adiabatic' } },
  });
  expect([wallSize, 0.5 / cells[1]]).toEqual(Array(2).fill(expect.closeTo(0.017 / 8, 3.3)));
});

longTest.each([
  ['wall-law', immersed(RAMP)],
  [
    'a wall function',
    immersed({ ...DISC, wall: 'isothermal' }, {}, { bodyForce: [1e-3, 'x / 1000'] }),
  ],
  [
    'an axis',
    immersed(
      { circle: { radius: 0.6 } },
      {},
      { dimension: 'axisymmetric', domain: { min: [-1, 0], max: [1, 1] } },
    ),
  ],
])(
  'the Jacobian is exact with %s',
  async (_, written) => {
    const problem = written.method.enrichment ? enriched(written) : problemOf(written);
    expect(await productError(problem, wasmBackend)).toBeLessThan(1e-4);
    for (const error of await assemblyErrors(problem, { backend: 'wasm' }))
      expect(error).toBeLessThan(1e-5);
  },
  200_000,
);
