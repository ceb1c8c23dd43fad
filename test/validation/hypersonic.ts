import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { plotRun } from '../../solver/index.ts';
import { svgPlot } from '../../solver/io/svg-plot.ts';
import { pitotPressure, wedgePressure } from '../support/shock-theory.ts';
import { cost, example, imagePath, run, within } from './runs.ts';

const cpOf = (pressure, mach) => (pressure - 1) / (0.7 * mach ** 2);

function peakCp(folder) {
  const [header, ...rows] = readFileSync(join(folder, 'surface.csv'), 'utf8').trim().split('\n');
  const column = header.split(',').indexOf('cp');
  return rows.reduce((most, row) => Math.max(most, Number(row.split(',')[column])), 0);
}

const forcesOf = ({ forces: { cd, cdFriction, cl, cm } }) =>
  `Cd ${cd.toFixed(4)} (friction ${cdFriction.toFixed(4)}), Cl ${cl.toFixed(4)}, Cm ${cm.toFixed(4)}`;

export function judgeApollo(judge, out, summary) {
  const { mach } = summary.flow;
  const peak = (1 + 0.7 * mach ** 2 * peakCp(out)) / pitotPressure(mach);
  judge(
    'Apollo, peak wall pressure over pitot',
    peak,
    ...within(1, 0.05),
    `${forcesOf(summary)} ${cost(summary)}`,
  );
}

/** A boundary layer only adds to the pressure of the ramp's oblique shock, and its narrowness takes some away. */
export function judgeGlider(judge, out, summary) {
  const { mach } = summary.flow;
  const { curves } = plotRun(out)({ axis: 1, position: 0 });
  const underside = curves
    .filter(({ side }) => side === 'lower')
    .flatMap(({ points, values }) => points.map(([x], i) => [x, values.cp[i]]))
    .sort(([a], [b]) => a - b);
  const inviscid = cpOf(wedgePressure(mach, Math.atan(0.105 / 0.6)), mach);
  const plot = {
    title: 'Under the glider, in its plane of symmetry',
    labels: ['x', 'Cp'],
    lines: [
      { label: 'Cutwater', group: 0, points: underside },
      {
        label: 'Inviscid wedge',
        group: 1,
        isDashed: true,
        points: [0, 0.6].map((x) => [x, inviscid]),
      },
    ],
  };
  writeFileSync(imagePath('glider-underside.svg'), svgPlot(plot));
  const at = (x) => underside.find(([place]) => place >= x)[1];
  const stations = [0.1, 0.3, 0.5, 0.7, 0.9].map((x) => `${at(x).toFixed(4)} at ${x}`).join(', ');
  judge(
    'glider, residual',
    summary.residual,
    0,
    1e-8,
    `Cp ${stations}; wedge ${inviscid.toFixed(4)}; ${forcesOf(summary)} ${cost(summary)}`,
  );
}

export const hypersonicChecks = Object.fromEntries(
  Object.entries({ apollo: judgeApollo, glider: judgeGlider }).map(([name, check]) => [
    name,
    async (judge, folder) => {
      const out = join(folder, name);
      check(judge, out, await run(example(name), out));
    },
  ]),
);
