import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sphere, textStlOf } from '../support/surfaces.ts';
import { isBlue, isRed, isViolet, isYellow, shoot } from './pixels.ts';
import { viewportOf } from './viewport.ts';
import { test } from './workbench.ts';

test('from an example to drag and vorticity, and back after quitting', async ({ workbench }) => {
  const { page } = workbench;
  const { viewport, canvas, picture, expectChange } = viewportOf(workbench);
  const results = workbench.region('Results');
  const caseFile = workbench.textbox('Case file text');

  const expectCurves = async (): Promise<void> => {
    for (const title of ['Forces', 'Residual']) {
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
    await page.getByRole('button', { name: /^Case file/ }).click();
    await caseFile.press('ControlOrMeta+End');
    await page.keyboard.insertText('mesh: { resolution: coarse } # quick');
    await workbench.choose('Flow');
    await workbench.textbox('Mach number').fill('0.2');
    await workbench.textbox('Reynolds number').fill('20');
    await expect(caseFile).toContainText('mach: 0.2, reynolds: 20');
    await expect(caseFile).toContainText('# quick');
    await expect(page.getByRole('note', { name: 'Saving' })).toHaveText('Saved');
  });

  await test.step('see the mesh', async () => {
    await workbench.choose('Mesh');
    expect(await workbench.figure(page.getByRole('main'), 'Cut')).toBeGreaterThan(4);
    await expect(page.getByLabel('Memory', { exact: true })).toContainText('MB');
    await expect.poll(async () => (await shoot(canvas)).share(isBlue)).toBeGreaterThan(0);
  });

  const drag = await test.step('run to convergence', async () => {
    await workbench.button('Run').click();
    await expect(results).toContainText('Converged');
    const shown = await workbench.figure(results, 'Drag coefficient');
    expect(shown).toBeGreaterThanOrEqual(1.98);
    expect(shown).toBeLessThanOrEqual(2.06);
    const summary = readFileSync(join(workbench.folder, 'runs/1/summary.json'), 'utf8');
    const { forces, error } = JSON.parse(summary);
    expect(shown).toBeCloseTo(forces.cd, 3);
    const margin = await results.getByLabel('Error of the drag').innerText();
    expect(Number(margin.replace('± ', '').replace('−', '-')) / error.cd).toBeCloseTo(1, 1);
    await expect(results).toContainText('does not cover the physical model');
    return shown;
  });

  await test.step('view the error, pressure and vorticity', async () => {
    await viewport.getByRole('combobox', { name: 'Field' }).selectOption('dragError');
    await expect(viewport.getByRole('figure', { name: /^Part in the error of Cd/ })).toBeVisible();
    await viewport.getByRole('combobox', { name: 'Field' }).selectOption('Pressure');
    await expect(viewport.getByRole('figure', { name: 'Pressure legend' })).toBeVisible();
    await picture();
    const pressure = await shoot(canvas);
    expect(pressure.distinctColours).toBeGreaterThan(100);
    expect(pressure.share(isYellow)).toBeGreaterThan(0.0005);
    expect(pressure.share(isViolet)).toBeGreaterThan(0.0005);
    await viewport.getByRole('combobox', { name: 'Field' }).selectOption('Vorticity');
    await expectVorticity();
  });

  await test.step('pan and zoom', async () => {
    const home = await picture();
    const isHome = async (): Promise<boolean> => home.equals(await picture());
    const surface = viewport.getByRole('application');
    const moves = [
      () => page.mouse.wheel(0, -300),
      () => surface.dragTo(surface, { targetPosition: { x: 200, y: 100 } }),
    ];
    for (const move of moves) {
      await surface.hover();
      await expectChange(move);
      await surface.dblclick();
      await expect.poll(isHome).toBe(true);
    }
  });

  await test.step('quit, reopen and find it all there', async () => {
    await workbench.quit();
    await workbench.open();
    await expect(workbench.region('Runs').getByRole('listitem')).toHaveText([/Ma 0.2 · Re 20/]);
    expect(await workbench.figure(results, 'Drag coefficient')).toBe(drag);
    await expectCurves();
    await expectVorticity();
    await workbench.goTo('Set-up');
    await expect(caseFile).toContainText('mach: 0.2, reynolds: 20');
  });
});

test('from an STL file on the start page to its drag, a slice and a report', async ({
  workbench,
}) => {
  const { page } = workbench;
  const { viewport, expectChange } = viewportOf(workbench);
  const results = workbench.region('Results');

  await test.step('drop the file, and give its unit', async () => {
    await workbench.quit();
    await workbench.open([]);
    await expect(workbench.button('Open file')).toBeVisible();
    await workbench.drop('ball.stl', textStlOf(sphere(300, 20)));
    await page.getByRole('combobox', { name: 'Units' }).selectOption('mm');
    await expect(page.getByLabel('Size', { exact: true })).toContainText(/^0\.0(4|39)/);
  });

  await test.step('type the conditions and run, by keyboard', async () => {
    await workbench.choose('Method');
    await page.getByRole('combobox', { name: 'Degree' }).selectOption('1');
    await workbench.choose('Flow');
    await workbench.textbox('Reynolds number').fill('20');
    await page.keyboard.press('ControlOrMeta+Enter');
    await expect(results).toContainText('Run 1');
    await expect(page.getByRole('progressbar').first()).toBeVisible();
  });

  await test.step('go on working while it meshes and solves', async () => {
    await page.keyboard.press('Alt+1');
    await workbench.textbox('Incidence').fill('3');
    await expect(page.getByRole('note', { name: 'Saving' })).toHaveText('Saved');
    await page.keyboard.press('Alt+2');
  });

  const drag = await test.step('read the drag', async () => {
    await expect(results).toContainText('Converged', { timeout: 360_000 });
    const shown = await workbench.figure(results, 'Drag coefficient');
    // The standard drag curve gives 2.72. This is degree 1, on the coarse mesh.
    expect(Math.abs(shown / 2.72 - 1)).toBeLessThan(0.1);
    expect(await workbench.figure(results, 'Lift coefficient')).toBeCloseTo(0, 1);
    return shown;
  });

  await test.step('move the slice', async () => {
    await expect(viewport.getByRole('figure', { name: 'Speed legend' })).toBeVisible();
    await expectChange(() => viewport.getByRole('radio', { name: 'x', exact: true }).click());
    await workbench.expectAccessible();
  });

  await test.step('save the report', async () => {
    const { name, bytes } = await workbench.download(() => workbench.button('Report').click());
    expect(name).toMatch(/^ball.*\.html$/);
    await page.goto('about:blank');
    await page.setContent(String(bytes));
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('ball');
    await expect(page.locator('body')).toContainText(String(drag).slice(0, 4));
    const widths = await page
      .locator('img')
      .evaluateAll((all) => all.map((image) => image.naturalWidth));
    expect(widths.length).toBeGreaterThan(1);
    expect(Math.min(...widths)).toBeGreaterThan(600);
    await workbench.expectAccessible();
  });
});
