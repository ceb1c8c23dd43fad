import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runText } from '../../../solver/cli/report.ts';
import { turbulenceAccuracy } from '../../../solver/display/turbulence-accuracy.ts';
import { exportRun, parseCase, plotRun, probeRun, runCase } from '../../../solver/index.ts';
import { layoutOf } from '../../../solver/post/layout.ts';
import { wallSurface } from '../../../solver/post/wall-surface.ts';
import { caseWarnings } from '../../../solver/run/warnings.ts';
import { yPlusWarnings } from '../../../solver/run/y-plus.ts';
import { problemOf } from '../../support/solve.ts';
import { channelCase } from '../../support/turbulence.ts';

const METHOD = { order: 1, wallFunction: true, shocks: 'none' };
// Its friction speed is 1, so each of its cells is 590 × 2 / 8 wall units high.
const CHANNEL = channelCase(590, [2, 8], METHOD);
const Y_PLUS = expect.closeTo(147.5, 0);

const out = mkdtempSync(join(tmpdir(), 'cutwater-'));
let summary;
beforeAll(async () => {
  summary = await runCase(parseCase(JSON.stringify(CHANNEL)), { out, threads: 1 });
}, 200_000);
afterAll(() => rmSync(out, { recursive: true }));

function rowsOf(name) {
  const [heading, ...lines] = readFileSync(join(out, name), 'utf8').trim().split('\n');
  const names = heading.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((x, k) => [names[k], +x])));
}

test('a channel reports the y+ and the shear that its force sets', () => {
  expect(summary).toMatchObject({
    status: 'converged',
    wallTreatment: 'wall-function',
    yPlus: { mean: Y_PLUS, max: Y_PLUS },
  });
  expect(runText(summary, out)).toContain(turbulenceAccuracy('wall-function'));
  const { bodyNames, curves } = plotRun(out)();
  expect(bodyNames).toEqual(['ymin', 'ymax']);
  expect(curves.map(({ values }) => [values.shear[0], values.yPlus[0]])).toEqual(
    Array(2).fill([expect.closeTo(1, 2), Y_PLUS]),
  );
});

test('its walls take as heat the work of that force', () => {
  const middles = Array.from({ length: 8 }, (_, j) => [1, (j + 0.5) / 4]);
  const flows = probeRun(out, middles);
  const work = flows.reduce((sum, { velocity }) => sum + (velocity[0] * 4 * Math.PI) / 8, 0);
  expect(summary.heat.total / work).toBeCloseTo(1, 2);
  // In the middle of a channel, the model's eddy viscosity is near a tenth of u_τ h.
  expect(flows[3].eddyViscosity / 590).toBeCloseTo(0.1, 1);
});

test('its exports have the scheme’s friction, and the eddy viscosity', () => {
  exportRun(out, { only: ['wall'], report: true });
  const rows = rowsOf('export/wall.csv');
  expect(new Set(rows.map(({ body }) => body))).toEqual(new Set([0, 1]));
  for (const row of rows)
    expect(row).toMatchObject({ shearX: expect.closeTo(1, 2), yPlus: Y_PLUS });
  expect(readFileSync(join(out, 'solution.vtu'), 'latin1')).toContain('Name="eddyViscosity"');
  const report = readFileSync(join(out, 'export/report.html'), 'utf8');
  expect(report).toMatch(/fully turbulent.*Eddy viscosity.*Mean y\+/s);
});

test('wall cells beyond what their treatment bears are told what to change', () => {
  const resolved = problemOf(channelCase(590, [2, 8], { order: 1, enrichment: 'none' }));
  expect(yPlusWarnings(resolved, { mean: 1, max: 500 })).toEqual([]);
  expect(yPlusWarnings(resolved, summary.yPlus)).toEqual([
    expect.stringMatching(/y\+ of 150.*mesh.cells.*method.wallFunction: true/),
  ]);
});

test.for([2, 3])(
  'the sides of a %dD box in a stream are walls that face the fluid',
  (dimension) => {
    const ones = Array(dimension).fill(1);
    const sides = ['xmax', 'ymin', 'ymax', 'zmin', 'zmax'].slice(0, 2 * dimension - 1);
    const boundaries = Object.fromEntries(sides.map((name) => [name, 'adiabatic']));
    const problem = problemOf({
      equations: 'rans-sa',
      flow: { mach: 0.1, reynolds: 1e6 },
      domain: { min: ones.map(() => -1), max: ones, boundaries },
      mesh: { cells: ones },
      method: METHOD,
    });
    expect(caseWarnings(problem)).toEqual([]);
    const { grid, normals, bodies } = wallSurface(layoutOf(problem.discretisation.mesh), 1);
    expect(new Set(bodies).size).toBe(sides.length);
    grid.points.forEach((point, i) =>
      expect(point.reduce((sum, x, k) => sum + x * normals[i][k], 0)).toBeCloseTo(-1, 12),
    );
  },
);
