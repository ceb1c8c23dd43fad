import { expect } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzip } from '../../electron/backend/archive/read.ts';
import { submit } from '../support/slurm.ts';
import { test } from './workbench.ts';

test('a case goes out as a job, and its results come back as a run', async ({
  page,
  workbench,
}) => {
  test.skip(process.platform === 'win32', 'The script of a job needs bash.');
  await workbench.addCase(`name: Tube
initial: { density: 1, velocity: [0], pressure: 1 + x / 10 }
domain: { min: [0], max: [1], boundaries: { xmin: slip, xmax: slip } }
mesh: { cells: [8] }
solve: { mode: unsteady, endTime: 0.01 }`);
  await workbench.button('Cores and clusters').click();
  await workbench.button('Export for a cluster…').click();
  await page.getByLabel('Threads per rank').fill('1');
  await page.getByLabel('Partition').fill('short');
  const { name, bytes } = await workbench.download(() => workbench.button('Export').click());
  expect(name).toBe('Tube-job.zip');

  const place = dirname(workbench.folder);
  const [zip, job] = [join(place, name), join(place, 'Tube-job')];
  writeFileSync(zip, bytes);
  await unzip(
    zip,
    place,
    () => {},
    (files) => files.map((entry) => [entry.fileName, entry]),
  );
  expect(readFileSync(join(job, 'job.slurm'), 'utf8')).toContain('--partition="short"');
  expect((await submit(job, join(place, 'bin'))).status).toBe(0);

  await workbench.button('Cores and clusters').click();
  await workbench.button('Import results…').click();
  await page.getByLabel('Folder of the results').fill(job);
  await workbench.button('Import').click();
  await expect(page.getByText('Imported run 1.')).toBeVisible();
  await expect(workbench.region('Runs')).toContainText('Finished');
});
