import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isBlue, isRed, isViolet, isYellow, shoot } from './pixels.ts';
import { test } from './workbench.ts';

test('from an example to drag and vorticity, and back after quitting', async ({ workbench }) => {
  const { page } = workbench;
  const viewport = workbench.region('Viewport');
  const results = workbench.region('Results');
  const caseFile = workbench.textbox('Case file text');
  const canvas = viewport.locator('canvas');

  const expectCurves = async (by = 'step'): Promise<void> => {
    for (const title of [`Drag by ${by}`, `Residual by ${by}`]) {
      const chart = workbench.region(title).locator('canvas');
      await expect.poll(async () => (await shoot(chart)).share(isBlue)).toBeGreaterThan(0.002);
    }
  };

  const expectVorticity = async (): Promise<void> => {
    await expect(viewport.getByRole('figure', { name: 'Vorticity legend' })).toBeVisible();
    // The stream runs to the right: clockwise, so negative, above the body, and positive below.
    await expect(async () => {
      const shot = await shoot(canvas);
      expect(shot.share(isBlue, 0, 0.5)).toBeGreaterThan(0.02 + 5 * shot.share(isRed, 0, 0.5));
      expect(shot.share(isRed, 0.5, 1)).toBeGreaterThan(0.02 + 5 * shot.share(isBlue, 0.5, 1));
    }).toPass({ timeout: 60_000 });
  };

  await test.step('open an example and change it', async () => {
    await page.getByRole('button', { name: /^Cylinder, Re 40/ }).click();
    await caseFile.press('ControlOrMeta+End');
    await page.keyboard.insertText('mesh: { resolution: coarse } # quick');
    await workbench.textbox('Name').fill('Cylinder, steady wake');
    await workbench.textbox('Mach number').fill('0.2');
    await workbench.textbox('Reynolds number').fill('20');
    await expect(caseFile).toContainText('mach: 0.2, reynolds: 20');
    await expect(caseFile).toContainText('# quick');
    await expect(workbench.region('Case file')).toContainText('Saved');
  });

  await test.step('see the mesh', async () => {
    await expect(viewport).toHaveAttribute('aria-busy', 'false');
    expect(await workbench.figure(viewport, 'Cut')).toBeGreaterThan(4);
    await expect(viewport.getByLabel('Memory')).toContainText('MB');
    await expect.poll(async () => (await shoot(canvas)).share(isBlue)).toBeGreaterThan(0);
  });

  await test.step('run, watch and stop', async () => {
    // A steady run is over before it can be stopped.
    await page.getByRole('combobox', { name: 'Flow' }).selectOption('unsteady');
    await workbench.button('Run').click();
    const steps = await workbench.figure(results, 'Steps');
    await expect
      .poll(() => workbench.figure(results, 'Steps'), { intervals: [50] })
      .toBeGreaterThan(steps);
    await expect(page.getByRole('progressbar')).toBeVisible();
    await expect(workbench.region('Drag by time').locator('canvas')).toBeVisible();
    await workbench.button('Stop').click();
    await expect(results).toContainText('Run 1 · Stopped');
    await expectCurves('time');
  });

  const drag = await test.step('run to convergence', async () => {
    await page.getByRole('combobox', { name: 'Flow' }).selectOption('steady');
    await workbench.button('Run').click();
    await expect(results).toContainText(/Run 2 · (?!Running|Queued)/, { timeout: 360_000 });
    await expect(results).toContainText('Converged');
    const shown = await workbench.figure(results, 'Drag coefficient');
    expect(shown).toBeGreaterThanOrEqual(1.98);
    expect(shown).toBeLessThanOrEqual(2.06);
    const summary = readFileSync(join(workbench.folder, 'runs/2/summary.json'), 'utf8');
    expect(shown).toBeCloseTo(JSON.parse(summary).forces.cd, 3);
    return shown;
  });

  await test.step('view pressure and vorticity', async () => {
    await expect(viewport).toContainText('Run 2');
    await expect(viewport).toHaveAttribute('aria-busy', 'false');
    await expect(viewport.getByRole('figure', { name: 'Pressure legend' })).toBeVisible();
    const pressure = await shoot(canvas);
    expect(pressure.distinctColours).toBeGreaterThan(100);
    expect(pressure.share(isYellow)).toBeGreaterThan(0.0005);
    expect(pressure.share(isViolet)).toBeGreaterThan(0.0005);
    await viewport.getByRole('combobox', { name: 'Field' }).selectOption('Vorticity');
    await expectVorticity();
  });

  await test.step('pan and zoom', async () => {
    const home = await canvas.screenshot();
    const isHome = async (): Promise<boolean> => home.equals(await canvas.screenshot());
    const surface = viewport.getByRole('application');
    const moves = [
      () => page.mouse.wheel(0, -300),
      () => surface.dragTo(surface, { targetPosition: { x: 200, y: 100 } }),
    ];
    for (const move of moves) {
      await surface.hover();
      await move();
      await expect.poll(isHome).toBe(false);
      await surface.dblclick();
      await expect.poll(isHome).toBe(true);
    }
  });

  await test.step('quit, reopen and find it all there', async () => {
    await workbench.quit();
    await workbench.open();
    await expect(workbench.textbox('Mach number')).toHaveValue('0.2');
    await expect(workbench.textbox('Reynolds number')).toHaveValue('20');
    await expect(workbench.region('Runs').getByRole('listitem')).toHaveText([
      /Ma 0.2 · Re 20\s*Converged/,
      /Ma 0.2 · Re 20 · unsteady\s*Stopped/,
    ]);
    expect(await workbench.figure(results, 'Drag coefficient')).toBe(drag);
    await expectCurves();
    await expectVorticity();
    await page.screenshot({ path: test.info().outputPath('workbench.png') });
  });
});
