import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const example = (name) => join(root, `resources/examples/${name}.yaml`);
const out = mkdtempSync(join(tmpdir(), 'cutwater-bench-'));
process.on('exit', () => rmSync(out, { recursive: true }));

const ROUNDS = 5;
const rounded = (value, digits = 2) => Number(value.toFixed(digits));
/** Without it, the runtime's own threads would use a second core. */
const ONE_CORE =
  spawnSync('taskset', ['-c', '0', 'true']).status === 0 ? ['taskset', '-c', '0'] : [];

/** What a command prints, and its time from start to exit. */
function timed([command, ...args]) {
  const start = performance.now();
  const printed = execFileSync(command, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return { ...JSON.parse(printed), wall: (performance.now() - start) / 1000 };
}

const cutwater = (name, overrides, ...options) => [
  ...[
    process.execPath,
    join(root, 'bin/cutwater.js'),
    'run',
    example(name),
    '--json',
    '--out',
    out,
  ],
  ...overrides.flatMap((setting) => ['--set', setting]),
  ...options,
];

/** The run with the median time. The first, which fills the caches, does not count. */
function median(command, rounds) {
  timed(command);
  return Array.from({ length: rounds }, () => timed(command)).sort((a, b) => a.wall - b.wall)[
    rounds >> 1
  ];
}

export function steady(peers) {
  console.log('\nCylinder at Re 40, on one core, from the start of the process to its end:');
  const converged = timed(cutwater('cylinder-re40', ['method.order=4', 'mesh.wallSize=0.0625']))
    .forces.cd;
  const rows = [
    'mesh.resolution=coarse',
    'mesh.wallSize=0.167',
    'mesh.resolution=medium',
    'mesh.resolution=fine',
  ].map((setting) => {
    const { forces, mesh, wall } = median(
      [...ONE_CORE, ...cutwater('cylinder-re40', [setting], '--threads', '1')],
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
      console.log(`OpenFOAM on ${cells}² cells was not measured (see --peers).`);
    }
  }
  console.table(rows);
  console.log(`Errors are from ${rounded(converged, 5)}, at degree 4 with wall cells of 1/16.`);
}

export function scaling() {
  console.log('\nThe same on one thread, with ten times the elements:');
  const script = join(import.meta.dirname, 'measured-run.ts');
  const [small, large] = [1 / 7, 1 / 64].map((size) => {
    const run = median(
      [process.execPath, script, example('cylinder-re40'), out, `mesh.wallSize=${size}`],
      3,
    );
    return {
      elements: run.mesh.elements,
      iterations: run.linearIterations,
      'whole run, s': run.seconds,
      'solving, s': run.solving,
      'peak MB': run.megabytes,
    };
  });
  const row = (valueOf) =>
    Object.fromEntries(Object.keys(small).map((key) => [key, rounded(valueOf(key))]));
  console.table({
    small: row((key) => small[key]),
    large: row((key) => large[key]),
    ratio: row((key) => large[key] / small[key]),
  });
}

export function shedding() {
  console.log('\nCylinder at Re 100 until its means are sure, on all cores:');
  const rows = ['esdirk', 'ssprk53'].map((scheme) => {
    timed(cutwater('cylinder-re100', [`solve.scheme=${scheme}`, 'solve.maxSteps=1']));
    const { forces, strouhal, time, steps, wall } = timed(
      cutwater('cylinder-re100', [`solve.scheme=${scheme}`]),
    );
    return {
      scheme,
      cd: rounded(forces.cd, 5),
      strouhal: rounded(strouhal, 5),
      'ends at': rounded(time),
      steps,
      seconds: rounded(wall, 1),
    };
  });
  console.table(rows);
  console.log(`Implicit steps are ${rounded(rows[1].seconds / rows[0].seconds)} times sooner.`);
}
