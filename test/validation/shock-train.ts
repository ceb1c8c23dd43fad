import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openRun, parseCase } from '../../solver/index.ts';
import { cellVolume } from '../../solver/mesh/merge.ts';
import { best, range } from '../../solver/numerics/arrays.ts';
import { buildProblem } from '../../solver/run/problem.ts';
import { cost, example, run } from './runs.ts';

const [COLUMNS, ROWS] = [200, 20];
const CELL = 1 / 16;

/** The example's duct as SU2 text, with every diagonal rising. The cone's flank then halves the triangles that it cuts. */
function ductMesh() {
  const node = (i, j) => j * (COLUMNS + 1) + i;
  const points = range(ROWS + 1).flatMap((j) =>
    range(COLUMNS + 1).map((i) => `${i * CELL} ${j * CELL}`),
  );
  const triangles = range(ROWS).flatMap((j) =>
    range(COLUMNS).flatMap((i) => [
      `5 ${node(i, j)} ${node(i + 1, j)} ${node(i + 1, j + 1)}`,
      `5 ${node(i, j)} ${node(i + 1, j + 1)} ${node(i, j + 1)}`,
    ]),
  );
  const marker = (name, count, at) => [
    `MARKER_TAG= ${name}`,
    `MARKER_ELEMS= ${count}`,
    ...range(count).map((k) => `3 ${at(k)} ${at(k + 1)}`),
  ];
  return [
    'NDIME= 2',
    `NELEM= ${triangles.length}`,
    ...triangles,
    `NPOIN= ${points.length}`,
    ...points,
    'NMARK= 4',
    ...marker('xmin', ROWS, (j) => node(0, j)),
    ...marker('xmax', ROWS, (j) => node(COLUMNS, j)),
    ...marker('ymin', COLUMNS, (i) => node(i, 0)),
    ...marker('ymax', COLUMNS, (i) => node(i, ROWS)),
    '',
  ].join('\n');
}

function displaced(file, shift, method) {
  const { flow, gas, reference, domain, bodies } = example('shock-train');
  const written = {
    dimension: 'axisymmetric',
    bodies: bodies.map((body) => ({ ...body, translate: [shift, 0] })),
    flow,
    gas,
    reference,
    domain: { boundaries: domain.boundaries },
    mesh: { file },
    method,
  };
  return parseCase(JSON.stringify(written));
}

function smallestFraction(file, shift) {
  const { mesh } = buildProblem(displaced(file, shift, { order: 0 })).discretisation;
  return Math.min(
    ...mesh.elements.flatMap(({ pieces }) =>
      pieces.map(({ volume, cell }) => volume / cellVolume(cell)),
    ),
  );
}

/** Where the pressure along the duct's wall rises most steeply, for each rise by over half. */
function reflections(folder) {
  const { points, values } = openRun(folder).line([0, ROWS * CELL], [COLUMNS * CELL, ROWS * CELL]);
  const reach = 10;
  const rises = points.map(
    (_, i) => Math.log(values.pressure[i + reach] / values.pressure[i - reach]) || 0,
  );
  const places = [];
  for (let start = 0, i = 1; i < rises.length; i++) {
    if (rises[i] > 0.02) continue;
    const run = range(i - start).map((k) => start + k);
    const peak = rises[best(run, (k) => rises[k])];
    const steep = run.filter((k) => rises[k] > peak / 2);
    const weight = steep.reduce((sum, k) => sum + rises[k] - peak / 2, 0);
    if (peak > 0.15)
      places.push(steep.reduce((sum, k) => sum + (rises[k] - peak / 2) * points[k][0], 0) / weight);
    start = i;
  }
  return places;
}

export async function shockTrain(judge, folder) {
  const [file, out] = [join(folder, 'duct.su2'), join(folder, 'train')];
  mkdirSync(out, { recursive: true });
  writeFileSync(file, ductMesh());
  const found = [];
  for (const fraction of [1 / 2, 1 / 8, 1 / 32, 1 / 128]) {
    const shift = fraction === 1 / 2 ? 0 : CELL * Math.sqrt(2 * fraction);
    judge(
      'shock train, smallest fraction',
      smallestFraction(file, shift),
      0.99 * fraction,
      1.01 * fraction,
    );
    for (const stabilisation of ['extension', 'scaling']) {
      const summary = await run(displaced(file, shift, { order: 2, stabilisation }), out);
      found.push(reflections(out).map((x) => x - shift));
      console.log(
        `     ${stabilisation}: reflections at ${found
          .at(-1)
          .map((x) => x.toFixed(3))
          .join(', ')} ${cost(summary)}`,
      );
    }
  }
  judge(
    'shock train, fewest reflections',
    Math.min(...found.map(({ length }) => length)),
    2,
    Infinity,
  );
  found[0].forEach((_, n) => {
    const places = found.map((each) => each[n]);
    judge(
      `shock train, spread of reflection ${n + 1} in cells`,
      (Math.max(...places) - Math.min(...places)) / CELL,
      0,
      1,
    );
  });
}
