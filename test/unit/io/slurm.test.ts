import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { solverEntry } from '../../../solver/index.ts';
import { checkedResources, slurmScript } from '../../../solver/io/slurm.ts';
import { submit } from '../../support/slurm.ts';

const scratch = mkdtempSync(join(tmpdir(), 'cutwater-'));
afterAll(() => rmSync(scratch, { recursive: true }));
const bin = join(scratch, 'bin');
const withBash = test.skipIf(process.platform === 'win32');

const directivesOf = (script: string) =>
  script
    .split('\n\n')[0]
    .replace(/^#SBATCH /gm, '')
    .split('\n')
    .slice(1);

function folderOf(name: string, files: Record<string, string>): string {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(join(scratch, name, path, '..'), { recursive: true });
    writeFileSync(join(scratch, name, path), content);
  }
  return join(scratch, name);
}

test('the directives ask for the resources, and hold names as quoted text', () => {
  const resources = checkedResources({
    ...{ nodes: 2, ranksPerNode: 4, threads: 16, hours: 49.5 },
    ...{ partition: ' a,b ', account: 'é "x" #\\' },
    setUp: 'module load mpi\r\n  #SBATCH --mem=8G\r\n',
  });
  const script = slurmScript('Wing\n#SBATCH --nodes=9', resources, [0, 1, 2, 4, 6, 7]);
  expect(directivesOf(script)).toEqual([
    '--job-name="Wing #SBATCH --nodes=9"',
    '--nodes=2',
    '--ntasks-per-node=4',
    '--cpus-per-task=16',
    '--time=2-01:30:00',
    '--signal=TERM@600',
    '--array=1-3,5,7-8',
    '--partition="a,b"',
    String.raw`--account="é \"x\" #\\"`,
    '--mem=8G',
  ]);
  expect(script).not.toContain('\r');
  expect(directivesOf(slurmScript('', checkedResources({ hours: 0.1 }))).slice(-2)).toEqual([
    '--time=00:06:00',
    '--signal=TERM@120',
  ]);
  expect(() => checkedResources({ nodes: 1.5, partition: 'a\nb' })).toThrow(
    /^Nodes: must be a whole number.*\nPartition: must be one line/,
  );
});

withBash('the script starts, resumes or leaves a point, and runs no name', async () => {
  const summary = (status: string, steps: number) => JSON.stringify({ status, steps }, null, 2);
  const limited = 'solve:\n  maxSteps: 9\n';
  const resources = checkedResources({
    partition: '$(touch ran)',
    setUp: 'cd /\nsrun() { echo "srun $*"; return 3; }',
  });
  const folder = folderOf(`l'aile "é" $x\nb`, {
    'job.slurm': slurmScript('`touch ran`\ntouch ran', resources, [0]),
    'job.json': '{}',
    'point-002/case.yaml': limited,
    'point-003/case.yaml': limited,
    'point-003/summary.json': summary('stopped', 8),
    'point-003.writer': '6',
    'point-004/case.yaml': limited,
    'point-004/summary.json': summary('stopped', 9),
    'point-005/summary.json': summary('diverged', 1),
    'point-006.writer': '7',
  });
  const outcomes = [];
  for (const task of '123456') {
    const variables = { SLURM_ARRAY_TASK_ID: task, SLURM_CPUS_PER_TASK: '2' };
    const { status, log } = await submit(folder, bin, variables);
    outcomes.push([status, log.split('\n')[0]]);
  }
  const srun = 'srun --cpus-per-task=2 --kill-on-bad-exit=1 cutwater';
  expect(outcomes).toEqual([
    [3, `${srun} run point-001.yaml --out point-001 --threads 2`],
    [3, `${srun} resume point-002 --threads 2`],
    [3, `${srun} resume point-003 --threads 2`],
    [0, 'point-004 has ended, and is left as it is.'],
    [0, 'point-005 has ended, and is left as it is.'],
    [0, 'point-006 is being written by job 7, and is left to it.'],
  ]);
  expect(readdirSync(folder)).not.toContain('ran');
  rmSync(join(folder, 'job.json'));
  expect(await submit(folder, bin)).toEqual({
    status: 2,
    log: expect.stringContaining('from the folder'),
  });
});

test('the command gathers the files of every point, and keeps those of one name apart', () => {
  const folder = folderOf('command', {
    'cases/wing.yaml': 'bodies: [{ file: ../a/é.csv }] # the wing\nflow: { mach: 0.2 }\n',
    'a/é.csv': '0,0\n1,0\n0,1\n',
    'b/é.csv': '0,0\n2,0\n0,1\n',
  });
  const args = 'job cases/wing.yaml --vary bodies[0].file=../a/é.csv,../b/é.csv --set flow.alpha=3';
  const { status } = spawnSync(process.execPath, [solverEntry, ...args.split(' '), '--nodes=3'], {
    cwd: folder,
  });
  const read = (path: string) => readFileSync(join(folder, 'runs/wing-job', path), 'utf8');
  expect(status).toBe(0);
  expect(read('point-002.yaml')).toMatch(/file: geometry\/é-2.csv.*# the wing\n.*alpha: 3/);
  expect(read('geometry/é-2.csv')).toContain('2,0');
  expect(read('job.slurm')).toMatch(/--nodes=3\n[^]*--array=1-2\n/);
});
