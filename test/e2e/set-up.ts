import type { Locator } from '@playwright/test';
import type { Workbench } from './workbench.ts';

/** The parts of the set-up workspace. */
export function setUpOf(workbench: Workbench) {
  const form = workbench.region('Properties');
  const node = (name: string): Locator =>
    workbench
      .region('Set-up')
      .getByRole('button', { name: new RegExp(`^${name}`) })
      .first();
  return {
    form,
    node,
    field: (name: string) => form.getByRole('textbox', { name, exact: true }),
    choice: (name: string) => form.getByRole('combobox', { name, exact: true }),
    option: (name: string) => form.getByRole('radio', { name }),
    fact: (label: string) => form.locator(`dd[aria-label="${label}"]`),
  };
}
