import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplesFolder } from '../../electron/backend/locations.ts';
import { test } from './workbench.ts';

test.beforeEach(({ workbench }) =>
  workbench.page.getByRole('button', { name: /^Cylinder, Re 20/ }).click(),
);

test('a bad value is explained at its field, and blocks the run', async ({ workbench }) => {
  const mach = workbench.textbox('Mach number');
  for (const typed of ['-1', 'fast']) {
    await mach.fill(typed);
    await expect(mach).toHaveAccessibleDescription(/\w+/);
    await expect(workbench.button('Run')).toBeDisabled();
    await mach.fill('0.3');
    await expect(mach).toHaveAttribute('aria-invalid', 'false');
    await expect(workbench.button('Run')).toBeEnabled();
  }
});

test('the fields follow the case file, whose errors name their line', async ({ workbench }) => {
  const caseFile = workbench.textbox('Case file text');
  const problems = workbench.page.getByRole('list', { name: 'Problems' });
  await caseFile.fill('flow: { mach: 0.3 }\nbodies:\n  - circle: { radius: -1 }');
  await expect(workbench.textbox('Mach number')).toHaveValue('0.3');
  await expect(problems).toContainText('Line 3 · bodies[0].circle.radius');
  await caseFile.fill('flow: { mach: ');
  await expect(workbench.textbox('Mach number')).toBeDisabled();
  await expect(problems).toContainText('Line 1');
});

test('a name stays text, and survives leaving the page at once', async ({ workbench }) => {
  const name = `<b>x</b> a'; -- #1`;
  await workbench.textbox('Name').fill(name);
  await workbench.page.reload();
  await expect(workbench.region('Cases').getByRole('listitem')).toHaveText(name);
});

test('a project holds several cases, and one can be deleted', async ({ workbench }) => {
  const rows = workbench.region('Cases').getByRole('listitem');
  await workbench.button('Open example').click();
  await workbench.page.getByText(/^Cylinder, Re 40/).click();
  await expect(workbench.textbox('Reynolds number')).toHaveValue('40');
  await rows.last().getByRole('button', { name: 'Delete' }).click();
  await workbench.button('Delete').click();
  await expect(rows).toHaveCount(1);
  await expect(workbench.textbox('Reynolds number')).toHaveValue('20');
});

test('a dropped mesh becomes a case, with a wall round its hole', async ({ workbench }) => {
  const { page } = workbench;
  const text = readFileSync(join(examplesFolder, 'cylinder-ring.msh'), 'utf8');
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'My ring.msh'));
    return transfer;
  }, text);
  await page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await page.getByText('Drop a Gmsh or SU2 mesh').dispatchEvent('drop', { dataTransfer });
  await expect(workbench.textbox('Name')).toHaveValue('My ring');
  await expect(page.getByRole('combobox', { name: 'cylinder' })).toHaveValue('adiabatic');
  await expect(page.getByRole('combobox', { name: 'far' })).toHaveValue('');
  await workbench.button('Run').click();
  const results = workbench.region('Results');
  await expect(results).toContainText('Converged');
  expect(await workbench.figure(results, 'Drag coefficient')).toBeCloseTo(1.52, 1);
});
