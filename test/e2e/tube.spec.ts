import { expect } from '@playwright/test';
import { setUpOf } from './set-up.ts';
import { test } from './workbench.ts';

const rowsOf = ({ bytes }) =>
  String(bytes)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

test('a 1D case is made, previewed, run, plotted with upright jumps and probed', async ({
  workbench,
}) => {
  await workbench.addCase('name: First');
  await workbench.button('New case').click();
  await workbench.page.getByText('1D case').click();
  const { node, field } = setUpOf(workbench);
  await node('Flow').click();
  await field('Pressure').fill('x < 0.3 ? 1 : 0.1');
  await field('Density').fill('x < 0.3 ? 1 : 0.125');
  const jumpOf = async (title: string): Promise<number[]> => {
    const rows = rowsOf(
      await workbench.download(() => workbench.button(`Save ${title} as CSV`).click()),
    );
    const after = rows.findIndex(([, density]) => density < 0.99);
    return [rows[after - 1], rows[after]].flat().map((value) => Number(value.toFixed(6)));
  };
  await expect.poll(() => jumpOf('Initial density')).toEqual([0.3, 1, 0.3, 0.125]);

  await workbench.button('Run').click();
  await workbench.button('Probe').click();
  const probe = workbench.region('Probe');
  await probe.getByRole('textbox').fill('0.57');
  await probe.getByRole('textbox').press('Enter');
  await expect.poll(() => workbench.figure(probe, 'Pressure')).toBeCloseTo(0.303, 2);
  await workbench.page.getByRole('slider').press('Home');
  await expect.poll(() => jumpOf('Density along x')).toEqual([0.3, 1, 0.3, 0.125]);
});
