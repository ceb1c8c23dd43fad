import { readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundledNode, root } from './runtime.js';
import { giveUp, runStep } from './step.js';

const sources = [
  'renderer',
  'solver/display',
  'electron/main.ts',
  'electron/preload.ts',
  'electron/shell',
  'resources/icons',
  'vite.config.ts',
  'package-lock.json',
];
const stamp = join(root, 'dist/built');

/** Builds the page and the Electron shell into `dist/` unless that is newer than their sources. */
export function ensureWindowBuild() {
  const built = statSync(stamp, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (sources.every((source) => lastChange(join(root, source)) <= built)) return;
  console.error('Building the window…');
  const started = new Date();
  const vite = join(root, 'node_modules/vite/bin/vite.js');
  const env = { ...process.env, NODE_ENV: 'production' };
  if (!runStep(bundledNode, [vite, 'build', '--logLevel', 'warn'], { env })) {
    giveUp('The window could not be built.');
  }
  writeFileSync(stamp, '');
  utimesSync(stamp, started, started);
}

/**
 * @param {string} path
 * @returns {number}
 */
function lastChange(path) {
  const stats = statSync(path);
  const entries = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...entries.map((entry) => lastChange(join(path, entry))));
}
