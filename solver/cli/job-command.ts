import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import type { Command } from 'commander';
import { parse as parseYaml } from 'yaml';
import { plainText } from '../case/parse.ts';
import { readCase } from '../case/read.ts';
import { setInText } from '../case/set-in-text.ts';
import { combinations } from '../display/sweep.ts';
import { refuse } from '../errors/input-error.ts';
import { decodeText } from '../import/text.ts';
import { JOB, withoutHeading } from '../io/job-folder.ts';
import { FILES, isRunFolder, readSummary, unusedPath } from '../io/run-folder.ts';
import { checkedResources } from '../io/slurm.ts';
import { exportJob, type Job } from '../run/export-cluster.ts';
import { parseVariations, settingsOf } from '../run/sweep-values.ts';
import { parseNumber, repeated } from './arguments.ts';
import { print, type Options } from './output.ts';

interface JobFlags extends Options {
  vary?: string[];
  setUp?: string[];
  ranks?: number;
}

function changeOf(setting: string): [string, unknown] {
  const equals = setting.indexOf('=');
  return [setting.slice(0, equals).trim(), parseYaml(setting.slice(equals + 1))];
}

function jobOfCase(path: string, { set = [], vary = [] }: JobFlags): Job {
  const variations = parseVariations(vary);
  const { name } = readCase(path, [...set, ...settingsOf(variations, combinations(variations)[0])]);
  const written = withoutHeading(plainText(decodeText(readFileSync(path))));
  const text = setInText(written, set.map(changeOf));
  return { name: name || parse(path).name, text, base: dirname(path), variations };
}

function jobOfRun(folder: string, { set, vary }: JobFlags): Job {
  const path = join(folder, FILES.case);
  if (set ?? vary) refuse(folder, `goes on as it is; for --set or --vary, give ${path}`);
  if (existsSync(join(folder, FILES.summary)) && readSummary(folder).status !== 'stopped')
    refuse(folder, `has ended; to run it again, give ${path}`);
  const name = readCase(path).name || basename(resolve(folder));
  return { ...jobOfCase(path, {}), name, unfinished: new Map([[0, folder]]) };
}

async function writeJob(path: string, flags: JobFlags): Promise<void> {
  if ((flags.ranks ?? 1) > 1) refuse('--ranks', 'a job takes --nodes and --ranks-per-node');
  const resources = checkedResources({ ...flags, setUp: flags.setUp?.join('\n') });
  const job = (isRunFolder(path) ? jobOfRun : jobOfCase)(path, flags);
  const out = flags.out ?? unusedPath(join('runs', `${parse(resolve(path)).name}-job`));
  const report = await exportJob(job, resources, out);
  const runs = `${report.runs} ${report.runs === 1 ? 'run' : 'runs'}`;
  const advice = `Copy it to the cluster, and in it run: sbatch ${JOB.script}`;
  print(flags, report, `Wrote ${out}, a job of ${runs}.\n${advice}`);
}

export function addJobCommand(program: Command): void {
  const usual = checkedResources({});
  program
    .command('job')
    .description('write a run or a sweep as a folder with a Slurm script')
    .argument('<case>', 'a case file, or the folder of an unfinished run')
    .option('--out <dir>', 'the folder of the job (default: a new one under runs/)')
    .option('--vary <key.path=values>', 'as for sweep; makes a job array', repeated(String))
    .option('--nodes <n>', 'for each run', parseNumber, usual.nodes)
    .option(
      '--ranks-per-node <n>',
      `each has --threads threads, here ${usual.threads} unless given`,
      parseNumber,
      usual.ranksPerNode,
    )
    .option('--hours <h>', 'the wall time of each run', parseNumber, usual.hours)
    .option('--partition <name>', "default: the cluster's")
    .option('--account <name>', 'the account to charge')
    .option('--set-up <line>', 'a shell or #SBATCH line (repeatable)', repeated(String))
    .action((path: string, _: unknown, command: Command) =>
      writeJob(path, command.optsWithGlobals()),
    );
}
