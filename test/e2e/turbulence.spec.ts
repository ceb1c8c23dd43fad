import { expect } from '@playwright/test';
import { turbulenceAccuracy } from '../../solver/display/turbulence-accuracy.ts';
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
