import { chromium } from '@playwright/test';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import config from '../../playwright.config.ts';
import { Workbench } from '../e2e/workbench.ts';
import { sphere, stlOf } from '../support/surfaces.ts';
import { announce, record } from './table.ts';

/** In the page: how late its timers come, and how long the backend takes over a small call. */
function watchDelays() {
  const delays = { page: [], backend: [] };
  const repeat = async (list, wait, act) => {
    for (;;) {
      const start = performance.now();
      await Promise.resolve(act()).then(() => new Promise((done) => setTimeout(done, wait)));
      list.push(performance.now() - start - wait);
    }
  };
  repeat(delays.page, 20, () => {});
  repeat(delays.backend, 100, () => fetch('api/project').then((reply) => reply.text()));
  Object.assign(window, { delays });
}

export async function responsive() {
  announce('Milliseconds of delay in the window, with an STL sphere of a million facets:');
  await using ends = new AsyncDisposableStack();
  const scratch = mkdtempSync(join(tmpdir(), 'cutwater-bench-'));
  ends.defer(() => rmSync(scratch, { recursive: true }));
  const file = join(scratch, 'sphere.stl');
  writeFileSync(file, stlOf(sphere(1e6)));
  const browser = await chromium.launch(config.use.launchOptions);
  ends.defer(() => browser.close());
  const page = await browser.newPage({ viewport: config.use.viewport });
  page.setDefaultTimeout(600_000);
  const workbench = new Workbench(page, join(scratch, 'project'));
  await workbench.open();
  ends.defer(() => workbench.quit());
  await workbench.button('Open file').waitFor();
  await page.evaluate(watchDelays);

  const stages = {
    async importing() {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        workbench.button('Open file').click(),
      ]);
      await chooser.setFiles(file);
      await page.getByLabel('Size', { exact: true }).waitFor();
    },
    async meshing() {
      await workbench.choose('Mesh');
      await page.getByLabel('Cut', { exact: true }).waitFor();
    },
    async solving() {
      await workbench.button('Run').click();
      await workbench.region('Results').getByText('Converged').waitFor();
    },
  };
  const rows = {};
  for (const [name, stage] of Object.entries(stages)) {
    const start = performance.now();
    await stage();
    const lists = await page.evaluate('[delays.page.splice(0), delays.backend.splice(0)]');
    const [inPage, ofBackend] = lists.map((list) => list.map(Math.round).sort((a, b) => a - b));
    rows[name] = {
      seconds: Math.round((performance.now() - start) / 1000),
      'page, 99 %': inPage[Math.floor(0.99 * inPage.length)],
      'page, longest': inPage.at(-1),
      'call, median': ofBackend[ofBackend.length >> 1],
      'call, longest': ofBackend.at(-1),
    };
  }
  record(rows);
}
