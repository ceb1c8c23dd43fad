import { expect } from '@playwright/test';
import { isBlue, isRed, shoot } from './pixels.ts';
import { viewportOf } from './viewport.ts';
import { test } from './workbench.ts';

const QUARTER_SPHERE = `bodies:
  - sphere: { radius: 0.5 }
flow: { mach: 0.2, reynolds: 10 }
domain: { min: [-2, 0, 0], max: [3, 2, 2], boundaries: { ymin: symmetry, zmin: symmetry } }
mesh: { cells: [10, 4, 4] }
method: { order: 1 }
`;

test('a 3D run shows its wall, a slice that moves and an iso-surface', async ({ workbench }) => {
  const { page } = workbench;
  const { viewport, canvas, expectChange } = viewportOf(workbench);
  const slice = viewport.getByRole('checkbox', { name: 'Slice' });

  await workbench.addCase(QUARTER_SPHERE);
  await workbench.button('Run').click();
  await expect(workbench.region('Results')).toContainText('Converged', { timeout: 180_000 });
  for (const name of ['Speed legend', 'Cp on the wall legend'])
    await expect(viewport.getByRole('figure', { name })).toBeVisible();

  await expectChange(() => slice.click());
  // The wall alone is left: red where the stream meets it, and blue above and below its middle.
  const wall = await shoot(canvas);
  expect(wall.share(isRed)).toBeGreaterThan(0.001);
  expect(wall.share(isBlue, 0, 0.5)).toBeGreaterThan(0.001);
  expect(wall.share(isBlue, 0.5, 1)).toBeGreaterThan(0.001);

  await workbench.button('3D options').click();
  await expectChange(() => page.getByLabel('Field of the iso-surface').selectOption('Speed'));
  await workbench.expectAccessible();
  await viewport.getByRole('checkbox', { name: 'Iso-surface' }).click();

  await slice.click();
  await expectChange(() => viewport.getByRole('slider', { name: 'Slice position' }).fill('0.8'));
  await expect(viewport).toContainText('y = 0.80');
  await expectChange(() => viewport.getByRole('radio', { name: 'x', exact: true }).click());
  await expectChange(() => viewport.getByRole('application').press('ArrowLeft'));

  // From the front, the middle of the picture is the nose, where the flow stagnates.
  await workbench.button('Cameras').click();
  await workbench.button('Front').click();
  await workbench.button('Probe').click();
  await viewport.getByRole('application').press('Enter');
  await expect(workbench.textbox('Point')).toHaveValue(/^-0\.5\d*, 0, 0$/);
  await expect
    .poll(() => workbench.figure(workbench.region('Probe'), 'Pressure coefficient'))
    .toBeGreaterThan(0.8);
});
