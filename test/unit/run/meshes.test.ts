import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { meshCase, parseCase, readCase, runCase } from '../../../solver/index.ts';
import { channelDrag } from '../../support/fractions.ts';
import { longRows, longTest } from '../../support/long.ts';
import { ringMesh } from '../../support/ring-mesh.ts';
import { divergenceError } from '../../support/solids.ts';
import { problemOf } from '../../support/solve.ts';

const folder = mkdtempSync(join(tmpdir(), 'cutwater-meshes-'));
afterAll(() => rmSync(folder, { recursive: true }));

const file = join(folder, 'ring.msh');
writeFileSync(
  file,
  ringMesh({ around: 24, outward: 18, outerRadius: 30, shape: 'triangle', wakeBias: 0.5 }),
);
const flow = { mach: 0.1, reynolds: 20 };
const fitted = { flow, mesh: { file }, domain: { boundaries: { cylinder: 'adiabatic' } } };
const caseOf = (written) => parseCase(JSON.stringify(written));
const run = (input, name) => runCase(input, { out: join(folder, name), threads: 1 });

test('a fitted cylinder has the drag of an immersed one, and its folder runs again', async () => {
  const onFile = await run(caseOf(fitted), 'fitted');
  expect(onFile).toMatchObject({ status: 'converged', reference: { length: 1 }, warnings: [] });
  expect(onFile.forces.bodies.map(({ name }) => name)).toEqual(['cylinder']);
  const immersed = caseOf({
    bodies: [{ circle: { radius: 0.5 } }],
    flow,
    domain: { min: [-30, -30], max: [30, 30], shape: 'round' },
    method: { order: 2 },
  });
  const { forces, mesh } = await run(immersed, 'immersed');
  expect(forces.cd / onFile.forces.cd).toBeCloseTo(1, 2);
  for (const { bodyVolume } of [mesh, onFile.mesh]) expect(bodyVolume).toBeCloseTo(Math.PI / 4, 3);
  for (const [name, summary] of Object.entries({ fitted: onFile.mesh, immersed: mesh }))
    expect(meshCase(readCase(join(folder, name, 'case.yaml'))).mesh).toEqual(summary);
});

test('a body may be immersed in the curved cells of a fitted mesh', () => {
  const bodies = [{ circle: { radius: 0.4, center: [1.6, 0.3] } }];
  const { discretisation, bodyNames } = problemOf({ ...fitted, bodies });
  expect(bodyNames).toEqual(['body 1', 'cylinder']);
  expect(divergenceError(discretisation)).toBeLessThan(1e-12);
  const { mesh } = meshCase(caseOf({ ...fitted, bodies }));
  expect(mesh.wettedArea).toBeCloseTo(1.8 * Math.PI, 2);
});

test('a hole that is left a far field is warned of', () => {
  expect(meshCase(caseOf({ flow, mesh: { file } })).warnings).toEqual([
    expect.stringContaining('"cylinder" is a far field'),
  ]);
});

const sphere = { bodies: [{ sphere: { radius: 0.5 } }], flow };

test.each([
  [{ ...fitted, domain: { boundaries: { wall: 'slip' } } }, /wall: is no boundary.*cylinder, far/],
  [{ ...fitted, dimension: 3 }, /is a 2D mesh, and this case is 3D/],
  [{ ...fitted, dimension: 'axisymmetric' }, /y is the radius/],
  [{ ...fitted, mesh: { file, wallSize: 0.1 } }, /either this or mesh.file/],
  [{ ...sphere, domain: { boundaries: { inlet: 'inflow' } } }, /unknown key; allowed here: xmin/],
  [{ ...sphere, bodies: [...sphere.bodies, { circle: { radius: 1 } }] }, /circle is a 2D shape/],
  [{ ...sphere, bodies: [{ revolve: sphere.bodies[0] }] }, /revolve.sphere: sphere is a 3D shape/],
  [{ ...sphere, dimension: 'axisymmetric', flow: { ...flow, alpha: 5 } }, /alpha: must be 0/],
  [{ ...sphere, domain: { shape: 'round' }, mesh: { type: 'cartesian' } }, /needs mesh.type/],
  ...longRows([
    { ...sphere, mesh: { wallSize: 0.03 }, method: { order: 5 } },
    /would need .* GiB.*mesh.wallSize/,
  ]),
])('bad input %# is refused with what to change', (written, message) => {
  expect(() => meshCase(caseOf(written))).toThrow(message);
});

longTest('a run too large for Newton’s method is refused with what to change', async () => {
  const input = caseOf({ ...sphere, mesh: { wallSize: 0.03 } });
  await expect(runCase(input, { out: join(folder, 'refused') })).rejects.toThrow(
    /would need .* GiB.*mesh.wallSize/,
  );
});

test('a mesh that the solver could hold, and the machine could not, is shown but not run', async () => {
  const limit = vi.spyOn(process, 'constrainedMemory').mockReturnValue(2 ** 30);
  onTestFinished(() => limit.mockRestore());
  const input = caseOf({ ...sphere, mesh: { wallSize: 0.125 } });
  const message = /GiB, and this machine has 1.0; raise mesh.wallSize/;
  expect(meshCase(input).warnings[0]).toMatch(message);
  await expect(runCase(input, { out: join(folder, 'refused') })).rejects.toThrow(message);
});

longTest('small cut cells bear one time step with either stabilisation', async () => {
  const runs = [];
  for (const [fraction, name] of [
    [1 / 2, 'extension'],
    [1e-8, 'extension'],
    [1 / 32, 'scaling'],
  ])
    runs.push(await channelDrag(fraction, name, 30));
  for (const { status, cd } of runs) {
    expect(status).toBe('finished');
    expect(cd / runs[0].cd).toBeCloseTo(1, 2);
  }
});
