import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { appRoot } from '../../electron/backend/locations.ts';
import { migrate } from '../../electron/backend/project/migrations.ts';
import { openProject } from '../../electron/backend/project/project.ts';
import { connect, cylinder, scratchFolder, type Connection } from './connection.ts';

function databaseAfter(sql = ''): Buffer {
  const database = new Database(':memory:');
  migrate(database);
  return database.exec(sql).serialize();
}

function zipOf(files: Record<string, string | Buffer>, options = {}): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files))
    zip.addBuffer(Buffer.from(content), path, { compress: false, ...options });
  zip.end();
  return buffer(zip.outputStream);
}

/** Makes what yazl refuses to write. */
const altered = (zip: Buffer, from: string, to: string) =>
  Buffer.from(zip.toString('latin1').replaceAll(from, to), 'latin1');

const send = async ({ at }: Connection, body: Buffer) =>
  (await at('/').post('/archives?name=Sent.zip', new Uint8Array(body))).json();

test('an open project comes back from its archive, without what was deleted', async () => {
  const folder = scratchFolder();
  const project = openProject(folder);
  for (const name of ['Kept', 'Secret']) {
    const { id } = project.cases.add(name, `name: ${name}\n${cylinder}`, '=1+1');
    project.runs.record(project.runs.add(id, cylinder, { mode: 'steady' }), { state: 'failed' });
    mkdirSync(join(project.runFolder(id), 'snapshots'), { recursive: true });
    writeFileSync(join(project.runFolder(id), 'snapshots/é 1.bin'), name);
  }
  project.close();
  writeFileSync(join(folder, 'diary.txt'), 'Not of the project');
  const sender = await connect(folder);
  await sender.library.describe.mutate({ key: sender.key, name: '../<b>x</b>', notes: "a'; --" });
  await sender.post('/meshes?name=ring.msh', 'ring');
  await sender.calls.cases.remove.mutate({ caseId: 2 });
  const archive = Buffer.from(await (await sender.get('/archive')).arrayBuffer());

  const home = scratchFolder();
  const receiver = await connect(undefined, home);
  const { calls } = receiver.at(`/p/${(await send(receiver, archive)).key}/`);
  const copy = join(home, 'b-x-b');
  expect(readFileSync(join(copy, 'project.db'), 'latin1')).not.toContain('Secret');
  expect(await calls.project.query()).toMatchObject({ name: '../<b>x</b>', notes: "a'; --" });
  expect(await calls.cases.list.query()).toMatchObject([{ name: 'Kept', notes: '=1+1' }]);
  expect(await calls.runs.list.query()).toMatchObject([{ id: 1, state: 'failed' }]);
  expect(readFileSync(join(copy, 'runs/1/snapshots/é 1.bin'), 'utf8')).toBe('Kept');
  expect(readFileSync(join(copy, 'meshes/ring.msh'), 'utf8')).toBe('ring');
  expect(readdirSync(join(copy, 'runs'))).toEqual(['1']);
  expect(readdirSync(copy)).not.toContain('diary.txt');
});

test('a zipped folder is taken too, starts nothing, and reaches no file outside', async () => {
  const outside = 'bodies: [{ file: ../other/wing.stl }]\nflow: { mach: 0.1 }';
  const database = databaseAfter(`
    INSERT INTO cases (name, text) VALUES ('Wing', '${outside}');
    INSERT INTO runs (case_id, text, conditions, state, created_at)
      VALUES (1, '${outside}', '{}', 'queued', '')`);
  const backend = await connect();
  const zip = await zipOf({ 'wing/project.db': database, '__MACOSX/wing/._project.db': '' });
  const { calls } = backend.at(`/p/${(await send(backend, zip)).key}/`);
  expect(await calls.project.query()).toMatchObject({ name: 'Sent' });
  expect(await calls.runs.list.query()).toMatchObject([{ state: 'cancelled' }]);
  await expect(calls.runs.start.mutate({ caseId: 1 })).rejects.toThrow(/geometry\/NAME/);
});

test('what is no sound archive is refused with its reason, and leaves nothing', async () => {
  const home = scratchFolder();
  const backend = await connect(undefined, home);
  const sound = { 'project.db': databaseAfter() };
  const zip = await zipOf({ ...sound, 'runs/1/data': 'payload' });
  const huge = await zipOf(sound, { forceZip64Format: true, compress: true });
  // The stated size opens the ZIP64 field of the directory's entry.
  huge.writeBigUInt64LE(2n ** 40n, huge.lastIndexOf(Buffer.from([1, 0, 24, 0])) + 4);
  const withDatabase = (sql: string) => zipOf({ 'project.db': databaseAfter(sql) });
  const refused: [Buffer, RegExp][] = [
    [Buffer.alloc(0), /no project archive/],
    [Buffer.from(cylinder), /no project archive/],
    [await zipOf({ 'wing.stl': '' }), /it has no project.db/],
    [zip.subarray(0, -30), /its end is missing/],
    [altered(zip, 'payload', 'pay1oad'), /runs\/1\/data does not match its checksum/],
    [altered(zip, 'runs/1/data', '../../xdata'), /leaves the project’s folder/],
    [altered(zip, 'runs/1/data', '..\\..\\xdata'), /leaves the project’s folder/],
    [Buffer.from(zip.with(zip.lastIndexOf('runs/1'), 0x52)), /damaged, in the name Runs/],
    [await zipOf(sound, { mode: 0o120777 }), /holds a link/],
    [huge, /1024 GiB, and an archive may hold at most 64 GiB/],
    [await zipOf({ 'project.db': 'No database, though long enough.' }), /project.db is damaged/],
    [await withDatabase('PRAGMA user_version = 99'), /newer version/],
    [await withDatabase('DROP TABLE history'), /not the database of a Cutwater project/],
    [
      await zipOf({ ...sound, 'runs/1/case.yaml': `${cylinder}initial: { from: ../../../b }` }),
      /names a file outside its folder/,
    ],
  ];
  for (const [body, reason] of refused) expect((await send(backend, body)).refusal).toMatch(reason);
  expect(readdirSync(home)).toEqual(['recent.db']);
});

test('the command line packs and unpacks', () => {
  const cwd = scratchFolder();
  const cutwater = (...args: string[]) =>
    JSON.parse(
      String(
        spawnSync(process.execPath, [join(appRoot, 'bin/cutwater.js'), ...args, '--json'], { cwd })
          .stdout,
      ),
    );
  openProject(join(cwd, 'wing')).close();
  expect(cutwater('pack', 'wing')).toEqual({ archive: 'wing.cutwater' });
  expect(cutwater('unpack', 'wing.cutwater')).toEqual({ name: 'wing', folder: 'wing-2' });
  expect(readdirSync(join(cwd, 'wing-2'))).toContain('project.db');
});
