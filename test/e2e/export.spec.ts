import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { test } from './workbench.ts';

test('a run is saved as a report that opens with the view on screen, and as files', async ({
  page,
  workbench,
}) => {
  await workbench.addCase(`name: "<b>x</b>"
bodies: [{ circle: { radius: 0.5 } }]
flow: { mach: 0.3 }
domain: { min: [-2, -2], max: [2, 2] }
mesh: { cells: [12, 12] }
method: { order: 1 }
solve: { endTime: 0.1, scheme: rk4 }
outputs: { snapshots: 2 }`);
  await workbench.button('Run').click();
  await page.emulateMedia({ colorScheme: 'dark' });
  await workbench.button('Export').press('Enter');
  const menu = page.getByRole('dialog', { name: 'Export' });
  await expect(menu.getByRole('button')).toHaveText(
    ['Picture', 'Forces', 'History', 'Surface', 'Flow', 'Wall', 'Time'].map(
      (word) => new RegExp(`^${word}`),
    ),
  );
  await workbench.expectAccessible();

  const series = await workbench.download(() => workbench.button('Time series PVD').press('Enter'));
  expect([series.name, series.bytes.includes('volume.pvd')]).toEqual([
    '-b-x-b-, run 1, series.zip',
    true,
  ]);
  await workbench.button('Export').click();
  const picture = await workbench.download(() => workbench.button('Picture PNG').click());
  const report = await workbench.download(() => workbench.button('Report').click());
  await expect(page.getByText('Exporting')).toHaveCount(0);

  const paper = await page.context().newPage();
  await paper.setContent(String(report.bytes));
  await expect(paper.getByRole('heading', { level: 1 })).toHaveText('<b>x</b>');
  const widths = await paper
    .getByRole('img')
    .evaluateAll((all) => all.flatMap((image) => image.naturalWidth ?? []));
  expect(widths).toEqual([PNG.sync.read(picture.bytes).width, 1400, 1400, 1400]);
});
