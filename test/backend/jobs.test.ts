import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ZipFile } from 'yazl';
import { gather } from '../../electron/backend/jobs/gather.ts';
import { survey } from '../../electron/backend/jobs/survey.ts';
import { unzip } from '../../electron/backend/archive/read.ts';
import { openProject } from '../../electron/backend/project/project.ts';
import { solverCommand } from '../../electron/backend/runs/solver-command.ts';
import { summaryFacts } from '../../solver/display/summary-facts.ts';
import { parseCase, parseVariations, readCase, readHistory } from '../../solver/index.ts';
import { readSummary, resumeRun, runCase, runSweep } from '../../solver/index.ts';
import { submit } from '../support/slurm.ts';
import { connect, scratchFolder, type Connection } from './connection.ts';

const patiently = { timeout: 60_000, interval: 20 };
const compute = { threads: 1 };

const wedge = (body: string) => `name: Coin à 30°
bodies: [{ ${body} }]
flow: { mach: 0.3 }
domain: { min: [-2, -2], max: [2, 2] }
mesh: { cells: [8, 8] }
method: { order: 1 }
solve: { endTime: 0.05, scheme: rk4 }
outputs: { snapshots: 2 }
`;
const OUTLINE = '-0.6,0\n0.7,-0.4\n0.7,0.4\n';
const drawn = wedge('circle: { radius: 0.6 }');

async function exported({ calls, get }: Connection, subject): Promise<string> {
  const { name, path } = await calls.jobs.export.mutate({ subject, resources: compute });
  const folder = scratchFolder();
  writeFileSync(join(folder, 'zip'), Buffer.from(await (await get(path)).arrayBuffer()));
  const all = (files) => files.map((entry) => [entry.fileName, entry]);
  await unzip(join(folder, 'zip'), folder, () => {}, all);
  return join(folder, name);
}

function zipOf(files: Record<string, Buffer | string>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), path);
  zip.end();
  return buffer(zip.outputStream);
}

/** As macOS zips it: in a further folder, with its own files, and with accents taken apart. */
function macZipOf(folder: string): Promise<Buffer> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .flatMap((path) => [
      [`back/job/${path.normalize('NFD')}`, readFileSync(join(folder, path))],
      [`__MACOSX/back/job/${path}`, 'attributes'],
    ]);
  return zipOf(Object.fromEntries(files));
}

const upload = async ({ post }: Connection, zip: Buffer) =>
  (await post('results?name=back.zip', zip)).json();

const solve = (job: string, point: string, signal?: AbortSignal) =>
  runCase(readCase(join(job, `${point}.yaml`)), { ...compute, out: join(job, point), signal });

test.skipIf(process.platform === 'win32')(
  'a run stops at the signal, comes back, goes out again from its checkpoint, and ends',
  async () => {
    const [folder, bin] = [scratchFolder(), scratchFolder()];
    const backend = await connect(folder);
    const { cases, runs, jobs } = backend.calls;
    mkdirSync(join(folder, 'geometry'));
    writeFileSync(join(folder, 'geometry/coin-é.csv'), OUTLINE);
    const text = wedge('file: geometry/coin-é.csv').replace(
      'endTime: 0.05',
      'mode: unsteady, endTime: 1e5, maxSteps: 9e6',
    );
    const { id: caseId } = await cases.add.mutate({ text });
    const job = await exported(backend, { caseId });
    await cases.save.mutate({ caseId, text: drawn });

    const submitted = submit(job, bin);
    await vi.waitUntil(() => existsSync(join(job, 'run/case.yaml')), patiently);
    process.kill(Number(readFileSync(join(job, 'srun.pid'), 'utf8')), 'SIGTERM');
    expect(await submitted).toEqual({ status: 0, log: expect.stringContaining('is unfinished') });
    const stopped = readSummary(join(job, 'run'));
    const zip = await macZipOf(job);
    expect(await upload(backend, zip)).toEqual({ caseId, added: [1], known: [], notes: [] });
    expect(await runs.list.query()).toMatchObject([{ state: 'stopped', text, summary: stopped }]);
    expect((await runs.followUps.query({ runId: 1 }))[0].label).toBe('Resume');
    expect(readdirSync(join(folder, 'geometry'))).toEqual(['coin-é.csv']);

    const next = await exported(backend, { runId: 1, goesOn: true });
    const steps = stopped.steps + 3;
    await resumeRun(join(next, 'run'), { ...compute, set: [`solve.maxSteps=${steps}`] });
    expect((await submit(next, bin)).log).toBe('run has ended, and is left as it is.\n');
    expect((await jobs.import.mutate({ path: next })).added).toEqual([2]);
    const history = await runs.history.query({ runId: 2 });
    expect(history).toMatchObject(readHistory(join(next, 'run')));
    expect(history.at(-1).step).toBe(steps);
    expect((await runs.followUps.query({ runId: 2 }))[0].label).toBe('Take more steps');
  },
);

test('a sweep comes back in parts into one study, and no run twice', async () => {
  const backend = await connect();
  const { cases, runs, studies, jobs } = backend.calls;
  const { id: caseId } = await cases.add.mutate({ text: drawn });
  const parameters = [{ key: 'flow.alpha', values: '0:6:2' }];
  const job = await exported(backend, { caseId, parameters });
  await solve(job, 'point-001');
  await solve(job, 'point-002', AbortSignal.abort());
  await solve(job, 'point-003');
  renameSync(join(job, 'point-003/solution.bin'), join(job, 'aside'));
  writeFileSync(join(job, 'slurm-9_4.out'), 'cutwater: command not found\n');
  expect(await jobs.import.mutate({ path: job })).toMatchObject({
    added: [1, 2],
    notes: [
      `Point 3 was left out. ${join('point-003', 'solution.bin')}: is missing`,
      'Point 4 has no results. slurm-9_4.out ends: cutwater: command not found',
    ],
  });
  expect(await studies.list.query()).toMatchObject([
    { caseId, state: 'stopped', runIds: { 0: 1, 1: 2 }, isOutdated: false },
  ]);
  const rest = await exported(backend, { studyId: 1, goesOn: true });
  expect(readFileSync(join(rest, 'job.slurm'), 'utf8')).toContain('--array=2-4\n');

  await resumeRun(join(rest, 'point-002'), compute);
  await solve(rest, 'point-004');
  expect((await jobs.import.mutate({ path: rest })).added).toEqual([3, 4]);
  renameSync(join(job, 'aside'), join(job, 'point-003/solution.bin'));
  expect(await jobs.import.mutate({ path: job })).toMatchObject({ added: [5], known: [1, 2] });
  expect(await studies.list.query()).toMatchObject([
    { state: 'finished', runIds: { 0: 1, 1: 3, 2: 5, 3: 4 } },
  ]);
  expect((await runs.list.query()).map(({ conditions }) => conditions.alpha)).toEqual([
    0, 2, 2, 6, 4,
  ]);
});

test("the command line's sweep becomes a case and a study, and bad results are named", async () => {
  const [folder, out] = [scratchFolder(), join(scratchFolder(), 'polar')];
  const backend = await connect(folder);
  const variations = parseVariations(['flow.alpha=0,4', 'flow.mach=0.3']);
  await runSweep(variations, (overrides) => parseCase(drawn, { overrides }), { ...compute, out });
  await backend.calls.jobs.import.mutate({ path: out });
  expect(await backend.calls.cases.list.query()).toMatchObject([
    { name: 'Coin à 30°', issues: [] },
  ]);
  expect(await backend.calls.studies.list.query()).toMatchObject([
    { state: 'finished', variations },
  ]);

  const before = readdirSync(folder, { recursive: true });
  const escaping = await zipOf({ 'job.json': '{}', 'geometry/AA/AA/AA/x': '' });
  const refusals = [
    [
      Buffer.from(escaping.toString('latin1').replaceAll('AA/', '../'), 'latin1'),
      /path that leaves/,
    ],
    [escaping.subarray(0, -30), /its end is missing/],
    [Buffer.from('\x1f\x8b'), /no ZIP file/],
    [await zipOf({ 'notes.txt': '' }), /holds no results/],
    [
      await zipOf({ 'a/job.json': '', 'b/c/sweep.json': '' }),
      /2 jobs, sweeps or runs: a\/, b\/c\//,
    ],
  ] as const;
  for (const [zip, reason] of refusals)
    expect((await upload(backend, zip)).refusal).toMatch(reason);
  expect(readdirSync(folder, { recursive: true })).toEqual(before);

  const spoilt = async (name: string, spoil: (text: string) => string | undefined) => {
    const [copy, gathered] = [scratchFolder(), scratchFolder()];
    cpSync(join(out, 'point-001'), copy, { recursive: true });
    const text = spoil(readFileSync(join(copy, name), 'latin1'));
    if (text === undefined) rmSync(join(copy, name));
    else writeFileSync(join(copy, name), text, 'latin1');
    await gather(copy, gathered);
    return survey(gathered);
  };
  const outside = (text) => text.replace('mesh:\n', 'mesh:\n  file: ../m.msh\n');
  expect(await spoilt('case.yaml', outside)).toBe(
    'case.yaml: names a file outside its folder: ../m.msh',
  );
  expect(await spoilt('summary.json', (text) => text.slice(0, 99))).toMatch(
    /^summary.json: is damaged/,
  );
  expect(await spoilt('summary.json', () => '{"status": 1}')).toMatch(/^summary.json.* at status/);
  expect(await spoilt('solution.bin', (text) => text.slice(0, -1))).toMatch(
    /^solution.bin: is damaged/,
  );
  expect(await spoilt('history.csv', (text) => text.replace('\n0,', '\n0;'))).toBe(
    'history.csv: is not as Cutwater writes it, at line 2',
  );
  expect((await spoilt('summary.json', () => undefined)).members).toMatchObject([
    { summary: undefined },
  ]);

  const summary = { ...readSummary(join(out, 'point-001')), backend: 'wasm' as const, ranks: 4 };
  expect(summaryFacts(summary).at(-1).at(-1).value).toBe('wasm, 4 × 1');
});

test("a run gets its project's threads, and its ranks if they are several", () => {
  const project = openProject(scratchFolder());
  onTestFinished(project.close);
  const flags = (setting) => {
    project.properties.set('compute', JSON.stringify(setting));
    return solverCommand(project, { id: 1, text: drawn }).slice(4).join(' ');
  };
  expect([{}, { threads: 3, ranks: 1 }, { threads: 2, ranks: 4 }].map(flags)).toEqual([
    '',
    '--threads 3',
    '--threads 2 --ranks 4',
  ]);
});
