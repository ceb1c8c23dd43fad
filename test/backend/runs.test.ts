import { expect, test } from 'vitest';
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { openProject } from '../../electron/backend/project/project.ts';
import { unpackPicture } from '../../renderer/api/pictures.ts';
import { readHistory, readSummary } from '../../solver/index.ts';
import { connect, cylinder, scratchFolder, type Connection } from './connection.ts';

const endless = `${cylinder}solve: { mode: unsteady, endTime: 1000000 }\n`;
const brief = `${cylinder}solve: { mode: unsteady, endTime: 0.05 }\n`;
const patiently = { timeout: 100_000, interval: 200 };

async function start({ calls }: Connection, text: string): Promise<number> {
  const { id: caseId } = await calls.cases.add.mutate({ text });
  return calls.runs.start.mutate({ caseId });
}

async function states({ calls }: Connection): Promise<string[]> {
  return (await calls.runs.list.query()).map(({ state }) => state);
}

async function untilMarching({ calls }: Connection, runId: number): Promise<void> {
  await expect.poll(() => calls.runs.history.query({ runId }), patiently).not.toHaveLength(0);
}

test('runs wait their turn, and each can be stopped', async () => {
  const backend = await connect();
  const [first, second] = [await start(backend, endless), await start(backend, endless)];
  await start(backend, brief);
  await untilMarching(backend, first);
  expect(await states(backend)).toEqual(['running', 'queued', 'queued']);
  await backend.calls.runs.stop.mutate({ runId: second });
  await backend.calls.runs.stop.mutate({ runId: first });
  await expect.poll(() => states(backend), patiently).toEqual(['stopped', 'cancelled', 'finished']);
});

test('quitting stops the solver, and the project can then be moved whole', async () => {
  const parent = scratchFolder();
  const [here, there] = [join(parent, 'here'), join(parent, 'over there')];
  const before = await connect(here);
  const runId = await start(before, endless);
  await before.calls.cases.save.mutate({ caseId: 1, text: brief });
  await untilMarching(before, runId);
  await before.close();
  expect(readdirSync(here).sort()).toEqual(['project.db', 'project.lock', 'runs']);
  renameSync(here, there);

  const { calls, get } = await connect(there);
  const runFolder = join(there, 'runs', String(runId));
  expect(await calls.runs.list.query()).toMatchObject([
    { state: 'stopped', text: endless, summary: readSummary(runFolder) },
  ]);
  const history = await calls.runs.history.query({ runId });
  expect(history.map(({ cd }) => cd)).toEqual(readHistory(runFolder).map(({ cd }) => cd));
  const picture = unpackPicture(await (await get(`/pictures/result/${runId}`)).arrayBuffer());
  expect(picture.fields.vorticity).toHaveLength(picture.points.length / 3);
});

test('a diverged run says where, and the queue goes on', async () => {
  const backend = await connect();
  await start(backend, `${cylinder}solve: { mode: unsteady, scheme: rk4, endTime: 50, cfl: 20 }\n`);
  await start(backend, brief);
  await expect.poll(() => states(backend), patiently).toEqual(['diverged', 'finished']);
  const [{ summary }] = await backend.calls.runs.list.query();
  expect(summary?.failure?.position).toHaveLength(2);
});

test('a case that the mesher refuses fails with its reason', async () => {
  const backend = await connect();
  const nothing = 'implicit: { formula: 1 + x^2, min: [-1, -1], max: [1, 1] }';
  await start(backend, cylinder.replace('circle: { radius: 0.5 }', nothing));
  await expect.poll(() => states(backend), patiently).toEqual(['failed']);
  const [{ error }] = await backend.calls.runs.list.query();
  expect(error).toMatch(/^Case file, line 2: bodies\[0\].*\nIt failed while meshing/);
});

test('a run that lost its solver resumes, and the histories agree', async () => {
  const folder = scratchFolder();
  const runFolder = join(folder, 'runs/1');
  const before = await connect(folder);
  const runId = await start(before, `${cylinder}solve: { scheme: ssprk53, endTime: 0.2 }\n`);
  await expect.poll(() => states(before), patiently).toEqual(['finished']);
  await before.close();
  const project = openProject(folder);
  project.runs.record(runId, { state: 'running' });
  project.history.append(runId, [{ step: 1e6, residual: 1 }]);
  project.close();
  rmSync(join(runFolder, 'summary.json'));

  const backend = await connect(folder);
  expect(await states(backend)).toEqual(['interrupted']);
  for (const label of ['Resume', 'Run longer']) {
    await backend.calls.runs.followUp.mutate({ runId, label });
    await expect.poll(() => states(backend), patiently).toEqual(['finished']);
  }
  const history = await backend.calls.runs.history.query({ runId });
  expect(history).toEqual(readHistory(runFolder));
  expect(history.at(-1)?.time).toBe(0.4);

  rmSync(join(runFolder, 'checkpoints'), { recursive: true });
  await backend.calls.runs.followUp.mutate({ runId, label: 'Run longer' });
  await expect.poll(() => states(backend), patiently).toEqual(['finished']);
  expect(await backend.calls.runs.list.query()).toMatchObject([
    { summary: { time: 0.4 }, error: expect.stringMatching(/runs.1: has no checkpoint/) },
  ]);
});

test('a deleted run is stopped, can come back, and is erased at the next opening', async () => {
  const folder = scratchFolder();
  const backend = await connect(folder);
  const runId = await start(backend, endless);
  await untilMarching(backend, runId);
  await backend.calls.runs.remove.mutate({ runId });
  expect(await states(backend)).toEqual([]);
  await backend.calls.runs.restore.mutate({ runId });
  expect(await states(backend)).toEqual(['stopped']);
  await backend.calls.runs.remove.mutate({ runId });
  await backend.close();

  const again = await connect(folder);
  expect(await again.calls.runs.history.query({ runId })).toEqual([]);
  await expect.poll(() => existsSync(join(folder, 'runs', String(runId)))).toBe(false);
});
