import { expect, test } from 'vitest';
import { readdirSync } from 'node:fs';
import { examplesFolder } from '../../electron/backend/locations.ts';
import { unpackPicture } from '../../renderer/api/pictures.ts';
import { parseCase, previewMesh } from '../../solver/index.ts';
import { connect, cylinder, scratchFolder } from './connection.ts';

test('every example is offered, under a name of its own, with a description and a picture', async () => {
  const examples = await (await connect()).library.examples.query();
  const files = readdirSync(examplesFolder).filter((file) => file.endsWith('.yaml'));
  expect(new Set(examples.map(({ name }) => name)).size).toBe(files.length);
  expect(examples.filter(({ description, picture }) => !description || !picture)).toEqual([]);
});

test.for(['<b>x</b>', "a'; --", '=1+1'])('the name %s stays text', async (name) => {
  const { calls } = await connect();
  await calls.cases.add.mutate({ text: `name: ${JSON.stringify(name)}\n${cylinder}` });
  expect(await calls.cases.list.query()).toMatchObject([{ name }]);
});

test('an invalid case is kept with its issues, and is not run', async () => {
  const folder = scratchFolder();
  const first = await connect(folder);
  const { id: caseId } = await first.calls.cases.add.mutate({ text: `name: Kept\n${cylinder}` });
  const text = cylinder.replace('mach: 0.2', 'mach: -1');
  await first.calls.cases.save.mutate({ caseId, text });
  await first.close();

  const { calls, get } = await connect(folder);
  expect(await calls.cases.list.query()).toMatchObject([
    { name: 'Kept', text, issues: [{ key: 'flow.mach', line: 3 }] },
  ]);
  await expect(calls.runs.start.mutate({ caseId })).rejects.toThrow(/flow\.mach/);
  const packet = await (await get(`/pictures/mesh/${caseId}`)).arrayBuffer();
  expect(() => unpackPicture(packet)).toThrow(/flow\.mach/);
});

test("a mesh reaches the page as the solver's preview gives it", async () => {
  const { calls, get } = await connect();
  const { id } = await calls.cases.add.mutate({ text: cylinder });
  const received = unpackPicture(await (await get(`/pictures/mesh/${id}`)).arrayBuffer());
  const { viewer, ...report } = previewMesh(parseCase(cylinder));
  expect(received).toEqual({ ...viewer({ part: 'fluid' }), report });
});

test('a case file is taken as editors save it, with the files that came with it', async () => {
  const { calls } = await connect();
  const add = (bytes: Buffer, copies = []) =>
    calls.cases.addFile.mutate({ name: 'Düse', content: bytes.toString('base64'), copies });
  const fromNotepad = Buffer.from(`\ufeff${cylinder.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await add(fromNotepad)).added).toMatchObject({ name: 'Düse', issues: [] });
  const onMesh = Buffer.from('# Mine\nmesh: { file: ../grids/my ring.msh }\nflow: { mach: 0.1 }');
  const { added, files } = await add(onMesh, [['my ring.msh', 'meshes/my-ring.msh']]);
  expect(added.text).toContain('# Mine\nmesh: { file: meshes/my-ring.msh }');
  expect(files).toEqual(['my ring.msh']);
  await expect(add(Buffer.from('{ "name": "a package" }'))).rejects.toThrow(/no case file/);
});
