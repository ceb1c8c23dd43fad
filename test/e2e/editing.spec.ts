import { expect } from '@playwright/test';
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
