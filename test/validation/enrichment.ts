import { writeFileSync } from 'node:fs';
import { svgPlot } from '../../solver/io/svg-plot.ts';
import { range } from '../../solver/numerics/arrays.ts';
import { between } from '../../solver/numerics/space.ts';
import { locate } from '../../solver/post/locate.ts';
import { stateAt } from '../../solver/post/state.ts';
import { solveRiemann } from '../support/riemann.ts';
import { largestDifference, problemOf, solve } from '../support/solve.ts';
import { integral, methods, solveTube, tubeCase, tubes } from '../support/steps.ts';
import { imagePath } from './runs.ts';

const HELD = 1e-8;
const shown = (value) => value.toExponential(1);

/** The largest error of density, velocity or pressure at the two far corners of every element. */
async function standingError(written) {
  const { left, right, place } = tubes.standing;
  const { status, field } = await solve(problemOf(written));
  const errors = field.patches.flatMap(({ min, max, element }) =>
    [min, max].map((point) => {
      const { density, velocity, pressure } = stateAt(field, element, point);
      const exact = between(min, max, 0.5)[0] < place ? left : right;
      return largestDifference([density, velocity[0], pressure], Object.values(exact));
    }),
  );
  return status === 'finished' ? Math.max(...errors) : NaN;
}

/** The tube in more dimensions, with a stream along the shock. */
function widened(written, dimension) {
  const more = (list, value) => [...list, ...range(dimension - 1).map(() => value)];
  const { min, max, boundaries } = written.domain;
  const sides = dimension === 2 ? { ymin: 'periodic' } : { ymin: 'periodic', zmin: 'periodic' };
  return {
    ...written,
    initial: { ...written.initial, velocity: more(written.initial.velocity, 0.3) },
    domain: { min: more(min, 0), max: more(max, 0.06), boundaries: { ...boundaries, ...sides } },
    mesh: { cells: more(written.mesh.cells, 3) },
  };
}

async function judgeStanding(judge) {
  const written = (method = {}, solving = {}) =>
    tubeCase(tubes.standing, { ...methods.centre, ...method }, solving);
  const variants = [
    ['defaults', written()],
    ...['rk4', 'esdirk', 'bdf2'].map((scheme) => [scheme, written({}, { scheme })]),
    ...['roe', 'hll', 'lax-friedrichs'].map((flux) => [flux, written({ flux })]),
    ...['none', 'limiter'].map((shocks) => [`shocks: ${shocks}`, written({ shocks })]),
    ...[0, 2, 3, 5].map((order) => [`degree ${order}`, written({ order })]),
    ...[2, 3].map((dimension) => [`${dimension}D`, widened(written(), dimension)]),
  ];
  for (const [name, variant] of variants)
    judge(`Standing shock, ${name}, largest error`, await standingError(variant), 0, HELD);
}

async function byMethod(run) {
  const results = {};
  for (const [name, method] of Object.entries(methods)) results[name] = await run(method);
  return results;
}

const listed = (results) =>
  Object.entries(results)
    .map(([name, { error, steps }]) => `${name} ${shown(error)} in ${steps} steps`)
    .join(', ');

function drawSod({ plain, centre, shock }) {
  const { left, right, place, endTime } = tubes.sod;
  const exact = solveRiemann(left, right);
  const profile = ({ field }) =>
    field.patches.flatMap(({ min, max, element }) =>
      [min, max].map((point) => [point[0] - place, stateAt(field, element, point).density]),
    );
  const places = range(501).map((i) => i / 500 - place);
  const lines = [
    { label: 'No steps', group: 0, points: profile(plain) },
    { label: 'At centres', group: 1, points: profile(centre) },
    { label: 'At shocks', group: 2, points: profile(shock) },
    {
      label: 'Exact',
      group: 3,
      isDashed: true,
      points: places.map((x) => [x, exact.at(x / endTime).density]),
    },
  ];
  const plot = { title: 'Sod, 20 cells of degree 1', labels: ['x', 'Density'], lines };
  writeFileSync(imagePath('sod-enriched.svg'), svgPlot(plot));
}

async function judgeTubes(judge) {
  const runs = [
    ...['offCentre', 'moving', 'sod', 'lax', 'blast'].map((name) => [name, tubes[name], {}]),
    ['sod, degree 3', tubes.sod, { order: 3 }],
    ['sod, 160 cells', { ...tubes.sod, cells: 160 }, {}],
    ['sod, limiter', tubes.sod, { shocks: 'limiter' }],
    [
      'sod, unlimited as in the paper',
      tubes.sod,
      { shocks: 'none', flux: 'roe' },
      { scheme: 'rk4', cfl: 0.2 },
    ],
  ];
  for (const [name, tube, more, solving] of runs) {
    const results = await byMethod((method) => solveTube(tube, { ...method, ...more }, solving));
    const { plain, centre, shock } = results;
    judge(`${name}, L1 error, centre over plain`, centre.error / plain.error, 0, 1);
    judge(
      `${name}, L1 error, shock over centre`,
      shock.error / centre.error,
      0,
      1,
      listed(results),
    );
    if (name === 'sod') drawSod(results);
  }
}

/** Flows that are more than their shocks, against a fine mesh. */
const RICH_FLOWS = {
  'Shu and Osher': {
    initial: {
      density: 'x < -4 ? 3.857143 : 1 + 0.2 * sin(5 * x)',
      velocity: ['x < -4 ? 2.629369 : 0'],
      pressure: 'x < -4 ? 10.33333 : 1',
    },
    domain: { min: [-5], max: [5], boundaries: { xmin: 'fixed', xmax: 'fixed' } },
    solve: { endTime: 1.8 },
  },
  'Woodward and Colella': {
    initial: { pressure: 'x < 0.1 ? 1000 : x < 0.9 ? 0.01 : 100' },
    domain: { min: [0], max: [1], boundaries: { xmin: 'slip', xmax: 'slip' } },
    solve: { endTime: 0.038 },
  },
};

async function judgeRichFlows(judge) {
  for (const [name, flow] of Object.entries(RICH_FLOWS)) {
    const run = (cells, method) =>
      solve(
        problemOf({ ...flow, mesh: { cells: [cells] }, method: { shocks: 'auto', ...method } }),
      );
    const { field: fine } = await run(1200, { order: 2 });
    const results = await byMethod(async (method) => {
      const { field, samples } = await run(100, { order: 1, ...method });
      const error = integral(field, ({ density }, x) =>
        Math.abs(density - stateAt(fine, locate(fine, [x]).patch.element, [x]).density),
      );
      return { error, steps: samples.at(-1).step };
    });
    const ratio = results.shock.error / results.plain.error;
    judge(`${name}, L1 error, shock over plain`, ratio, 0, 1, listed(results));
  }
}

export const enrichmentChecks = {
  async enrichment(judge) {
    await judgeStanding(judge);
    await judgeTubes(judge);
    await judgeRichFlows(judge);
  },
};
