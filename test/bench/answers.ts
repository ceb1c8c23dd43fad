import { join } from 'node:path';
import { announce, record } from './table.ts';
import {
  compare,
  cutwater,
  measuredRun,
  median,
  mediansInTurn,
  ONE_CORE,
  rounded,
  timed,
} from './timing.ts';

const ROUNDS = 5;
/** A peer gives no error bar, so comparisons go without. */
const NO_ESTIMATE = 'outputs.error=never';

export function steady({ peers }) {
  announce('Cylinder at Re 40, on one core, from the start of the process to its end:');
  const converged = timed(cutwater('cylinder-re40', ['method.order=4', 'mesh.wallSize=0.0625']))
    .forces.cd;
  const rows = [
    'mesh.resolution=coarse',
    'mesh.wallSize=0.167',
    'mesh.resolution=medium',
    'mesh.resolution=fine',
  ].map((setting) => {
    const { forces, mesh, wall } = median(
      [...ONE_CORE, ...cutwater('cylinder-re40', [setting, NO_ESTIMATE], '--threads', '1')],
      ROUNDS,
    );
    return {
      run: setting,
      cells: mesh.elements,
      cd: rounded(forces.cd, 5),
      'error %': rounded(100 * (forces.cd / converged - 1), 3),
      seconds: rounded(wall),
    };
  });
  for (const cells of [192, 256]) {
    try {
      const { cd, seconds } = timed([
        ...ONE_CORE,
        join(peers, 'openfoam'),
        'cylinder',
        '--re',
        '40',
        '--cells',
        `${cells}`,
      ]);
      rows.push({ run: 'OpenFOAM', cells: cells ** 2, cd, seconds });
    } catch {
      announce(`OpenFOAM on ${cells}² cells was not measured (see --peers).`);
    }
  }
  record(rows);
  record([{ run: 'degree 4, wall cells of 1/16', cd: converged }]);
}

export function steadySize() {
  announce('The same on one thread, with ten times the elements:');
  const [small, large] = [1 / 7, 1 / 64].map((size) => {
    const run = median(measuredRun('cylinder-re40', [`mesh.wallSize=${size}`, NO_ESTIMATE]), 3);
    return {
      elements: run.mesh.elements,
      iterations: run.linearIterations,
      'whole run, s': run.seconds,
      'solving, s': run.solving,
      'peak MB': run.megabytes,
    };
  });
  compare(small, large);
}

export function estimate() {
  announce(
    'Without and with the error estimate, on one core, from the start of the process to its end:',
  );
  const cases = [
    ['cylinder-re40'],
    ['naca4412-laminar'],
    ['naca0012-inviscid'],
    ['wedge'],
    ['sphere-re100', 'mesh.resolution=coarse'],
  ];
  const rows = cases.map(([name, ...settings]) => {
    const commands = ['never', 'always'].map((when) => [
      ...ONE_CORE,
      ...cutwater(name, [...settings, `outputs.error=${when}`], '--threads', '1'),
    ]);
    const [plain, estimated] = mediansInTurn(commands).map(({ wall }) => wall);
    const added = rounded(100 * (estimated / plain - 1), 0);
    return { name, 'without, s': rounded(plain), 'with, s': rounded(estimated), 'adds, %': added };
  });
  record(rows);
}

export function shedding() {
  announce('Cylinder at Re 100 until its means are sure, on all cores:');
  const schemes = [
    ['esdirk', null],
    ['ssprk53', 1],
    ['ssprk53', null],
  ];
  const commands = schemes.map(([scheme, levels]) => {
    timed(cutwater('cylinder-re100', [`solve.scheme=${scheme}`, 'solve.maxSteps=1']));
    return cutwater('cylinder-re100', [`solve.scheme=${scheme}`, `solve.timeLevels=${levels}`]);
  });
  const rows = mediansInTurn(commands).map(
    ({ scheme, timeLevels, forces, strouhal, time, steps, wall }) => {
      return {
        scheme,
        'time levels': timeLevels,
        cd: rounded(forces.cd, 5),
        strouhal: rounded(strouhal, 5),
        'ends at': rounded(time),
        steps,
        seconds: rounded(wall, 1),
      };
    },
  );
  record(rows);
}

/** Errors are from Tabata and Itakura (1998). */
export function sphere({ peers }) {
  announce('The whole sphere at Re 100, on one core, from the start of the process to its end:');
  const row = (run, cd, seconds, more) => ({
    run,
    cd: rounded(cd, 5),
    'error %': rounded(100 * (cd / 1.0895 - 1)),
    seconds: rounded(seconds, 1),
    ...more,
  });
  const rows = ['coarse', 'medium'].map((resolution) => {
    const command = measuredRun('sphere-re100', [`mesh.resolution=${resolution}`]);
    const { forces, wall, mesh, megabytes } = median([...ONE_CORE, ...command], 3);
    const more = { cells: mesh.elements, 'peak MB': rounded(megabytes, 0) };
    return row(resolution, forces.cd, wall, more);
  });
  try {
    const command = [...ONE_CORE, join(peers, 'openfoam'), 'sphere', '--re', '100'];
    const { cd, seconds } = median(command, 3);
    rows.push(row('OpenFOAM', cd, seconds));
  } catch {
    announce('OpenFOAM was not measured (see --peers).');
  }
  record(rows);
}
