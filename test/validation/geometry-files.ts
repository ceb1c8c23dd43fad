import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspectFile, meshCase, parseCase } from '../../solver/index.ts';
import { geometryFolder, within } from './runs.ts';

/** In metres, from the folder's README. */
const CAD_SIZES = {
  'step/cube-in.step': [1, 1, 1],
  'step/featuretype.STEP': [0.127, 0.0635, 0.034925],
  'step/rounded-cube.step': [0.01, 0.01, 0.01],
  'iges/Cube 10x10.igs': [0.01, 0.01, 0.01],
};

function expectations() {
  const text = readFileSync(join(geometryFolder, 'EXPECTED.tsv'), 'utf8');
  const [names, ...rows] = text.split('\n').map((line) => line.split('\t'));
  const entries = rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
  return new Map(entries.map((entry) => [entry.file, entry]));
}

/** The largest error of its box, over its size. */
function sizeError(name, { min, max }, expected) {
  const sides = max.map((high, k) => high - min[k]);
  const errors = expected
    ? min.flatMap((low, k) => [
        low - expected[`${'xyz'[k]}min`],
        max[k] - expected[`${'xyz'[k]}max`],
      ])
    : sides.map((side, k) => side - CAD_SIZES[name][k]);
  return Math.max(...errors.map(Math.abs)) / Math.max(...sides);
}

function meshed(body) {
  const input = parseCase(JSON.stringify({ bodies: [body], flow: { mach: 0.2 } }));
  const report = meshCase(input, undefined, 1);
  const fault = report.warnings.find((warning) => /too large|too coarse/.test(warning));
  if (fault) throw new Error(`${body.file}: ${fault}`);
  return report.mesh;
}

/** Imports each file of the folder, and unless it `onlyReads` meshes each body, on one thread. */
export function geometryFiles(judge, onlyReads = false) {
  if (!existsSync(geometryFolder)) return console.log(`Skipped: there is no ${geometryFolder}`);
  const table = expectations();
  const names = readdirSync(geometryFolder, { recursive: true }).map((name) =>
    name.replace('\\', '/'),
  );
  for (const name of names.filter((each) => each.includes('/')).sort()) {
    const [file, expected] = [join(geometryFolder, name), table.get(name)];
    const report = inspectFile(file);
    if (expected || name in CAD_SIZES)
      judge(`${name}, error of its size`, sizeError(name, report, expected), 0, 1e-5);
    if (report.kind === 'mesh') {
      judge(
        `${name}, cells`,
        report.cells,
        1,
        Infinity,
        `of volume ${report.volume.toPrecision(6)}`,
      );
      continue;
    }
    if (onlyReads) continue;
    // Splines and rounding bulge beyond a file's points: a tube of 12 sides gains 4.7 %.
    const { bodyVolume, elements } = meshed({ file });
    const range = expected?.area ? within(expected.area, 0.01) : within(report.volume, 0.05);
    judge(`${name}, volume with defaults`, bodyVolume, ...range, `(${elements} elements)`);
    if (report.dimension === 2) continue;
    const faults = ['open_edges_welded', 'nonmanifold_edges', 'miswound_edges'];
    const isSound = expected && faults.every((fault) => expected[fault] === '0');
    // With no volume listed, the facets need a mesh of their own only if rounding has moved them.
    if (!isSound && Math.abs(bodyVolume / report.volume - 1) < 1e-3) continue;
    const volume = isSound ? expected.volume : report.volume;
    const exact = meshed({ file, smooth: false }).bodyVolume;
    judge(
      `${name}, volume of its facets`,
      exact,
      ...within(volume, 1e-3),
      `(${(exact / volume - 1).toExponential(1)})`,
    );
  }
}
