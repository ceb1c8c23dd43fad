import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export const hasMpi = [process.env.MPICC ?? 'mpicc', process.env.MPIRUN ?? 'mpirun'].every(
  (command) => spawnSync(command, ['--version']).status === 0,
);

/** What Open MPI needs to start more ranks than there are cores, as any user. */
export const MPI_ENVIRONMENT = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
};

/** The ranks among the descendants of a process. */
export function ranksUnder(pid) {
  const children = spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }).stdout;
  return children
    .split('\n')
    .filter(Boolean)
    .flatMap((child) =>
      /^[^\0]*node\0[^\0]*rank-main/.test(readFileSync(`/proc/${child}/cmdline`, 'utf8'))
        ? [Number(child)]
        : ranksUnder(child),
    );
}

/** Of drag, lift and moment, over the drag. */
export function forceGap({ forces: a }, { forces: b }) {
  return Math.max(...['cd', 'cl', 'cm'].map((name) => Math.abs((a[name] - b[name]) / a.cd)));
}
