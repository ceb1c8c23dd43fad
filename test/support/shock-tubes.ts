import { join } from 'node:path';
import { scalarField } from '../../solver/case/formula.ts';
import { volumeRule } from '../../solver/dg/discretisation.ts';
import { readCase } from '../../solver/index.ts';
import { range, total } from '../../solver/numerics/arrays.ts';
import { fieldOf } from '../../solver/post/field.ts';
import { stateAt } from '../../solver/post/state.ts';
import { march } from '../../solver/run/engine.ts';
import { marchOptions } from '../../solver/run/march-options.ts';
import { buildProblem } from '../../solver/run/problem.ts';
import { solveRiemann } from './riemann.ts';
import { withEngine } from './solve.ts';

export const TUBES = ['sod', 'lax', 'double-rarefaction', 'blast'];
/** Where the examples have their jump. */
const MIDDLE = 0.5;
const POINTS_PER_CELL = 16;
const STEPS_PER_LOOK = 10;

/** The integrals of the conserved variables, and those of their sizes. */
export function totalsOf({ discretisation, gas }, solution) {
  const field = fieldOf(discretisation, solution, gas);
  const parts = discretisation.elements.flatMap((element, e) => {
    const { points, weights } = volumeRule(element);
    return points.map((point, q) => {
      const { density, velocity, pressure } = stateAt(field, e, point);
      const energy = pressure / (gas.gamma - 1) + (density * Math.hypot(...velocity) ** 2) / 2;
      return [density, ...velocity.map((u) => density * u), energy].map((x) => weights[q] * x);
    });
  });
  const sum = (of) => parts[0].map((_, v) => total(parts.map((part) => of(part[v]))));
  return { sums: sum(Number), sizes: sum(Math.abs) };
}

/** The least density or pressure at the points where the scheme takes a flux. */
function leastValue({ discretisation, gas }, solution) {
  const field = fieldOf(discretisation, solution, gas);
  const values = discretisation.elements.flatMap((element, e) =>
    [element.cell.min, ...volumeRule(element).points, element.cell.max]
      .map((point) => stateAt(field, e, point))
      .map(({ density, pressure }) => Math.min(density, pressure)),
  );
  return Math.min(...values);
}

/** Runs an example, with `--set` overrides and with its jump moved to `jump`. */
export async function runTube(name, overrides = [], { jump = MIDDLE, ...options } = {}) {
  const path = join(import.meta.dirname, `../../resources/examples/${name}.yaml`);
  const input = readCase(path, overrides);
  input.initial = JSON.parse(JSON.stringify(input.initial).replaceAll(`< ${MIDDLE}`, `< ${jump}`));
  const problem = buildProblem(input);
  let least = Infinity;
  const onPause = ({ step, read }) => {
    if (step % STEPS_PER_LOOK === 0) least = Math.min(least, leastValue(problem, read().solution));
  };
  const [before, result] = await withEngine(problem, options, async (engine, initial) => [
    totalsOf(problem, initial),
    await march(engine, initial, { ...marchOptions(problem), onPause }),
  ]);

  const { density, velocity = [0], pressure } = input.initial;
  const [left, right] = [input.domain.min, input.domain.max].map((end) => ({
    density: scalarField(density)(end),
    velocity: scalarField(velocity[0])(end),
    pressure: scalarField(pressure)(end),
  }));
  const exact = solveRiemann(left, right);
  const field = fieldOf(problem.discretisation, result.solution, problem.gas);
  const profile = problem.discretisation.elements.flatMap(({ cell: { min, max } }, e) =>
    range(POINTS_PER_CELL).map((i) => {
      const x = min[0] + ((i + 0.5) / POINTS_PER_CELL) * (max[0] - min[0]);
      const state = stateAt(field, e, [x]);
      const found = { ...state, velocity: state.velocity[0] };
      return { x, found, exact: exact.at((x - jump) / input.solve.endTime) };
    }),
  );
  const errorOf = (key) =>
    total(profile.map(({ found, exact }) => Math.abs(found[key] - exact[key]))) /
    total(profile.map(({ exact }) => Math.abs(exact[key])));
  const after = totalsOf(problem, result.solution);
  const drifts = after.sums.map((sum, v) => Math.abs(sum - before.sums[v]) / after.sizes[v]);
  return {
    status: result.status,
    steps: result.samples.at(-1)?.step,
    method: problem.case.method,
    profile,
    /** In L1, over the norm of the exact solution. */
    errors: Object.fromEntries(Object.keys(left).map((key) => [key, errorOf(key)])),
    least: Math.min(least, leastValue(problem, result.solution)),
    /** The largest relative change of mass, momentum or energy. */
    drift: Math.max(...drifts),
  };
}

/** Joined ends let nothing in or out, and make a second jump. */
export const RING = ['domain.boundaries={xmin: periodic, xmax: periodic}'];
