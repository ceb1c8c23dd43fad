import { expect, test } from 'vitest';
import { discretise } from '../../../solver/dg/discretisation.ts';
import { summariseMesh } from '../../../solver/dg/mesh-summary.ts';
import { project } from '../../../solver/dg/solution.ts';
import { enrich } from '../../../solver/mesh/enrich.ts';
import { total } from '../../../solver/numerics/arrays.ts';
import { between } from '../../../solver/numerics/space.ts';
import { massOf } from '../../support/invariants.ts';
import {
  explicitProblemOf,
  largestDifference,
  takeSteps,
  withEngine,
} from '../../support/solve.ts';

const wasm = { backend: 'wasm' };
const step = { order: 1, enrichment: 'step' };

/** An explicit problem with any enrichment. */
function enriched(written, enrichmentOf) {
  const problem = explicitProblemOf({ ...written, solve: { endTime: 1 } });
  const mesh = enrich(problem.discretisation.mesh, enrichmentOf);
  const { space, order } = problem.case.method;
  const degrees = mesh.elements.map(() => order);
  return { ...problem, discretisation: discretise(mesh, space, degrees) };
}

const rateOf = (problem) =>
  withEngine(problem, wasm, ({ core }, initial) => {
    const rate = new Float64Array(core.size);
    core.load(initial);
    core.evaluate(rate);
    return rate;
  });
const largest = (values) => Math.max(...values.map(Math.abs));

const ring = (dimension) => ({
  domain: {
    min: [-1, -1, -1].slice(0, dimension),
    max: [1, 1, 1].slice(0, dimension),
    boundaries: { xmin: 'periodic', ymin: 'periodic' },
  },
  mesh: {
    cells: [4, 3, 2].slice(0, dimension),
    refine: [
      { min: [-1, 0.5, 0.5].slice(0, dimension), max: [-0.6, 1, 1].slice(0, dimension), size: 0.5 },
    ],
  },
});

test('steps beside cut, hanging and periodic cells keep the mesh as the user sees it, rest and mass', async () => {
  const written = {
    ...ring(2),
    mesh: {
      ...ring(2).mesh,
      cells: [8, 8],
      refine: [{ min: [-1, 0.5], max: [-0.6, 1], size: 0.2 }],
    },
    bodies: [{ circle: { radius: 0.3, center: [0.07, 0.02] } }],
    initial: {},
    solve: { endTime: 1 },
  };
  const [plain, stepped] = [{ order: 1 }, step].map((method) =>
    explicitProblemOf({ ...written, method }),
  );
  const summary = summariseMesh(plain.discretisation);
  expect(summariseMesh(stepped.discretisation)).toEqual({
    ...summary,
    bodyVolume: expect.closeTo(summary.bodyVolume, 13),
  });
  expect(stepped.discretisation.elements.length).toBeGreaterThan(1.8 * summary.elements);
  expect(largest(await rateOf(stepped))).toBeLessThan(1e-11);

  const initial = { pressure: '1 + 0.1 * sin(pi * x) * cos(pi * y)', velocity: [0.1, 0.2] };
  const moving = explicitProblemOf({ ...written, initial, method: step });
  const { before, after } = await takeSteps(moving, 20, wasm);
  expect(largestDifference(before, after)).toBeGreaterThan(0.01);
  expect(massOf(moving, after)).toBeCloseTo(massOf(moving, before), 12);
});

test('a linear density is carried exactly through 3D cells that are each divided in their own way', async () => {
  const { domain, mesh } = ring(3);
  let count = 0;
  const problem = enriched(
    {
      domain: { ...domain, boundaries: { ymin: 'periodic', xmin: 'fixed', xmax: 'fixed' } },
      mesh,
      initial: { density: '2 + x / 2 + z / 4', velocity: [0.4, 0.1, 0.2] },
      method: { order: 1, space: 'total' },
    },
    ({ min, max }) => {
      const axis = count++ % 3;
      const shares = [[], [0.5], [0.37], [0.3, 0.7], [0.5]][count % 5];
      return { axis, jumps: shares.map((share) => between(min, max, share)[axis]) };
    },
  );
  const exact = project(problem.discretisation, 5, () =>
    [1, 0.4, 0.1, 0.2, 0.105].map((factor) => -0.25 * factor),
  );
  expect(total(problem.discretisation.elements.map(({ volume }) => volume))).toBeCloseTo(8, 12);
  expect(largestDifference(await rateOf(problem), exact)).toBeLessThan(1e-11);
});
