import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findNativeBackend } from '../../solver/kernels/backend.ts';
import { problemOf, withStepper } from '../support/solve.ts';

/** FLEXI's release build on the 8³ box, per solution point and stage, in yardsticks. */
const FLEXI = { euler: 62, 'navier-stokes': 160 };
const STAGES = 5;
const ROUNDS = 25;

/** The calibration program's ns per point, where its source and a compiler are at hand. */
function measureYardstick(source) {
  if (!existsSync(source) || !findNativeBackend()) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'cutwater-bench-'));
  try {
    const program = join(folder, 'yardstick');
    execFileSync(process.env.CC ?? 'cc', [
      '-O3',
      '-march=native',
      '-fno-math-errno',
      source,
      '-lm',
      '-o',
      program,
    ]);
    return Math.min(...[1, 2, 3].map(() => Number(execFileSync(program, { encoding: 'utf8' }))));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function taylorGreen(equations, cells) {
  return problemOf({
    equations,
    flow: { mach: 0.1, reynolds: 1600 },
    initial: {
      velocity: ['sin(x) * cos(y) * cos(z)', '-cos(x) * sin(y) * cos(z)', 0],
      pressure: '1 + 0.014 / 16 * (cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2)',
    },
    domain: {
      min: [0, 0, 0],
      max: [2 * Math.PI, 2 * Math.PI, 2 * Math.PI],
      boundaries: { xmin: 'periodic', ymin: 'periodic', zmin: 'periodic' },
    },
    mesh: { cells: [cells, cells, cells] },
    method: { order: 3, space: 'tensor' },
    solve: { scheme: 'ssprk53' },
  });
}

/**
 * Wall-clock ns per solution point and stage for each number of threads: the best of many rounds of
 * whole steps. The teams take turns, so that a slow spell of the machine meets them alike.
 */
async function stageTimes(equations, cells, backend, [threads, ...more], steppers = []) {
  if (threads) {
    return withStepper(taylorGreen(equations, cells), { backend, threads }, (stepper) =>
      stageTimes(equations, cells, backend, more, [...steppers, stepper]),
    );
  }
  const points = 64 * cells ** 3;
  const steps = Math.ceil(5e5 / points);
  const best = steppers.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    steppers.forEach((stepper, team) => {
      const start = performance.now();
      for (let i = 0; i < steps; i++) stepper.step(stepper.stableStep);
      best[team] = Math.min(
        best[team],
        ((performance.now() - start) * 1e6) / (steps * STAGES * points),
      );
      if (!stepper.isPhysical) throw new Error('The benchmark diverged');
    });
  }
  return best;
}

const rounded = (value, digits = 1) => Number(value.toFixed(digits));

export async function throughput(peers) {
  const yardstick = measureYardstick(join(peers, 'yardstick.c'));
  const backends = findNativeBackend() ? ['native', 'wasm'] : ['wasm'];
  console.log(`\nYardstick ${yardstick ? `${yardstick} ns` : 'not measured (see --peers)'}`);
  console.log(
    'Taylor-Green vortex, periodic, degree 3, tensor space, HLLC, SSPRK(5,3). Per solution point and stage:',
  );
  const rows = [];
  for (const backend of backends) {
    for (const equations of ['euler', 'navier-stokes']) {
      const [small] = await stageTimes(equations, 8, backend, [1]);
      const [one, two] = await stageTimes(equations, 16, backend, [1, 2]);
      rows.push({
        backend,
        equations,
        '8³ ns': rounded(small),
        ...(yardstick && {
          '8³ yardsticks': rounded(small / yardstick),
          'FLEXI yardsticks': FLEXI[equations],
        }),
        '16³ ns': rounded(one),
        '16³ ns, 2 threads': rounded(two),
        'speed-up': rounded(one / two, 2),
      });
    }
  }
  console.table(rows);
}
