import { expect } from '@playwright/test';
import { test } from './workbench.ts';

const patiently = { timeout: 120_000 };

test('a case in SI gives newtons, restarts from its result, and offers an unsteady run', async ({
  workbench,
}) => {
  const { page } = workbench;
  const results = workbench.region('Results');
  await page.getByRole('button', { name: /^Wire of 0.1 mm/ }).click();
  await expect(workbench.textbox('Altitude')).toHaveValue('1000');
  await page.getByRole('combobox', { name: 'Resolution' }).selectOption('coarse');
  await workbench.button('Run').click();
  await expect(results).toContainText('Run 1 · Converged', patiently);
  // 1.1116 kg/m³ and 1.7579e-5 Pa s at this height, and a Cd near 1.53.
  expect(await workbench.figure(results, 'Reynolds number of the stream')).toBeCloseTo(37.94, 1);
  await expect(results.getByLabel('Drag', { exact: true })).toHaveText(/^0\.003[01]\d+ N$/);
  await expect(workbench.region('Viewport')).toContainText('Pressure, Pa', patiently);
  await page.screenshot({ path: test.info().outputPath('si.png') });

  await workbench.textbox('Speed').fill('12');
  await workbench.button('Start from this result').click();
  await expect(results).toContainText('Run 2 · Converged', patiently);
  await expect(results).toContainText('from: runs/1');
  await expect(results).toContainText('unstable and sheds vortices');
  await page.screenshot({ path: test.info().outputPath('shedding.png') });

  await workbench.button('Run it unsteady').click();
  await expect(page.getByRole('combobox', { name: 'Flow' })).toHaveValue('unsteady');
  await expect(workbench.region('Drag by time')).toBeVisible(patiently);
});
