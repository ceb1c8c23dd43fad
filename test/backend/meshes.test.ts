import { expect, test } from 'vitest';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplesFolder } from '../../electron/backend/locations.ts';
import { unpackPicture } from '../../renderer/api/pictures.ts';
import { connect, scratchFolder, type Connection } from './connection.ts';

const ring = readFileSync(join(examplesFolder, 'cylinder-ring.msh'));

const caseOn = (file: string): string => JSON.stringify({ mesh: { file }, flow: { mach: 0.1 } });

const upload = async ({ post }: Connection, name: string, body: BodyInit): Promise<string> =>
  (await post(`/meshes?${new URLSearchParams({ name })}`, body)).text();

const preview = async ({ get }: Connection, id: number, view = '{ "part": "fluid" }') =>
  unpackPicture(await (await get(`/pictures/mesh/${id}?view=${view}`)).arrayBuffer());

test('a mesh is kept once, in the project, and never replaces another', async () => {
  const folder = scratchFolder();
  const backend = await connect(folder);
  expect(await upload(backend, 'ring.msh', ring)).toBe('meshes/ring.msh');
  expect(await upload(backend, 'ring.msh', ring)).toBe('meshes/ring.msh');
  expect(await upload(backend, '../ring.msh', 'another')).toBe('meshes/ring-2.msh');
  expect(await upload(backend, '..\\<b> é.su2', 'a third')).toBe('meshes/b-é.su2');
  expect(await upload(backend, '..', 'a fourth')).toBe('meshes/mesh');
  expect(readdirSync(join(folder, 'meshes'))).toHaveLength(4);
  expect(readFileSync(join(folder, 'meshes/ring.msh')).equals(ring)).toBe(true);

  const { id } = await backend.calls.cases.add.mutate({
    text: caseOn('meshes/ring-2.msh'),
  });
  await expect(preview(backend, id)).rejects.toThrow(/^meshes.ring-2.msh: is neither a Gmsh mesh/);
});

test('a case may name no mesh outside the project', async () => {
  const backend = await connect();
  const outside = [
    join(examplesFolder, 'cylinder-ring.msh'),
    'project.db',
    'meshes/../project.db',
    'meshes/..',
    'meshes/a\\..\\..\\b',
  ];
  for (const file of outside) {
    const { id, issues } = await backend.calls.cases.add.mutate({
      text: caseOn(file),
    });
    expect(issues).toMatchObject([{ key: 'mesh.file', line: 1 }]);
    await expect(backend.calls.runs.start.mutate({ caseId: id })).rejects.toThrow(/meshes\/NAME/);
  }
  await expect(preview(backend, 1)).rejects.toThrow(/meshes\/NAME/);
});

test('an example brings its mesh, whose boundaries the preview names', async () => {
  const backend = await connect();
  const { name } = (await backend.library.examples.query()).find(({ text }) =>
    text.includes('.msh'),
  );
  const { id, issues } = await backend.calls.cases.addExample.mutate({ name });
  expect(issues).toEqual([]);
  const { report, lines, points } = await preview(backend, id);
  expect(report?.boundaries).toContainEqual({ name: 'cylinder', isInner: true });
  const radii = [...lines].map((point) => Math.hypot(...points.subarray(3 * point, 3 * point + 2)));
  expect([Math.min(...radii), Math.max(...radii)]).toEqual(
    [0.5, 0.5].map((r) => expect.closeTo(r, 3)),
  );
});

test('slices asked for together each get their own plane, and a bad view is refused', async () => {
  const backend = await connect();
  const text =
    'domain: { min: [0, 0, 0], max: [1, 1, 1] }\nmesh: { cells: [2, 2, 2] }\nflow: { mach: 0.1 }';
  const { id } = await backend.calls.cases.add.mutate({ text });
  const viewOf = (axis: number): string =>
    JSON.stringify({ part: 'fluid', plane: { axis, position: 0.25 * (axis + 1) } });
  const slices = await Promise.all([0, 1, 2].map((axis) => preview(backend, id, viewOf(axis))));
  expect(slices.map(({ points }, axis) => points[axis])).toEqual([0.25, 0.5, 0.75]);
  expect((await backend.get(`/pictures/mesh/${id}?view=${viewOf(3)}`)).status).toBe(404);
});

test('a body may name no file outside the project, however deep in its shape', async () => {
  const backend = await connect();
  for (const file of [join(examplesFolder, 'ellipse.yaml'), 'project.db', 'geometry/../x.stl']) {
    const { id, issues } = await backend.calls.cases.add.mutate({
      text: JSON.stringify({ bodies: [{ union: [{ file }] }], flow: { mach: 0.1 } }),
    });
    expect(issues).toMatchObject([
      { key: 'bodies[0].union[0].file', message: expect.stringMatching(/^must be geometry\/NAME/) },
    ]);
    await expect(backend.calls.runs.start.mutate({ caseId: id })).rejects.toThrow(/geometry\/NAME/);
  }
  await expect(preview(backend, 1)).rejects.toThrow(/geometry\/NAME/);
});
