import { expect } from '@playwright/test';
import { test } from './workbench.ts';

test('a project has an address of its own', async ({ workbench, page }) => {
  await workbench.addCase('name: Pipe\nbodies:\n  - circle: { radius: 0.5 }\nflow: { mach: 0.2 }');
  await expect(workbench.region('Cases')).toContainText('Pipe');
  await expect(page).toHaveURL(/\/p\/\w+\/$/);
});
