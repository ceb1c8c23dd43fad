import { chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as rest } from 'node:timers/promises';
import { startBackend } from '../../electron/backend/backend.ts';
import { findHome } from '../../electron/backend/locations.ts';
import { openProject } from '../../electron/backend/project/project.ts';
import { viewSchema } from '../../electron/backend/project/views.ts';
import config from '../../playwright.config.ts';
import { root } from '../../scripts/runtime.js';
import { conditionsOf } from '../../solver/display/conditions.ts';
import { parseCase, readHistory, runCase } from '../../solver/index.ts';
import { announce, record } from './table.ts';

const RUNS = 500;
const LIMIT_SECONDS = 1;
const ROUNDS = 5;
const REST_MS = 2000;

const caseText = (alpha: number): string => `name: Airfoil
bodies:
  - naca: '2412'
flow: { mach: 0.2, reynolds: 200, alpha: ${alpha} }
mesh: { resolution: coarse }
method: { order: 1 }
`;

/** A few runs are solved, and the rest are copies of those. */
async function fillProject(folder: string, scratch: string): Promise<void> {
  const solved = [];
  for (const text of [0, 2, 4].map(caseText)) {
    const [input, out] = [parseCase(text), join(scratch, `solved-${solved.length}`)];
    const summary = await runCase(input, { out });
    solved.push({ text, out, summary, conditions: conditionsOf(input), rows: readHistory(out) });
  }
  const project = openProject(folder);
  const { id: caseId } = project.cases.add('Airfoil', caseText(0));
  for (let i = 0; i < RUNS; i++) {
    const { text, out, summary, conditions, rows } = solved[i % solved.length];
    const id = project.runs.add(caseId, text, conditions);
    project.runs.record(id, { state: summary.status, summary });
    project.history.append(id, rows);
    cpSync(out, project.runFolder(id), { recursive: true });
  }
  project.views.keepAsLast(viewSchema.parse({ caseId, workspace: 'results' }));
  project.close();
}

/** In the page: the seconds from its request until a frame has been drawn whose list holds all runs. */
function watchForList(count: number): void {
  const listed = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(`section[aria-label="Runs"] li[aria-setsize="${count}"]`)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() / 1000)));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  Object.assign(window, { listed });
}

export async function benchRunList(): Promise<void> {
  announce(`A project of ${RUNS} runs, from opening its page until they are listed:`);
  execFileSync(process.execPath, [join(root, 'scripts/set-up.js')], { stdio: 'ignore' });
  await using ends = new AsyncDisposableStack();
  const scratch = mkdtempSync(join(tmpdir(), 'cutwater-bench-'));
  ends.defer(() => rmSync(scratch, { recursive: true }));
  const folder = join(scratch, 'project');
  await fillProject(folder, scratch);
  const backend = await startBackend(folder, findHome(join(scratch, 'home')));
  ends.defer(backend.close);
  const browser = await chromium.launch(config.use?.launchOptions);
  ends.defer(() => browser.close());

  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    // The browser is busy for a while after its start, and after closing a page.
    await rest(REST_MS);
    // Each page has a context of its own, so nothing is cached.
    const page = await browser.newPage({ viewport: config.use?.viewport });
    await page.addInitScript(watchForList, RUNS);
    await page.goto(backend.url);
    times.push(await page.evaluate('listed'));
    await page.locator('section[aria-label="Runs"] ul').evaluate((list) => list.scrollTo(0, 1e6));
    await page.getByText('Run 1', { exact: true }).waitFor();
    await page.close();
  }
  times.sort((a, b) => a - b);
  const [median, slowest] = [times[ROUNDS >> 1], times[ROUNDS - 1]];
  record([
    { run: `${RUNS} runs`, 'median, s': median, 'slowest, s': slowest, 'limit, s': LIMIT_SECONDS },
  ]);
  if (median > LIMIT_SECONDS) process.exitCode = 1;
}
