import { z } from 'zod';
import { InputError } from '../errors/input-error.ts';
import { JOB } from './job-folder.ts';
import { FILES } from './run-folder.ts';

const count = (most: number, usual: number): z.ZodDefault<z.ZodInt> => {
  const error = `must be a whole number from 1 to ${most}`;
  return z.int({ error }).min(1, { error }).max(most, { error }).default(usual);
};

const oneLine = z
  .string()
  .trim()
  .regex(/^\P{Cc}{0,200}$/u, { error: 'must be one line of at most 200 characters' })
  .default('');

const hoursError = { error: 'must be from 0.1 to 8760 hours' };

const resourcesSchema = z.object({
  nodes: count(10_000, 1),
  ranksPerNode: count(1024, 1),
  threads: count(256, 8),
  hours: z.number(hoursError).min(0.1, hoursError).max(8760, hoursError).default(4),
  partition: oneLine,
  account: oneLine,
  /** Shell lines that run before the solver. */
  setUp: z
    .string()
    .regex(/^[^\0]{0,20000}$/, { error: 'must be text of at most 20,000 characters' })
    .default(''),
});

/** What a job asks of the cluster: in a sweep, for each point. */
export type Resources = z.infer<typeof resourcesSchema>;

const LABELS: Record<keyof Resources, string> = {
  nodes: 'Nodes',
  ranksPerNode: 'Ranks per node',
  threads: 'Threads per rank',
  hours: 'Wall time',
  partition: 'Partition',
  account: 'Account',
  setUp: 'Set-up lines',
};

/** Fills in the defaults, and refuses what Slurm could not be given. */
export function checkedResources(given: unknown): Resources {
  const { data, error } = resourcesSchema.safeParse(given);
  if (data) return data;
  throw new InputError(
    error.issues.map(({ path, message }) => ({ key: LABELS[path[0] as keyof Resources], message })),
  );
}

/** Of the wall time, and its bounds in seconds: what is left for the checkpoint and the results. */
const NOTICE = { share: 0.05, least: 120, most: 600 };
const LONGEST_JOB_NAME = 60;

/** For sbatch, which reads its lines itself. To the shell they are comments. */
const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

function clockText(minutes: number): string {
  const parts = [Math.floor(minutes / 60) % 24, minutes % 60, 0];
  const days = Math.floor(minutes / 1440);
  return (days ? `${days}-` : '') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** Such as `1-3,7`, for points that count from 0 and are in order. */
function arrayText(points: readonly number[]): string {
  const spans: number[][] = [];
  for (const point of points) {
    const last = spans.at(-1);
    if (last?.at(-1) === point) last[1] = point + 1;
    else spans.push([point + 1]);
  }
  return spans.map((span) => span.join('-')).join(',');
}

function directives(name: string, resources: Resources, points?: readonly number[]): string[] {
  const { nodes, ranksPerNode, threads, hours, partition, account } = resources;
  const minutes = Math.round(60 * hours);
  const notice = Math.min(Math.max(60 * minutes * NOTICE.share, NOTICE.least), NOTICE.most);
  const letters = [...name.replace(/[\s\p{Cc}]+/gu, ' ').trim()].slice(0, LONGEST_JOB_NAME);
  return [
    `job-name=${quoted(letters.join('') || 'cutwater')}`,
    `nodes=${nodes}`,
    `ntasks-per-node=${ranksPerNode}`,
    `cpus-per-task=${threads}`,
    `time=${clockText(minutes)}`,
    // Without "B:" it goes to the ranks, and the script lives to see them end.
    `signal=TERM@${Math.round(notice)}`,
    ...(points ? [`array=${arrayText(points)}`] : []),
    ...(partition ? [`partition=${quoted(partition)}`] : []),
    ...(account ? [`account=${quoted(account)}`] : []),
  ].map((option) => `#SBATCH --${option}`);
}

const FIND_FOLDER = `# Submit this from its own folder: sbatch ${JOB.script}
# Submitted again, it resumes what is unfinished and leaves the rest alone.

if [[ ! -f ${JOB.manifest} ]]; then
  echo "There is no ${JOB.manifest} in $PWD. Submit ${JOB.script} from the folder that it came in." >&2
  exit 2
fi
job_folder=$PWD`;

const ONE_RUN = `out=${JOB.run}
input=${JOB.case}`;

const ONE_POINT = `out=$(printf 'point-%03d' "\${SLURM_ARRAY_TASK_ID:?is not set; submit this with sbatch}")
input=$out.yaml`;

// srun is given the CPUs of a task, since some versions of it do not inherit them from sbatch.
const solving = (threads: number): string => `has_ended() {
  [[ -f $out/${FILES.summary} ]] || return 1
  grep -q '^  "status": "stopped"' "$out/${FILES.summary}" || return 0
  # A run also stops at its solve.maxSteps.
  local steps most
  steps=$(sed -n 's/^  "steps": \\([0-9]*\\).*/\\1/p' "$out/${FILES.summary}")
  most=$(sed -n 's/^  maxSteps: \\([0-9]*\\).*/\\1/p' "$out/${FILES.case}")
  [[ -n $most && $steps -ge $most ]]
}

if has_ended; then
  echo "$out has ended, and is left as it is."
  exit 0
fi

# The solver's own claim on its folder cannot be checked from another node.
writer=$(cat "$out.writer" 2>/dev/null || true)
if [[ -n $writer && $writer != "\${SLURM_JOB_ID:-}" ]] &&
  [[ $(squeue --noheader --jobs="$writer" --format=' %A ' 2>/dev/null) == *" $writer "* ]]; then
  echo "$out is being written by job $writer, and is left to it."
  exit 0
fi
echo "\${SLURM_JOB_ID:-}" >"$out.writer"

if [[ -f $out/${FILES.case} ]]; then
  task=(resume "$out")
else
  task=(run "$input" --out "$out")
fi

threads=\${SLURM_CPUS_PER_TASK:-${threads}}
status=0
srun --cpus-per-task="$threads" --kill-on-bad-exit=1 \\
  cutwater "\${task[@]}" --threads "$threads" || status=$?
rm -f "$out.writer"

if [[ -f $out/${FILES.case} ]] && ! has_ended; then
  echo "$out is unfinished. Submit ${JOB.script} again to go on."
fi
exit "$status"`;

/** The batch script of one run, or with `points` of a job array. Only the set-up lines become code. */
export function slurmScript(
  name: string,
  resources: Resources,
  points?: readonly number[],
): string {
  const lines = resources.setUp.split(/\r\n?|\n/);
  // sbatch reads no directive after the first command.
  const isDirective = (line: string): boolean => /^\s*#SBATCH\s/.test(line);
  const own = lines.filter(isDirective).map((line) => line.trim());
  const sections = [
    ['#!/bin/bash', ...directives(name, resources, points), ...own].join('\n'),
    FIND_FOLDER,
    lines.filter((line) => !isDirective(line)).join('\n'),
    `cd "$job_folder" || exit 2\n${points ? ONE_POINT : ONE_RUN}`,
    solving(resources.threads),
  ];
  return `${sections.flatMap((section) => section.trim() || []).join('\n\n')}\n`;
}
