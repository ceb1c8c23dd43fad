import { expect } from '@playwright/test';
import { isViolet, isYellow, shoot } from './pixels.ts';
import { test } from './workbench.ts';

const QUARTER_SPHERE = `bodies:
  - sphere: { radius: 0.5 }
flow: { mach: 0.2, reynolds: 10 }
domain: { min: [-2, 0, 0], max: [3, 2, 2], boundaries: { ymin: symmetry, zmin: symmetry } }
mesh: { cells: [10, 4, 4] }
method: { order: 1 }
`;

test('a 3D run shows its wall, and a slice that moves', async ({ workbench }) => {
  const { page } = workbench;
  const viewport = workbench.region('Viewport');
  const canvas = viewport.locator('canvas');
  const settled = (): Promise<void> => expect(viewport).toHaveAttribute('aria-busy', 'false');
  const expectChange = async (act: () => Promise<unknown>): Promise<void> => {
    await settled();
    const before = await canvas.screenshot({ style: '.floating { visibility: hidden }' });
    await act();
    await expect(async () => {
      const after = await canvas.screenshot({ style: '.floating { visibility: hidden }' });
      expect(after.equals(before)).toBe(false);
    }).toPass({ timeout: 60_000 });
  };

  await page.getByRole('button', { name: /^Cylinder, Re 20/ }).click();
  await workbench.textbox('Case file text').fill(QUARTER_SPHERE);
  await expect(workbench.textbox('Radius')).toHaveValue('0.5');
  await workbench.button('Run').click();
  await expect(workbench.region('Results')).toContainText('Converged', { timeout: 180_000 });
  await expect(viewport.getByRole('figure', { name: 'Pressure legend' })).toBeVisible();

  await expectChange(() => viewport.getByRole('checkbox', { name: 'Slice' }).click());
  await settled();
  // The wall alone is left: yellow where the stream meets it, and violet above and below its middle.
  const wall = await shoot(canvas);
  expect(wall.share(isYellow)).toBeGreaterThan(0);
  expect(wall.share(isViolet, 0, 0.5)).toBeGreaterThan(0.001);
  expect(wall.share(isViolet, 0.5, 1)).toBeGreaterThan(0.001);

  await viewport.getByRole('checkbox', { name: 'Slice' }).click();
  await viewport.getByRole('combobox', { name: 'Field' }).selectOption('Speed');
  await expect(viewport.getByRole('figure', { name: 'Cp on the wall legend' })).toBeVisible();
  await expectChange(() => viewport.getByRole('slider', { name: 'Slice position' }).fill('0.8'));
  await expect(viewport).toContainText('y = 0.80');
  await expectChange(() => viewport.getByRole('radiogroup').getByText('x').click());
  await expectChange(() => viewport.getByRole('application').press('ArrowLeft'));
});
