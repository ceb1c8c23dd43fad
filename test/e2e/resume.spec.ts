import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from './workbench.ts';

const cylinder = `name: <b>x</b>
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.2, reynolds: 20, alpha: 5 }
mesh: { resolution: coarse }
method: { order: 1 }
`;

test('stop, restart the app, resume; mend a diverged run', async ({ workbench }) => {
  const { page } = workbench;
  const results = workbench.region('Results');
  const rows = workbench.region('Runs').getByRole('listitem');
  const steps = () => workbench.figure(results, 'Steps');
  const history = () =>
    readFileSync(join(workbench.folder, 'runs/1/history.csv'), 'utf8').trim().split('\n');

  const stoppedAt = await test.step('run, queue another, cancel that, and stop', async () => {
    await workbench.addCase(`${cylinder}solve: { scheme: ssprk53, endTime: 100000 }\n`);
    await workbench.goTo('Results');
    await workbench.button('Run this case').click();
    await expect(results).toContainText('Run 1 · Running');
    await page.keyboard.press('ControlOrMeta+Enter');
    await expect(results).toContainText('Run 2 · Queued');
    await workbench.button('Queue').click();
    const queue = page.getByRole('dialog', { name: 'Queue' }).getByRole('listitem');
    await expect(queue).toHaveText([/<b>x<\/b>.*Run 1.*Running/, /Run 2.*Queued/]);
    await workbench.button('Cancel run 2').click();
    await queue.getByRole('button', { name: /Running/ }).click();
    await expect.poll(steps).toBeGreaterThan(0);
    await expect(page.getByRole('progressbar', { name: 'Progress' })).toBeVisible();
    await workbench.button('Stop').click();
    await expect(results).toContainText('Run 1 · Stopped');
    return steps();
  });

  await test.step('restart and resume', async () => {
    const before = history().slice(0, -1);
    await workbench.quit();
    await workbench.open();
    await expect(rows).toHaveText([/Run 2\s*Cancelled/, /Run 1\s*Stopped\s*Cd \d/]);
    await workbench.button('Resume').click();
    await expect(results).toContainText('Run 1 · Running');
    await expect.poll(steps).toBeGreaterThan(stoppedAt + 25);
    await workbench.button('Stop').click();
    await expect(results).toContainText('Run 1 · Stopped');
    expect(history().slice(0, before.length)).toEqual(before);
    const chart = await workbench.download(() => workbench.button('Save Forces as CSV').click());
    expect(chart.bytes.toString().trim().split('\n')).toHaveLength(history().length);
    await workbench.expectAccessible();
  });

  await test.step('delete it by keyboard, and undo that', async () => {
    await rows.last().getByRole('button').press('Delete');
    await expect(rows).toHaveCount(1);
    await expect(rows.getByRole('button')).toBeFocused();
    await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
    await expect(results).toContainText('Run 1 · Stopped');
  });

  await test.step('a diverged run says where, and what to try', async () => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await workbench.addCase(`${cylinder}solve: { scheme: ssprk53, endTime: 0.2, cfl: 20 }\n`);
    await workbench.button('Run').click();
    await expect(results).toContainText(/Run 3 · Diverged.*diverged at step \d+ near \(/s);
    await expect(results.getByRole('group', { name: 'What to try' })).toContainText('CFL number');
    await workbench.expectAccessible();
    await results.getByRole('button', { name: 'Take shorter steps' }).click();
    await expect(results).toContainText('Run 4 · Finished');
    await workbench.button('Rerun finer').click();
    await expect(results).toContainText(/Run 5 · Finished.*Finer than\s+run 4/s);
    await expect(results.getByLabel('Change in Cd')).toContainText('%');
  });

  await test.step("put a run's inputs back into the case", async () => {
    await workbench.button('More for this run').click();
    await workbench.button('Show its inputs').click();
    const inputs = page.getByRole('dialog', { name: 'Inputs of run 5' });
    await expect(inputs).toContainText(/resolution: medium.*cfl: 0.8/s);
    await workbench.button('Put them back into the case').click();
    await workbench.goTo('Results');
    await workbench.button('More for this run').click();
    await workbench.button('Show its inputs').click();
    await expect(inputs).toContainText('The case still has these inputs.');
  });
});
