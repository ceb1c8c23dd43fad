import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplesFolder } from '../../electron/backend/locations.ts';
import { setUpOf } from './set-up.ts';
import { test } from './workbench.ts';

const WING = "bodies:\n  - naca: '2412' # main\nflow: { mach: 0.2, reynolds: 50, alpha: 4 }\n";

test('the forms, the case file and undo keep in step', async ({ workbench }) => {
  const { page } = workbench;
  const { form, node, field, option } = setUpOf(workbench);
  const [viewport, caseFile] = [workbench.region('Viewport'), workbench.textbox('Case file text')];
  await workbench.addCase(WING);
  await workbench.region('Case file').getByRole('button').click();

  await node('Flow').click();
  await expect(viewport).toContainText('Stream · α 4°');
  await field('Mach number').press('End');
  await field('Mach number').pressSequentially('55');
  await field('Reynolds number').fill('2e5');
  await expect(field('Reynolds number')).toHaveAccessibleDescription(/turbulent/);
  await page.keyboard.press('Control+Z');
  await expect(field('Reynolds number')).toHaveValue('50');
  await page.keyboard.press('Control+Z');
  await expect(field('Mach number')).toHaveValue('0.2');
  await expect(workbench.button('Undo edit')).toBeDisabled();
  await page.keyboard.press('Control+Y');
  await expect(caseFile).toContainText('mach: 0.255,');

  await workbench.button('Initial state').click();
  await field('Density').fill('1 + (y > 0)');
  await expect(form.getByRole('figure', { name: 'Preview of density' })).toContainText('1 to 2');
  await field('Density').fill('y');
  await expect(field('Density')).toHaveAccessibleDescription(/must be positive throughout/);
  await workbench.button('Undo edit').click();

  await node('Domain').click();
  await option('Ground').click();
  await expect(viewport).toContainText('Moving wall · ymin');
  await expect(field('Clearance')).toHaveValue('0.1');
  await expect(caseFile).toContainText(/# main\s*rotate: -4/);
  await workbench.expectAccessible();

  await node('body 1').click();
  await workbench.button('Duplicate body').click();
  await expect(field('Translate x')).toHaveValue('1.5');
  await workbench.button('Remove body').click();
  await expect(node('Geometry')).toContainText('1 body');

  const problems = page.getByRole('list', { name: 'Problems' });
  await caseFile.fill('flow: { mach: 0.3 }\nbodies:\n  - circle: { radius: -1 }');
  await expect(field('Radius')).toHaveAttribute('aria-invalid', 'true');
  await expect(problems).toContainText('Line 3 · bodies[0].circle.radius');
  await node('Flow').click();
  await expect(field('Mach number')).toHaveValue('0.3');
  await caseFile.fill('flow: { mach: ');
  await expect(field('Mach number')).toBeDisabled();
  await expect(problems).toContainText('Line 1');
  await page.emulateMedia({ colorScheme: 'dark' });
  await workbench.expectAccessible();
  await caseFile.press('Control+Z');
  await expect(caseFile).toContainText('bodies');
  await caseFile.fill(WING);

  const name = `<b>x</b> a'; -- #1`;
  await node('Geometry').click();
  await field('Case name').fill(name);
  await page.reload();
  await expect(workbench.region('Cases').getByRole('listitem')).toContainText(name);
  await expect(caseFile).toBeVisible();

  await workbench.drop(
    'My ring.msh',
    readFileSync(join(examplesFolder, 'cylinder-ring.msh'), 'utf8'),
  );
  await expect(workbench.region('Cases')).toContainText('My ring');
  await expect(workbench.button('Undo edit')).toBeDisabled();
  await node('Domain').click();
  await expect(form.getByRole('combobox', { name: 'cylinder', exact: true })).toHaveValue(
    'adiabatic',
  );
  await expect(form.getByRole('combobox', { name: 'far' })).toHaveValue('');
  await workbench.button('Run').click();
  const results = workbench.region('Results');
  await expect(results).toContainText('Converged');
  expect(await workbench.figure(results, 'Drag coefficient')).toBeCloseTo(1.52, 1);
});
