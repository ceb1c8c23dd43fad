import { expect } from '@playwright/test';
import { airfoilTable, boxesStl } from '../support/dropped-files.ts';
import { isRed, shoot } from './pixels.ts';
import { setUpOf } from './set-up.ts';
import { test } from './workbench.ts';

const BOX = [
  [0, 0, 0],
  [40, 20, 10],
];

test('a bad file and a bad value are explained, and a good file is solved', async ({
  workbench,
}) => {
  const { page } = workbench;
  const { form, node, field, choice, fact } = setUpOf(workbench);
  const viewport = workbench.region('Viewport');
  const meshed: string[] = [];
  page.on(
    'request',
    (request) => /pictures\/mesh/.test(request.url()) && meshed.push(request.url()),
  );

  await workbench.drop('leaky.stl', boxesStl([BOX], 1));
  await expect(fact('Size')).toHaveText('40 × 20 × 10');
  await expect(fact('Open edges')).toHaveText('3');
  await expect(form).toContainText(/hole/);
  await expect
    .poll(async () => (await shoot(viewport.locator('canvas'))).share(isRed))
    .toBeGreaterThan(0.001);
  await choice('Units').selectOption('mm');
  await expect(fact('Size')).toHaveText('0.04 × 0.02 × 0.01 m');
  await workbench.button('Yaw +90° about z').click();
  await expect(field('Rotate z')).toHaveValue('90');
  await expect(fact('Size')).toHaveText('0.02 × 0.04 × 0.01 m');

  await workbench.drop('cut.stl', boxesStl([BOX]).slice(0, 300), 'Add as a body');
  await expect(page.getByRole('alert')).toContainText(/cut\.stl: \w+/);
  await expect(node('Geometry')).toContainText('1 body');
  await workbench.expectAccessible();

  await node('Flow').click();
  await expect(fact('Reference area')).toHaveText('0.0004 m²');
  const mach = field('Mach number');
  for (const [typed, complaint] of [
    ['-1', /must be at least 0.001/],
    ['fast', /expected a number/],
  ] as const) {
    await mach.fill(typed);
    await expect(mach).toHaveAccessibleDescription(complaint);
    await expect(node('Flow')).toHaveAccessibleName(/has an error/);
    await expect(workbench.button('Run')).toBeDisabled();
    await mach.fill('0.3');
    await expect(mach).toHaveAttribute('aria-invalid', 'false');
    await expect(workbench.button('Run')).toBeEnabled();
  }
  expect(meshed).toEqual([]);

  await workbench.drop('wing.dat', airfoilTable());
  await expect(fact('Format')).toHaveText('Selig airfoil');
  await workbench.button('Next: Flow').click();
  await field('Reynolds number').fill('50');
  await workbench.button('Next: Domain').click();
  await workbench.button('Next: Mesh').click();
  await field('Wall cell size').fill('1e-7');
  await expect(form.getByRole('alert')).toContainText('more than 400000 cells');
  await page.emulateMedia({ colorScheme: 'dark' });
  await workbench.expectAccessible();
  await field('Wall cell size').clear();
  await choice('Resolution').focus();
  await choice('Resolution').selectOption('coarse');
  await expect(viewport.getByLabel('Cut', { exact: true })).toHaveText(/^[1-9]/);
  await workbench.button('Next: Method').click();
  await expect(field('Tolerance')).toHaveAttribute('placeholder', '1e-8');
  await choice('Degree').selectOption('1');
  await workbench.button('Next: Outputs').click();
  await workbench.button('Run this case').click();
  const results = workbench.region('Results');
  await expect(results).toContainText('Converged', { timeout: 180_000 });
  expect(await workbench.figure(results, 'Reference length')).toBeCloseTo(1, 2);
});
