import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { migrate, migrations } from '../../electron/backend/project/migrations.ts';
import { openProject } from '../../electron/backend/project/project.ts';
import { cylinder, scratchFolder } from './connection.ts';

const version = (database: Database.Database): unknown =>
  database.pragma('user_version', { simple: true });

test('a new project is at the latest version, in WAL mode', () => {
  const folder = join(scratchFolder(), 'not', 'there', 'yet');
  openProject(folder).close();
  const database = new Database(join(folder, 'project.db'));
  expect(version(database)).toBe(migrations.length);
  expect(database.pragma('journal_mode', { simple: true })).toBe('wal');
  database.close();
});

test('a later migration keeps the data, and one that fails changes nothing', () => {
  const database = new Database(':memory:');
  migrate(database);
  database.exec(`INSERT INTO cases (name, text) VALUES ('kept', '')`);
  const addColour = 'ALTER TABLE cases ADD colour TEXT';
  expect(() => migrate(database, [...migrations, `${addColour}; not sql`])).toThrow();
  expect(version(database)).toBe(migrations.length);

  migrate(database, [...migrations, addColour]);
  expect(database.prepare('SELECT name, colour FROM cases').all()).toEqual([
    { name: 'kept', colour: null },
  ]);
  expect(() => migrate(database)).toThrow(/newer version/);
});

test('a project opens only once at a time', () => {
  const folder = scratchFolder();
  const first = openProject(folder);
  expect(() => openProject(folder)).toThrow(/already open/);
  first.close();
  expect(() => openProject(folder).close()).not.toThrow();
});

test('folders that cannot be projects are refused with a reason', () => {
  const [withRuns, damaged] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(withRuns, 'runs'));
  writeFileSync(join(damaged, 'project.db'), 'These are not the bytes of a database.');
  expect(() => openProject(withRuns)).toThrow(/would overwrite/);
  expect(() => openProject(damaged)).toThrow(/not a database/);
  expect(() => openProject(join(damaged, 'project.db'))).toThrow(/cannot be opened/);
});

test('a run found running is marked interrupted, and keeps its history', () => {
  const folder = scratchFolder();
  const before = openProject(folder);
  const id = before.runs.add(before.cases.add('', cylinder).id, cylinder, { mode: 'steady' });
  before.runs.record(id, { state: 'running' });
  before.history.append(id, [{ step: 1, residual: 1, cd: 3 }]);
  before.history.append(id, [{ step: 2, residual: NaN }]);
  before.close();

  const after = openProject(folder);
  expect(after.runs.find(id)?.state).toBe('interrupted');
  expect(after.history.read(id)).toMatchObject([{ cd: 3 }, { residual: null }]);
  expect(after.history.read(id, 1)).toMatchObject([{ step: 2 }]);
  after.close();
});
