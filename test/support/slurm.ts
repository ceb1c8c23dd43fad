import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { solverEntry } from '../../solver/index.ts';

/** Stand-ins: `srun` notes its arguments and process id and becomes the one task. Job 7 is running. */
const PROGRAMS = {
  srun: `echo "$@" >>srun.log; echo $$ >srun.pid; while [[ $1 == --* ]]; do shift; done; exec "$@"`,
  squeue: `[[ $2 == --jobs=7 ]] && echo ' 7 '`,
  cutwater: `exec "$CUTWATER_NODE" "$CUTWATER_ENTRY" "$@"`,
};

/** Runs the script of a job's folder as Slurm would, with its stand-ins in `bin`. */
export async function submit(folder: string, bin: string, variables: Record<string, string> = {}) {
  mkdirSync(bin, { recursive: true });
  for (const [name, code] of Object.entries(PROGRAMS))
    writeFileSync(join(bin, name), `#!/bin/bash\n${code}\n`, { mode: 0o755 });
  const env = {
    ...process.env,
    PATH: bin + delimiter + process.env.PATH,
    CUTWATER_NODE: process.execPath,
    CUTWATER_ENTRY: solverEntry,
    SLURM_JOB_ID: '12',
    ...variables,
  };
  const child = spawn('bash', ['job.slurm'], { cwd: folder, env });
  const [out, errors, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status, log: out + errors };
}
