import { expect } from '@playwright/test';
import { turbulenceAccuracy } from '../../solver/display/turbulence-accuracy.ts';
import { channelCase } from '../support/turbulence.ts';
import { setUpOf } from './set-up.ts';
import { test } from './workbench.ts';

// Its cells are so large that the window's mesh costs nothing.
const WING = `bodies:
  - naca: '0012' # main
flow: { mach: 0.15, reynolds: 6e6 }
mesh: { wallSize: 0.2 }
solve: { accuracy: { cd: 0.01 } }
`;

test('a case beyond laminar flow takes the turbulent model in one click', async ({ workbench }) => {
  const { page } = workbench;
  const { form, node, field, choice } = setUpOf(workbench);
  const caseFile = workbench.textbox('Case file text');
  const toTurbulent = workbench.button('Switch to the turbulent model');
  await workbench.addCase(WING);
  await workbench.region('Case file').getByRole('button').click();
  await expect(page.getByRole('list', { name: 'Doubts' })).toContainText(
    /likely turbulent.*It also removes solve.accuracy/s,
  );

  await toTurbulent.click();
  await expect(choice('Equations')).toHaveValue('rans-sa');
  await expect(choice('Equations')).toHaveAccessibleDescription(/fully turbulent/);
  await expect(caseFile).toContainText(/# main.*equations: rans-sa/s);
  await expect(caseFile).not.toContainText('accuracy');
  await expect(toTurbulent).toBeHidden();

  await workbench.button('Undo edit').click();
  await expect(caseFile).toContainText('accuracy');
  await expect(field('Reynolds number')).toHaveAccessibleDescription(/likely turbulent/);
  await workbench.expectAccessible();
  await toTurbulent.click();

  await node('Method').click();
  await choice('Wall function').selectOption('On');
  await expect(form).toContainText(turbulenceAccuracy('wall-function'));
  await node('Flow').click();
  await field('Reynolds number').fill('100');
  await workbench.button('Switch to the laminar model').click();
  await expect(choice('Equations')).toHaveValue('navier-stokes');
  await expect(caseFile).not.toContainText('wallFunction');
});

test('a turbulent channel shows its y+, its eddy viscosity and its accuracy', async ({
  workbench,
}) => {
  const { page } = workbench;
  const [results, viewport] = [workbench.region('Results'), workbench.region('Viewport')];
  const method = { order: 1, wallFunction: true, shocks: 'none' };
  await workbench.addCase(JSON.stringify(channelCase(590, [2, 8], method)));
  await workbench.button('Run').click();
  await expect(results).toContainText('Run 1 · Converged');
  await expect(results).toContainText(turbulenceAccuracy('wall-function'));
  expect(await workbench.figure(results, 'Mean y+ of wall cells')).toBeCloseTo(147.5, 0);
  await page.getByRole('combobox', { name: 'Field', exact: true }).selectOption('eddyViscosity');
  await expect(viewport).toContainText('Eddy viscosity ratio');
  await page.getByRole('radio', { name: 'Surface' }).check();
  await page.getByRole('combobox', { name: 'Quantity' }).selectOption('yPlus');
  await expect(page.getByRole('figure', { name: 'y+ of the wall cells plot' })).toContainText(
    'ymin',
  );
});
