import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism, hostname } from 'node:os';
import { refuse } from '../errors/input-error.ts';
import { buildShim, INSTALL_MPI, startMpi } from './mpi.ts';
import { ranks } from './ranks.ts';

export const MAX_RANKS = 65_536;

/** Where Open MPI, MPICH and Slurm tell a process how many were started. */
const COUNT_NAMES = ['OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', 'SLURM_STEP_NUM_TASKS'];

/**
 * Open MPI would bind each rank to one core, where its threads would queue, and would refuse more ranks
 * than cores, or a container's only user. As variables these mean nothing to other libraries.
 */
const OPEN_MPI = {
  OMPI_MCA_hwloc_base_binding_policy: 'none',
  PRTE_MCA_hwloc_default_binding_policy: 'none',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
};

/** Those that share this rank's machine, and those that share its very cores. */
const company = { machine: 1, cores: 1 };

export const ranksOnMachine = (): number => company.machine;

/** One for each core, or for this rank's share of them. */
export const usualThreads = (): number =>
  Math.max(1, Math.floor(availableParallelism() / company.cores));

function allowedCores(): string | undefined {
  try {
    return /^Cpus_allowed_list:.*/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[0];
  } catch {
    return undefined;
  }
}

/** Where `mpirun` or `srun` started several processes, makes this one a rank among them. */
export async function joinLaunchedRanks(): Promise<void> {
  const started = Number(COUNT_NAMES.map((name) => process.env[name]).find(Boolean));
  // An interactive shell of Slurm has the count too, and nobody would join it.
  const isShell = process.env.SLURM_PTY_PORT !== undefined && process.stdin.isTTY;
  if (!(started > 1) || (isShell && !process.env.OMPI_COMM_WORLD_SIZE)) return;
  const transport = await startMpi();
  if (transport.count !== started)
    refuse(
      '--ranks',
      `${started} processes were started, and MPI joins ${transport.count}. The launcher is of another MPI than mpicc; name its own in MPICC, or give srun the matching --mpi`,
    );
  ranks.join(transport);
  const own = { machine: hostname(), cores: `${hostname()} ${allowedCores()}` };
  const all = ranks.all(own);
  for (const key of ['machine', 'cores'] as const)
    company[key] = all.filter((other) => other[key] === own[key]).length;
}

/** Ends this rank's part, once all have. */
export function leaveRanks(): void {
  ranks.sum(0);
  ranks.transport?.end();
}

/** Starts so many processes of a script under `mpirun`, or the launcher that `MPIRUN` names. */
export async function launchRanks(
  count: number,
  script: string,
): Promise<ChildProcessWithoutNullStreams> {
  await buildShim();
  const launcher = process.env.MPIRUN || 'mpirun';
  // In a group of its own it does not hear Ctrl-C, on which it would kill the ranks unsaved.
  const child = spawn(launcher, ['-n', String(count), process.execPath, script], {
    env: { ...OPEN_MPI, ...process.env },
    detached: process.platform !== 'win32',
  });
  const failure = await new Promise((resolve) =>
    child.once('spawn', resolve).once('error', resolve),
  );
  if (failure) refuse('--ranks', `needs MPI, and ${launcher} cannot be started. ${INSTALL_MPI}`);
  child.stdin.on('error', () => undefined);
  return child;
}

/** Seconds that a rank gives the first to report the same fault. */
const PRECEDENCE = 1;

/** The others may be waiting for this rank, so a fault on one must end all. */
export function abandonRanks(report: () => void, status: number): void {
  if (!ranks.isFirst)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * PRECEDENCE);
  report();
  ranks.transport?.abort(status);
}
