import { hasMpi } from '../support/ranks.ts';
import { box, stageTimes } from './steps.ts';
import { announce, record } from './table.ts';
import { measuredRun, mediansInTurn, timed } from './timing.ts';

const vortex = (cells, steps) => [
  `mesh.cells=[${cells},${cells},${cells}]`,
  `solve.maxSteps=${steps}`,
];

function compareTeams(name, settings) {
  announce('Seconds of solving and of the whole run, and how many times sooner than on one thread');
  const teams = {
    'one thread': {},
    'two threads': { threads: 2 },
    ...(hasMpi && { 'two ranks': { ranks: 2 } }),
  };
  const runs = mediansInTurn(Object.values(teams).map((team) => measuredRun(name, settings, team)));
  record(
    runs.map(({ solving, seconds, linearIterations }, i) => ({
      team: Object.keys(teams)[i],
      solving,
      gain: runs[0].solving / solving,
      whole: seconds,
      'its gain': runs[0].seconds / seconds,
      iterations: linearIterations,
    })),
  );
}

export const parallelExplicit = () =>
  compareTeams('taylor-green', [...vortex(16, 150), 'outputs.snapshots=0']);
export const parallelImplicit = () => compareTeams('sphere-re100', []);

export async function memory() {
  announce('The peak of resident memory over a whole run, with its output');
  const cases = [
    ['explicit, 54³ cells', 'taylor-green', vortex(54, 2)],
    ['steady sphere', 'sphere-re100', []],
    ['steady sphere, fine', 'sphere-re100', ['mesh.resolution=fine']],
  ];
  for (const [label, name, settings] of cases) {
    const { unknowns, megabytes } = timed(measuredRun(name, settings, { threads: 2 }));
    record([
      { label, unknowns, MiB: megabytes, 'bytes per unknown': (megabytes * 2 ** 20) / unknowns },
    ]);
  }
}

export async function large() {
  announce('3D Navier-Stokes on one core, in ns per point and stage');
  const [middle, huge] = await stageTimes(
    [24, 54].map((cells) => ({ problem: box({ cells }) })),
    4,
  );
  record([{ '24³': middle, '54³': huge, ratio: huge / middle }]);
}
