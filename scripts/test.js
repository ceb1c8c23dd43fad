import { join } from 'node:path';
import { ensurePackages } from './packages.js';
import { bundledNode, cachingEnvironment, root } from './runtime.js';
import { giveUp, runStep } from './step.js';
import { ensureBrowser } from './test-browser.js';
import { ensureWindowBuild } from './window-build.js';

/** @type {Record<string, string[]>} */
const suites = {
  vitest: ['vitest/vitest.mjs', 'run'],
  playwright: ['@playwright/test/cli.js', 'test'],
};
const [only, ...rest] = process.argv.slice(2);
if (only && !Object.hasOwn(suites, only))
  giveUp('Usage: npm test [-- vitest|playwright [ARGS...]]');

ensurePackages();
if (only !== 'vitest') await ensureBrowser();
ensureWindowBuild();

for (const [runner, command] of only ? [suites[only]] : Object.values(suites)) {
  const args = [join(root, 'node_modules', runner), command, ...rest];
  if (!runStep(bundledNode, args, { stdio: 'inherit', env: cachingEnvironment() }))
    process.exitCode = 1;
}
