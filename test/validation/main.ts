import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { advectionDiffusion } from './advection-diffusion.ts';
import { adaptiveSheddingChecks } from './adaptive-shedding.ts';
import { accuracyChecks } from './accuracy.ts';
import { airfoilChecks } from './airfoils.ts';
import { axisymmetricChecks } from './axisymmetric.ts';
import { cylinderChecks } from './cylinders.ts';
import { dragCurve } from './drag-curve.ts';
import { enrichmentChecks } from './enrichment.ts';
import { geometryFiles } from './geometry-files.ts';
import { hypersonicChecks } from './hypersonic.ts';
import { penaltyChecks } from './interior-penalty.ts';
import { limiterChecks } from './limiter.ts';
import { longTests } from './long-tests.ts';
import { meshChecks } from './meshes.ts';
import { rankChecks } from './ranks.ts';
import { rarefiedChecks } from './rarefied.ts';
import { shockTrain } from './shock-train.ts';
import { shockChecks } from './shocks.ts';
import { shockTubeChecks } from './shock-tubes.ts';
import { slipWallChecks } from './slip-walls.ts';
import { solidChecks } from './solids.ts';
import { steadyChecks } from './steady.ts';
import { surfaceChecks } from './surfaces.ts';
import { taylorGreen } from './taylor-green.ts';
import { turbulenceChecks } from './turbulence.ts';
import { verificationChecks } from './verification.ts';
import { vortexShock } from './vortex-shock.ts';

const checks = {
  ...verificationChecks,
  ...steadyChecks,
  ...cylinderChecks,
  ...adaptiveSheddingChecks,
  ...axisymmetricChecks,
  ...penaltyChecks,
  ...solidChecks,
  ...meshChecks,
  ...surfaceChecks,
  ...airfoilChecks,
  ...slipWallChecks,
  ...shockChecks,
  'shock-train': shockTrain,
  ...hypersonicChecks,
  'vortex-shock': vortexShock,
  ...rarefiedChecks,
  ...shockTubeChecks,
  ...limiterChecks,
  ...enrichmentChecks,
  ...turbulenceChecks,
  ...accuracyChecks,
  'advection-diffusion': advectionDiffusion,
  'taylor-green': taylorGreen,
  ...rankChecks,
  'drag-curve': dragCurve,
  'geometry-sizes': (judge) => geometryFiles(judge, true),
  'geometry-files': (judge) => geometryFiles(judge),
  'long-tests': longTests,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
const unknown = wanted.find((name) => !(name in checks));
if (unknown) {
  console.error(`No check is named ${unknown}. There are: ${Object.keys(checks).join(', ')}`);
  process.exit(2);
}

const tally = { passed: 0, failed: 0 };

/** Prints a measured value beside the range that it must lie in. */
function judge(label, value, low, high, note = '') {
  const passes = value >= low && value <= high;
  tally[passes ? 'passed' : 'failed']++;
  const [shown, from, to] = [value, low, high].map((x) => Number(Number(x).toPrecision(6)));
  console.log(`${passes ? 'ok  ' : 'MISS'} ${label}: ${shown} in [${from}, ${to}] ${note}`);
}

const folder = mkdtempSync(join(tmpdir(), 'cutwater-validate-'));
try {
  for (const name of wanted) await checks[name](judge, folder);
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
