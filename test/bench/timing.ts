import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { record } from './table.ts';

const root = join(import.meta.dirname, '../..');
const example = (name) => join(root, `resources/examples/${name}.yaml`);
export const scratch = mkdtempSync(join(tmpdir(), 'cutwater-bench-'));
const out = join(scratch, 'run');
process.on('exit', () => rmSync(scratch, { recursive: true }));

export const rounded = (value, digits = 2) => Number(value.toFixed(digits));
/** Without it, the runtime's own threads would use a second core. */
export const ONE_CORE =
  spawnSync('taskset', ['-c', '0', 'true']).status === 0 ? ['taskset', '-c', '0'] : [];

/** What a command prints, and its time from start to exit. */
export function timed([command, ...args]) {
  const start = performance.now();
  const printed = execFileSync(command, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return { ...JSON.parse(printed), wall: (performance.now() - start) / 1000 };
}

export const cutwater = (name, overrides, ...options) => [
  ...[
    process.execPath,
    join(root, 'bin/cutwater.js'),
    'run',
    example(name),
    '--json',
    '--out',
    out,
  ],
  ...overrides.flatMap((setting) => ['--set', setting]),
  ...options,
];

/** Each command's run with the median time. They take turns, as the machine's speed may drift. */
export function mediansInTurn(commands, rounds = 3) {
  const all = Array.from({ length: rounds }, () => commands.map(timed));
  return commands.map(
    (_, i) => all.map((runs) => runs[i]).sort((a, b) => a.wall - b.wall)[rounds >> 1],
  );
}

/** The same for one command, after a first run that fills the caches. */
export function median(command, rounds) {
  timed(command);
  return mediansInTurn([command], rounds)[0];
}

/** A command that also prints the run's solving time and peak memory. */
export const measuredRun = (name, overrides, { threads = 1, ranks = 1 } = {}) => [
  process.execPath,
  join(import.meta.dirname, 'measured-run.ts'),
  example(name),
  out,
  threads,
  ranks,
  ...overrides,
];

/** Records two rows of figures, and their ratios. */
export function compare(small, large) {
  const row = (valueOf) =>
    Object.fromEntries(Object.keys(small).map((key) => [key, rounded(valueOf(key))]));
  record({
    small: row((key) => small[key]),
    large: row((key) => large[key]),
    ratio: row((key) => large[key] / small[key]),
  });
}
