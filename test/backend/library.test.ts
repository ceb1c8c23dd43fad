import Database from 'better-sqlite3';
import { PNG } from 'pngjs';
import { expect, test, vi } from 'vitest';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { migrate, migrations } from '../../electron/backend/project/migrations.ts';
import { connect, cylinder, scratchFolder } from './connection.ts';

const filesIn = (folder: string) => readdirSync(folder, { recursive: true }).toSorted();

test('names and notes stay text, and each project has only its own cases', async () => {
  const home = scratchFolder();
  const { library, at } = await connect(undefined, home);
  const names = ['<b>x</b>', "a'; --", '=1+1', '../x', '..', 'Aile à fente', 'con'];
  for (const name of names) {
    const key = await library.create.mutate({ name });
    await library.describe.mutate({ key, notes: name });
    const { calls } = at(`/p/${key}/`);
    await calls.cases.add.mutate({
      text: `name: ${JSON.stringify(name)}\n${cylinder}`,
      notes: name,
    });
    expect(await calls.cases.list.query()).toMatchObject([{ name, notes: name }]);
  }
  const { projects } = await library.list.query();
  const made = names.map((name) => projects.find((project) => project.name === name));
  expect(made).toMatchObject(names.map((name) => ({ notes: name, cases: [name] })));
  expect(made.map(({ folder }) => [dirname(folder), basename(folder)])).toEqual(
    ['b-x-b', 'a', '1-1', 'x', 'Project', 'Aile-à-fente', 'Project-2'].map((name) => [home, name]),
  );
  await expect(library.create.mutate({ name: ' ' })).rejects.toThrow('The name is empty.');
});

test('the list outlasts a launch, and tells missing and locked folders', async () => {
  const [home, gone, locked] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const first = await connect(gone, home);
  await first.close();
  rmSync(gone, { recursive: true });
  const other = await connect(locked, home);
  const { library } = await connect(undefined, home);
  const { projects } = await library.list.query();
  expect(projects.map(({ state }) => state)).toEqual(['ready', 'locked', 'missing']);
  await expect(library.enter.mutate({ key: other.key })).rejects.toThrow(/already open/);
  await expect(library.enter.mutate({ key: first.key })).rejects.toThrow(/no longer in/);
  await expect(library.open.mutate({ folder: home })).rejects.toThrow(/no Cutwater project/);
  // A page that was left on the old project cannot write into a new one in its place.
  expect(await library.open.mutate({ folder: gone, mayCreate: true })).not.toBe(first.key);
});

test("deleting can be undone, and erasing takes only the project's own files", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'meshes'));
  writeFileSync(join(folder, 'meshes/mine.msh'), 'mine');
  const { library, calls, key, post } = await connect(folder);
  await calls.cases.add.mutate({ text: cylinder });
  for (const name of ['mine', 'copied']) await post(`/meshes?name=${name}.msh`, name);
  for (const name of ['1', 'by-hand']) mkdirSync(join(folder, 'runs', name), { recursive: true });

  await expect(library.erase.mutate({ key })).rejects.toThrow(/Only a deleted/);
  await library.remove.mutate({ key });
  await expect(library.enter.mutate({ key })).rejects.toThrow(/has been deleted/);
  await library.restore.mutate({ key });
  expect(await calls.cases.list.query()).toHaveLength(1);
  await library.remove.mutate({ key });
  await library.erase.mutate({ key });
  expect(filesIn(folder)).toEqual([
    'meshes',
    join('meshes', 'mine.msh'),
    'runs',
    join('runs', 'by-hand'),
  ]);
});

test('a week on, a deleted project is erased, unless its folder has been used since', async () => {
  const [home, reused, kept] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const first = await connect(reused, home);
  const key = await first.library.create.mutate({ name: 'Old' });
  for (const each of [key, first.key]) await first.library.remove.mutate({ key: each });
  await first.close();
  await (await connect(kept)).close();
  cpSync(kept, reused, { recursive: true });

  for (const days of [6.9, 7.1]) {
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + days * 86_400_000);
    await (await connect(kept, home).finally(() => clock.mockRestore())).close();
    expect(existsSync(join(home, 'Old'))).toBe(days < 7);
  }
  expect(existsSync(join(reused, 'project.db'))).toBe(true);
});

test('a project of the first version opens whole; a deleted case lasts until it closes', async () => {
  const folder = scratchFolder();
  const database = new Database(join(folder, 'project.db'));
  migrate(database, migrations.slice(0, 1));
  database
    .prepare(`INSERT INTO cases (name, text) VALUES ('Old', ?)`)
    .run(`name: Old\n${cylinder}`);
  database.exec(`
    INSERT INTO runs (case_id, text, conditions, state, error, created_at)
      VALUES (1, '', '{"mode":"steady"}', 'failed', 'Why', '2020-01-01T00:00:00Z');
    INSERT INTO history (run_id, position, step, cd) VALUES (1, 0, 1, 2.5);
    INSERT INTO views VALUES ('last', '{"caseId":1,"runId":1,"subject":"mesh","field":"mach"}')`);
  database.close();
  mkdirSync(join(folder, 'runs/1'), { recursive: true });

  const { calls, close } = await connect(folder);
  await calls.cases.remove.mutate({ caseId: 1 });
  expect(await calls.cases.list.query()).toEqual([]);
  await calls.cases.restore.mutate({ caseId: 1 });
  expect(await calls.project.query()).toMatchObject({ name: basename(folder), view: { runId: 1 } });
  expect(await calls.cases.list.query()).toMatchObject([{ name: 'Old', notes: '', issues: [] }]);
  expect(await calls.runs.list.query()).toMatchObject([{ state: 'failed', error: 'Why' }]);
  expect(await calls.runs.history.query({ runId: 1 })).toMatchObject([{ cd: 2.5 }]);

  await calls.cases.remove.mutate({ caseId: 1 });
  await close();
  expect(await (await connect(folder)).calls.runs.list.query()).toEqual([]);
  expect(filesIn(join(folder, 'runs'))).toEqual([]);
});

test('a run goes on with no page on its project, whose row then gets a picture', async () => {
  const { calls, library, key } = await connect();
  const { id: caseId } = await calls.cases.add.mutate({
    text: `${cylinder}solve: { tolerance: 0.01 }`,
  });
  await calls.runs.start.mutate({ caseId });
  const row = async () => (await library.list.query()).projects[0];
  expect(await row()).toMatchObject({ state: 'running', runs: 1, wantsPicture: false });
  await expect.poll(row, { timeout: 100_000, interval: 200 }).toMatchObject({ wantsPicture: true });
  await library.draw.mutate({ key });
  const { picture, wantsPicture } = await row();
  const { data } = PNG.sync.read(Buffer.from(picture.split(',')[1], 'base64'));
  expect([wantsPicture, new Set(data).size > 50]).toEqual([false, true]);
});
