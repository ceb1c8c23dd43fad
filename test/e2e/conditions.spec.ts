import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplesFolder } from '../../electron/backend/locations.ts';
import { setUpOf } from './set-up.ts';
import { test } from './workbench.ts';

const patiently = { timeout: 120_000 };

test('a case in SI gives newtons, restarts from its result, and offers an unsteady run', async ({
  workbench,
}) => {
  const { page } = workbench;
  const { node, field, choice, option, fact } = setUpOf(workbench);
  const results = workbench.region('Results');
  const wire = readFileSync(join(examplesFolder, 'wire-in-air.yaml'), 'utf8');
  await workbench.addCase(`${wire}mesh: { resolution: coarse }\n`);
  await node('Flow').click();
  await expect(field('Altitude')).toHaveValue('1000');
  // 1.1116 kg/m³ and 1.7579e-5 Pa s at this height, and a Cd near 1.53.
  await expect(field('Temperature')).toHaveAttribute('placeholder', '281.65');
  await expect(fact('Reynolds')).toHaveText('37.94');
  await workbench.expectAccessible();
  await option('Mach, Re').click();
  await expect(field('Mach number')).toHaveValue('0.01783');
  await option('Speed, SI').click();
  await expect(field('Speed')).toHaveValue('5.542');
  await workbench.button('Undo edit').click({ clickCount: 2 });
  await expect(field('Speed')).toHaveValue('6');

  await workbench.button('Run').click();
  await expect(results).toContainText('Run 1 · Converged', patiently);
  expect(await workbench.figure(results, 'Reynolds number of the stream')).toBeCloseTo(37.94, 1);
  await expect(results.getByLabel('Drag', { exact: true })).toHaveText(/^0\.003[01]\d+ N$/);
  await page.getByRole('combobox', { name: 'Field', exact: true }).selectOption('Pressure');
  await expect(workbench.region('Viewport')).toContainText('Pressure, Pa');

  await workbench.goTo('Set-up');
  await field('Speed').fill('12');
  await expect(field('Speed')).toHaveAccessibleDescription(/may shed vortices/);
  await workbench.goTo('Results');
  await workbench.button('More for this run').click();
  await workbench.button('Start from this result').click();
  await expect(results).toContainText('Run 2 · Converged', patiently);
  await expect(results).toContainText('unstable and sheds vortices');
  await workbench.button('More for this run').click();
  await workbench.button('Show its inputs').click();
  await expect(page.locator('dialog[open]')).toContainText('starting from run 1');
  await page.keyboard.press('Escape');

  await results.getByRole('button', { name: /^Run it unsteady/ }).click();
  await expect(workbench.region('Spectrum')).toBeVisible();
  await expect(workbench.region('Forces')).toContainText('Reference length', patiently);
  await workbench.goTo('Set-up');
  await expect(choice('Run as')).toHaveValue('unsteady');
  await page.emulateMedia({ colorScheme: 'dark' });
  await workbench.expectAccessible();
});
