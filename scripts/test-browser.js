import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { bundledNode, root } from './runtime.js';
import { giveUp, runStep } from './step.js';

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const usualPlaces = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** @returns {string | undefined} a Chromium or Chrome of the machine's own */
export function findBrowser() {
  if (process.env.CUTWATER_TEST_BROWSER) return process.env.CUTWATER_TEST_BROWSER;
  return [...commands.flatMap(onPath), ...usualPlaces].find((path) => existsSync(path));
}

/** Leaves a browser that `findBrowser` finds, or else Playwright's own. */
export async function ensureBrowser() {
  const found = findBrowser();
  if (found && !existsSync(found)) giveUp(`CUTWATER_TEST_BROWSER names no file: ${found}`);
  if (found) return;
  const { chromium } = await import('@playwright/test');
  if (existsSync(chromium.executablePath())) return;

  console.error('Installing Chromium for the tests…');
  if (installWithApt() && findBrowser()) return;
  const playwright = join(root, 'node_modules/@playwright/test/cli.js');
  if (runStep(bundledNode, [playwright, 'install', 'chromium'])) return;
  giveUp(
    'The tests of the window need Chromium or Chrome, and neither could be installed.\n' +
      'Put one on the PATH, or name its executable in CUTWATER_TEST_BROWSER.',
  );
}

/** @returns {boolean} */
function installWithApt() {
  if (process.getuid?.() !== 0) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    runStep('apt-get', ['update', '-qq'], { env }) &&
    runStep('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], { env })
  );
}

/**
 * @param {string} command
 * @returns {string[]}
 */
function onPath(command) {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));
}
