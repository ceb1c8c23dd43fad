import { writeFileSync } from 'node:fs';
import { svgPlot } from '../../solver/io/svg-plot.ts';
import { convergenceOrder } from '../support/exact-flows.ts';
import { RING, runTube, TUBES } from '../support/shock-tubes.ts';
import { imagePath } from './runs.ts';

const CELLS = [100, 200, 400];
const METHODS = {
  defaults: [],
  'modal sensor': ['method.shocks=viscosity', 'method.sensor=modal'],
  'dilatation sensor': ['method.shocks=viscosity', 'method.sensor=dilatation'],
  limiter: ['method.shocks=limiter'],
  'limiter at degree 1': ['method.shocks=limiter', 'method.order=1'],
};
const JUMPS = { 'on a face': 0.5, 'in a cell': 0.50137 };
/** A captured shock allows 1 at most, and a contact less. The order is 0 where a wave runs at the wrong speed. */
const LEAST_ORDER = 0.5;
const ROUND_OFF = 1e-12;
const threads = 1;

function drawTube(name, profiles) {
  const line = (label, group, profile, which) => ({
    label,
    group,
    isDashed: which === 'exact',
    points: profile.filter((_, i) => i % 4 === 0).map((point) => [point.x, point[which].density]),
  });
  const lines = [
    line('Defaults', 0, profiles.defaults, 'found'),
    line('Limiter', 1, profiles.limiter, 'found'),
    line('Exact', 2, profiles.defaults, 'exact'),
  ];
  const size = { width: 420, height: 280 };
  const plot = { title: `${name}.yaml`, labels: ['x', 'Density'], size, lines };
  writeFileSync(imagePath(`${name}.svg`), svgPlot(plot));
}

async function judgeTube(judge, name) {
  const profiles = {};
  for (const [method, overrides] of Object.entries(METHODS)) {
    const all = [];
    for (const [place, jump] of Object.entries(JUMPS)) {
      const runs = [];
      for (const cells of CELLS)
        runs.push(await runTube(name, [...overrides, `mesh.cells=[${cells}]`], { jump, threads }));
      profiles[method] ??= runs[1].profile;
      const errorsOf = (key) => runs.map(({ errors }) => errors[key]);
      const orders = ['density', 'pressure'].map((key) => convergenceOrder(CELLS, errorsOf(key)));
      const errors = errorsOf('density').map((error) => error.toExponential(2));
      const note = `density errors ${errors.join(', ')}, order ${orders[0].toFixed(2)}`;
      judge(
        `${name}, ${method}, jump ${place}, order`,
        Math.min(...orders),
        LEAST_ORDER,
        Infinity,
        note,
      );
      all.push(...runs);
    }
    const ring = await runTube(name, [...overrides, ...RING], {
      jump: JUMPS['in a cell'],
      threads,
    });
    all.push(ring);
    const failed = all.filter(({ status }) => status !== 'finished');
    const least = Math.min(...all.map((run) => run.least));
    judge(`${name}, ${method}, runs that did not finish`, failed.length, 0, 0);
    judge(`${name}, ${method}, least density or pressure`, least, Number.MIN_VALUE, Infinity);
    judge(`${name}, ${method}, change of the totals in a ring`, ring.drift, 0, ROUND_OFF);
  }
  drawTube(name, profiles);
}

export const shockTubeChecks = {
  async 'shock-tubes'(judge) {
    for (const name of TUBES) await judgeTube(judge, name);
  },
};
