import { expect, test } from 'vitest';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplesFolder } from '../../electron/backend/locations.ts';
import { unpackPicture } from '../../renderer/api/pictures.ts';
import { writeField } from '../../renderer/set-up/case-document.ts';
import { caseOnFile, withFileBody } from '../../renderer/set-up/new-cases.ts';
import { parseCase } from '../../solver/index.ts';
import { airfoilTable, boxesStl } from '../support/dropped-files.ts';
import { connect, cylinder, scratchFolder } from './connection.ts';

const BOX = [
  [0, 0, 0],
  [4, 2, 1],
];

const upload = async ({ post }, name, body) =>
  (await post(`/files?${new URLSearchParams({ name })}`, body)).json();

async function bodiesOf({ calls, get }, text) {
  const { id, issues } = await calls.cases.add.mutate({ text });
  expect(issues).toEqual([]);
  return unpackPicture(await (await get(`/pictures/bodies/${id}`)).arrayBuffer());
}

test('a file is shelved by its content, and a broken one is not kept', async () => {
  const folder = scratchFolder();
  const backend = await connect(folder);
  const mesh = await upload(
    backend,
    'a.stl',
    readFileSync(join(examplesFolder, 'cylinder-ring.msh')),
  );
  expect(mesh.path).toBe('meshes/a.stl');
  expect(parseCase(caseOnFile('a', mesh)).domain.boundaries.cylinder).toEqual({
    type: 'adiabatic',
  });
  expect(await upload(backend, 'b.msh', boxesStl([BOX]))).toMatchObject({
    path: 'geometry/b.msh',
    report: { format: 'STL', volume: expect.closeTo(8) },
  });
  expect(await upload(backend, 'b.msh', '')).toEqual({ refusal: 'is empty' });
  expect(readdirSync(join(folder, 'geometry'))).toEqual(['b.msh']);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('a leaky body is drawn where the case puts it, with its open edges', async () => {
  const backend = await connect();
  const text = caseOnFile('box', await upload(backend, 'box.stl', boxesStl([BOX], 1)));
  const placed = writeField(text, ['bodies', 0, 'translate'], [0, 0, 5]);
  const { bodies, lines, points, triangles } = await bodiesOf(backend, placed);
  expect(bodies).toMatchObject([{ min: [0, 0, 5], max: [4, 2, 6], file: { openEdges: 3 } }]);
  expect([...lines].map((point) => points[3 * point + 2])).toEqual(Array(6).fill(5));
  expect(triangles.length).toBeGreaterThanOrEqual(36);
});

test('a 3D file joins a 2D case as its section, and a 2D one cannot join a 3D case', async () => {
  const backend = await connect();
  const box = await upload(backend, 'box.stl', boxesStl([BOX]));
  const { dimension, bodies } = await bodiesOf(backend, withFileBody(cylinder, 'box', box, 2));
  expect([dimension, bodies[1].max]).toEqual([2, [4, 2].map((x) => expect.closeTo(x))]);
  const wing = await upload(backend, 'wing.dat', airfoilTable());
  expect(() => withFileBody(cylinder, 'wing', wing, 3)).toThrow(/2D outline/);
});

test('every example opens as a valid case, with its files', async () => {
  const { calls, library } = await connect();
  for (const { name } of (await library.examples.query()).filter(({ text }) => /file:/.test(text)))
    expect((await calls.cases.addExample.mutate({ name })).issues).toEqual([]);
});
