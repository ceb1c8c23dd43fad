import { posix } from 'node:path';
import { isRunFile, JOB } from '../../../solver/io/job-folder.ts';
import { FILES } from '../../../solver/io/run-folder.ts';
import { ProjectError } from '../project/project-error.ts';

export const SWEEP_TABLE = 'sweep.json';
export const LOG = /^slurm-(\d+)(?:_(\d+))?\.out$/;

const MOST_NAMED = 3;
const OF_A_JOB = /^(job\.json|sweep\.json|(case|point-\d+)\.yaml|(geometry|meshes)\/[^/]+)$/;
const OF_A_MEMBER = /^(?:run|point-\d+)\/(.+)$/;

/** With no part that leads elsewhere on any system, and none that a file manager has left. */
const isPlain = (path: string): boolean =>
  path.split('/').every((part) => !/^(\.{0,2}|\._.*|__MACOSX)$|[\\\p{Cc}]/u.test(part));

const isWanted = (path: string): boolean =>
  !path.includes(':') &&
  (OF_A_JOB.test(path) || LOG.test(path) || isRunFile(OF_A_MEMBER.exec(path)?.[1] ?? path));

/** The outermost folders of jobs, sweeps and runs, each with `/` after it unless it is the top. */
export function resultRoots(paths: readonly string[]): string[] {
  const all = new Set(paths);
  const marked = paths.filter(isPlain).flatMap((path) => {
    const name = posix.basename(path);
    const root = path.slice(0, -name.length);
    const isRun = name === FILES.history && all.has(root + FILES.case);
    return isRun || name === JOB.manifest || name === SWEEP_TABLE ? [root] : [];
  });
  const roots: string[] = [];
  for (const root of marked.sort()) if (!root.startsWith(roots.at(-1) ?? '/')) roots.push(root);
  return roots;
}

/** Of all that a folder or a zip holds: its one job, sweep or run, and the paths from there to take. */
export function resultFiles(paths: readonly string[]): { root: string; wanted: string[] } {
  const roots = resultRoots(paths);
  if (roots.length === 0)
    throw new ProjectError(
      `It holds no results: no ${JOB.manifest}, no ${SWEEP_TABLE}, and no run folder with ${FILES.case} and ${FILES.history}.`,
    );
  if (roots.length > 1) {
    const named = roots.slice(0, MOST_NAMED).join(', ') + (roots.length > MOST_NAMED ? '…' : '');
    throw new ProjectError(
      `It holds ${roots.length} jobs, sweeps or runs: ${named} Import each by itself. The points of a sweep need its ${JOB.manifest} or ${SWEEP_TABLE} beside them.`,
    );
  }
  const [root] = roots;
  const within = paths.flatMap((path) => (path.startsWith(root) ? path.slice(root.length) : []));
  return { root, wanted: within.filter((path) => isPlain(path) && isWanted(path)) };
}
