import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { discretise, volumeRule } from '../../../solver/dg/discretisation.ts';
import { parseCase, runCase } from '../../../solver/index.ts';
import { Convergence } from '../../../solver/march/convergence.ts';
import { Limiter } from '../../../solver/march/limiter/limiter.ts';
import { stateOfSolution } from '../../../solver/march/limiter/state-in-place.ts';
import { Waves } from '../../../solver/march/limiter/waves.ts';
import { fieldOf } from '../../../solver/post/field.ts';
import { probeField } from '../../../solver/post/probe.ts';
import { stateAt } from '../../../solver/post/state.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { resumeRun } from '../../../solver/run/resume.ts';
import { smoothWaveError, wedge, wedgeErrors } from '../../support/limited-flows.ts';
import { solveRiemann } from '../../support/riemann.ts';
import { RING, runTube, totalsOf, TUBES } from '../../support/shock-tubes.ts';
import { largestDifference, problemOf, solve } from '../../support/solve.ts';

const backend = 'wasm';
const square = { min: [-1, -1], max: [1, 1] };
const circle = [{ circle: { radius: 0.31 } }];
const limited = ({ method, ...written }) =>
  problemOf({ solve: { endTime: 0.1 }, ...written, method: { ...method, shocks: 'limiter' } });

/** The initial state, as it is and once limited. */
function limitOnce(problem) {
  const before = initialSolution(problem);
  const after = before.slice();
  new Limiter(problem).limit(stateOfSolution(problem, after));
  return [before, after];
}

function densities({ discretisation, gas }, solution) {
  const field = fieldOf(discretisation, solution, gas);
  return discretisation.elements.flatMap((element, e) =>
    volumeRule(element).points.map((point) => stateAt(field, e, point).density),
  );
}

test('the characteristic variables are the eigenvectors of the flux', () => {
  const [density, u, v, pressure] = [1.3, 0.4, -0.7, 2];
  const [energy, sound] = [
    pressure / 0.4 + (density * (u * u + v * v)) / 2,
    Math.sqrt((1.4 * pressure) / density),
  ];
  const waves = new Waves(1.4, 2);
  waves.linearise(Float64Array.of(density, density * u, density * v, energy), 0);
  const enthalpy = (energy + pressure) / density;
  [
    [1, u, v, (u * u + v * v) / 2],
    [0, sound, 0, sound * u],
    [1, u, v + sound, enthalpy + v * sound],
    [1, u, v - sound, enthalpy - v * sound],
  ].forEach((eigenvector, i) => {
    const change = Float64Array.from(eigenvector);
    waves.split(change, 4, 1);
    expect(largestDifference(change, [0, 0, 0, 0].with(i, 1))).toBeLessThan(1e-14);
    waves.join(change, 4, 1);
    expect(largestDifference(change, eigenvector)).toBeLessThan(1e-14);
  });
});

test("at degree 1 a slope becomes Cockburn and Shu's minmod", () => {
  // Means of 1, 1.2, 2, 3 and 2.5, and half rises of 0, 0.5, 0.3, 0.2 and 0.
  const density =
    'x < 1 ? 1 : x < 2 ? x - 0.3 : x < 3 ? 0.5 + 0.6 * x : x < 4 ? 1.6 + 0.4 * x : 2.5';
  const problem = limited({
    initial: { density },
    domain: { min: [0], max: [5] },
    mesh: { cells: [5] },
    method: { order: 1 },
  });
  const field = fieldOf(problem.discretisation, limitOnce(problem)[1], problem.gas);
  expect([0, 1, 2, 3, 4].map((e) => stateAt(field, e, [e + 1]).density)).toEqual(
    [1, 1.4, 2.3, 3, 2.5].map((value) => expect.closeTo(value, 12)),
  );
});

const meshes = {
  'tensor cells': { domain: square, mesh: { cells: [9, 9] } },
  'cut, merged and hanging cells': { bodies: circle, domain: square, mesh: { wallSize: 0.2 } },
  triangles: { bodies: circle, domain: square, mesh: { type: 'unstructured', wallSize: 0.35 } },
  rings: {
    dimension: 'axisymmetric',
    bodies: circle,
    domain: { min: [-1, 0], max: [1, 1] },
    mesh: { cells: [14, 7] },
  },
  'periodic cubes': {
    domain: { min: [-1, -1, -1], max: [1, 1, 1], boundaries: { xmin: 'periodic' } },
    mesh: { cells: [5, 4, 3] },
  },
};

test.each(Object.keys(meshes))('on %s it conserves, and takes the overshoot off a jump', (name) => {
  const jump = (inside, outside) => `x + 0.4 * y < 0.13 ? ${inside} : ${outside}`;
  const initial = { density: jump(2, 1), pressure: jump(3, 1) };
  const even = limited({ ...meshes[name], initial, method: { order: 3 } });
  const { mesh } = even.discretisation;
  const degrees = mesh.elements.map((_, e) => [3, 3, 3, 3, 3, 1, 2, 0][e % 8]);
  for (const problem of [even, { ...even, discretisation: discretise(mesh, 'total', degrees) }]) {
    const states = limitOnce(problem);
    const [before, after] = states.map((state) => totalsOf(problem, state).sums);
    expect(largestDifference(before, after)).toBeLessThan(1e-12);
    const [raw, left] = states.map((state) =>
      Math.max(...densities(problem, state).map((value) => Math.abs(value - 1.5) - 0.5)),
    );
    // Slopes that are each within bounds add up at a corner. Nodal values have no overshoot to begin with.
    expect(left).toBeLessThan(0.21);
    if (problem !== even) expect(raw).toBeGreaterThan(0.24);
  }
});

test.each(['cut, merged and hanging cells', 'triangles'])(
  'on %s a troubled element keeps a linear field',
  (name) => {
    // The contact troubles its elements, and is no part of the sound waves that carry the slope.
    const problem = limited({
      ...meshes[name],
      bodies: [],
      mesh: { ...meshes[name].mesh, refine: [{ min: [-0.2, -0.2], max: [0.2, 0.2], size: 0.08 }] },
      initial: { density: 'x + 0.4 * y < 0.13 ? 2 : 1', pressure: '2 + 0.3 * x - 0.5 * y' },
      method: { order: 2 },
    });
    const [before, after] = limitOnce(problem);
    const field = fieldOf(problem.discretisation, after, problem.gas);
    const errors = problem.discretisation.elements.flatMap((element, e) =>
      volumeRule(element)
        .points.filter((point) => point.every((x) => Math.abs(x) < 0.5))
        .map(([x, y]) => Math.abs(stateAt(field, e, [x, y]).pressure - (2 + 0.3 * x - 0.5 * y))),
    );
    expect(largestDifference(before, after)).toBeGreaterThan(0.01);
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  },
);

test.each([1, 2, 3])('a smooth wave keeps its order at degree %i', async (order) => {
  const cells = [0, 20, 10, 10][order];
  const errors = [];
  for (const count of [cells, 2 * cells])
    errors.push(await smoothWaveError(order, count, { backend }));
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(order + 0.8);
});

const blast = {
  initial: { pressure: 'x^2 + y^2 < 0.2 ? 10 : 1' },
  domain: square,
  mesh: { cells: [10, 10] },
  method: { order: 2, shocks: 'limiter' },
  solve: { endTime: 0.15 },
};

test('a round blast keeps its symmetries, on a quarter of the domain too', async () => {
  const whole = await solve(limited(blast), { backend });
  const domain = { min: [0, 0], max: [1, 1], boundaries: { xmin: 'symmetry', ymin: 'symmetry' } };
  const quarter = await solve(limited({ ...blast, domain, mesh: { cells: [5, 5] } }), { backend });
  const at = ({ field }, ...point) => probeField(field, () => false, point).density;
  for (const [x, y] of [
    [0.7, 0.1],
    [0.55, 0.45],
    [0.25, 0.3],
  ]) {
    const images = [at(whole, -x, y), at(whole, x, -y), at(whole, y, x), at(quarter, x, y)];
    expect(Math.abs(at(whole, x, y) - 1)).toBeGreaterThan(0.05);
    expect(images).toEqual(images.map(() => expect.closeTo(at(whole, x, y), 9)));
  }
});

test('a run that is resumed on two threads ends bit for bit as an unbroken one on one', async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'cutwater-limiter-'));
  const [whole, broken] = ['whole', 'broken'].map((name) => join(scratch, name));
  const input = (maxSteps) => parseCase(JSON.stringify({ ...blast, solve: { maxSteps } }));
  await runCase(input(52), { out: whole, threads: 1, backend });
  await runCase(input(33), { out: broken, threads: 1, backend });
  await resumeRun(broken, { set: ['solve.maxSteps=52'], threads: 2, backend });
  for (const name of ['solution.bin', 'history.csv'])
    expect(readFileSync(join(broken, name)).equals(readFileSync(join(whole, name)))).toBe(true);
  rmSync(scratch, { recursive: true });
});

test('a steady run stops at a level jitter, but not while it drifts or swings', () => {
  const stopsAt = (residualAt, dragAt) => {
    const [rule, samples] = [new Convergence(1e-8, 1e-4, undefined, true), []];
    for (let i = 0; i < 400; i++) {
      const forces = { cd: dragAt(i), cl: 0, cm: 0 };
      samples.push({ step: 25 * i, residual: residualAt(i), forces });
      if (rule.update(samples) === 1) return i;
    }
    return Infinity;
  };
  const residual = (i) => Math.exp(-i / 10) + 0.01;
  const stop = stopsAt(residual, (i) => 1 + 1e-3 * Math.sin(2 * i));
  expect([stop > 80, stop < 200]).toEqual([true, true]);
  expect(stopsAt(residual, (i) => 1 + 1e-4 * i)).toBe(Infinity);
  expect(stopsAt(residual, (i) => 1 + 0.05 * Math.sin(2 * i))).toBe(Infinity);
  expect(stopsAt(() => 0.3, Math.sign)).toBe(Infinity);
});

test('a steady wedge at Mach 3 has the pressure of its oblique shock', async () => {
  const { status, field } = await solve(limited(wedge([18, 12], 1)), { backend });
  expect(status).toBe('converged');
  expect(wedgeErrors(field).mean).toBeLessThan(0.01);
});

const state = (density, velocity, pressure) => ({ density, velocity, pressure });

test('the exact solution meets the jump conditions, and opens a vacuum', () => {
  const ahead = state(0.125, 0, 0.1);
  const behind = solveRiemann(state(1, 0, 1), ahead).at(1.5);
  const speed = (behind.density * behind.velocity) / (behind.density - ahead.density);
  const enthalpy = ({ density, velocity, pressure }) =>
    (3.5 * pressure) / density + (velocity - speed) ** 2 / 2;
  expect(behind.pressure - ahead.pressure).toBeCloseTo(ahead.density * speed * behind.velocity, 13);
  expect(enthalpy(behind)).toBeCloseTo(enthalpy(ahead), 13);

  const { at } = solveRiemann(state(1, -7, 1 / 1.4), state(1, 7, 1 / 1.4));
  expect([-2.01, -1.99, 1.99, 2.01].map((x) => at(x).density > 0)).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test.each(TUBES.flatMap((name) => ['auto', 'limiter'].map((shocks) => [name, shocks])))(
  '%s with shocks: %s stays positive, conserves and converges',
  async (name, shocks) => {
    const run = (cells, ...more) =>
      runTube(name, [`method.shocks=${shocks}`, `mesh.cells=[${cells}]`, ...more], {
        backend,
      });
    const runs = [await run(20), await run(80), await run(21, ...RING)];
    expect(runs.map(({ status, least }) => [status, least > 0])).toEqual(
      runs.map(() => ['finished', true]),
    );
    expect(runs[1].errors.density).toBeLessThan(runs[0].errors.density / 2);
    expect(runs[2].drift).toBeLessThan(1e-13);
  },
);
