import { join } from 'node:path';
import { ensurePackages } from './packages.js';
import { bundledNode, cachingEnvironment, root } from './runtime.js';
import { runStep } from './step.js';
import { ensureBrowser } from './test-browser.js';
import { ensureWindowBuild } from './window-build.js';

ensurePackages();
await ensureBrowser();
ensureWindowBuild();

const suites = [
  ['vitest/vitest.mjs', 'run'],
  ['@playwright/test/cli.js', 'test'],
];
for (const [runner, command] of suites) {
  const args = [join(root, 'node_modules', runner), command];
  if (!runStep(bundledNode, args, { stdio: 'inherit', env: cachingEnvironment() }))
    process.exitCode = 1;
}
