import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { refuse } from '../errors/input-error.ts';
import { ranks } from '../parallel/ranks.ts';
import { writeInto } from './run-folder.ts';

const NAME = 'running.json';

interface Claim {
  pid: number;
  /** A copy of the folder is not claimed, nor is one from another machine. */
  place: string;
}

const placeOf = (folder: string): string => `${hostname()}:${realpathSync(folder)}`;

/** A rank that was killed with its launcher stays listed until some other process collects it. */
const hasDied = (pid: number): boolean =>
  existsSync(`/proc/${pid}/status`) &&
  /^State:\s*Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));

function solverIn(folder: string): number | undefined {
  try {
    const { pid, place } = JSON.parse(readFileSync(join(folder, NAME), 'utf8')) as Claim;
    const isOther = place === placeOf(folder) && pid > 0 && pid !== process.pid;
    return isOther && process.kill(pid, 0) && !hasDied(pid) ? pid : undefined;
  } catch {
    return undefined;
  }
}

export function refuseIfClaimed(folder: string): void {
  const pid = ranks.isFirst && solverIn(folder);
  if (pid)
    refuse(
      folder,
      `is still being written by process ${pid}. Stop that first; if it is no run, delete ${NAME} there`,
    );
}

/** Keeps two solvers from writing one folder. Returns what gives it up. */
export function claimFolder(folder: string): () => void {
  if (!ranks.isFirst) return () => undefined;
  refuseIfClaimed(folder);
  const path = join(folder, NAME);
  writeInto(folder, () =>
    writeFileSync(path, JSON.stringify({ pid: process.pid, place: placeOf(folder) })),
  );
  return () => rmSync(path, { force: true });
}
