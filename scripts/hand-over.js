import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { bundledNode, cachingEnvironment } from './runtime.js';
import { giveUp } from './step.js';

/** One Ctrl-C arrives from the terminal, and again from npm, within this many milliseconds. */
const ECHO_MS = 250;

/**
 * Runs a file on the bundled Node, and ends as it ends.
 *
 * The child gets a process group of its own, so that signals reach it through here alone. In the
 * terminal's group it would hear each Ctrl-C twice, and take a request to stop for one to abort.
 * @param {string} file
 * @param {string[]} args
 * @param {string} cwd
 */
export function handOver(file, args, cwd) {
  // A launcher of ranks ends them by their group, and may talk to them through a descriptor.
  const { PMI_FD, PMI_RANK, PMIX_RANK } = process.env;
  const isRank = Boolean(PMI_RANK ?? PMIX_RANK);
  const hasGroups = process.platform !== 'win32';
  const lifeline = new URL('lifeline.js', import.meta.url).href;
  const env = cachingEnvironment();
  const child = hasGroups
    ? spawn(bundledNode, ['--import', lifeline, file, ...args], {
        cwd,
        detached: !isRank,
        stdio: ['inherit', 'inherit', 'inherit', 'pipe', ...(PMI_FD ? [Number(PMI_FD)] : [])],
        env: { ...env, CUTWATER_LIFELINE: '3', ...(PMI_FD && { PMI_FD: '4' }) },
      })
    : spawn(bundledNode, [file, ...args], { cwd, env, stdio: 'inherit' });

  if (hasGroups) forwardSignals(child);
  // A Windows console interrupts the child itself; this process only has to outlast it.
  else process.on('SIGINT', () => {});

  child.on('error', (error) =>
    giveUp(`The bundled Node did not start (${error.message}). \`npm start\` installs it.`),
  );
  child.on('exit', (code, signal) => {
    process.exit(signal ? 128 + constants.signals[signal] : code);
  });
}

/** @param {import('node:child_process').ChildProcess} child */
function forwardSignals(child) {
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'])) {
    let last = -Infinity;
    process.on(signal, () => {
      if (performance.now() - last < ECHO_MS) return;
      last = performance.now();
      child.kill(signal);
    });
  }
  process.on('SIGWINCH', () => child.kill('SIGWINCH'));
  process.on('SIGCONT', () => child.kill('SIGCONT'));
  process.on('SIGTSTP', () => {
    child.kill('SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
  });
}
