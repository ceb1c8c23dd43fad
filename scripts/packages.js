import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { bundledNode, root } from './runtime.js';
import { giveUp, runStep } from './step.js';

/** Installs the locked packages unless they are all there. */
export function ensurePackages() {
  if (existsSync(bundledNode) && matchesLockFile()) return;
  console.error('Installing packages…');
  // npm 10 ignores `allowScripts` and would run every install script, some of which need a
  // compiler and downloads. Running the allowed ones by name treats every npm alike.
  const scripts = Object.entries(readJson('package.json').allowScripts);
  const allowed = scripts.filter(([, isAllowed]) => isAllowed).map(([name]) => name);
  const installed =
    npm(['ci', '--include=dev', '--include=optional', '--ignore-scripts']) &&
    npm(['rebuild', '--ignore-scripts=false', ...allowed]);
  if (!installed) giveUp('The packages could not be installed; npm says why above.');
}

/**
 * Compares versions rather than dates, so that a mere touch of the lock file reinstalls nothing.
 * @returns {boolean}
 */
function matchesLockFile() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(join(root, record))) return false;
  const present = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, locked]) =>
    path in present ? present[path].version === locked.version : path === '' || locked.optional,
  );
}

/**
 * @param {string[]} args
 * @returns {boolean}
 */
function npm(args) {
  // The bundled Node comes first on a script's PATH, and is about to be replaced.
  const PATH = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => folder !== join(root, 'node_modules', '.bin'))
    .join(delimiter);
  return runStep('npm', [...args, '--loglevel=error', '--no-audit', '--no-fund'], {
    env: { ...process.env, PATH },
    shell: process.platform === 'win32',
  });
}

/** @param {string} path relative to the root */
function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}
