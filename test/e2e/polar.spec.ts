import { expect } from '@playwright/test';
import { join } from 'node:path';
import { readSummary } from '../../solver/io/run-folder.ts';
import { airfoilTable } from '../support/dropped-files.ts';
import { test } from './workbench.ts';

const numberIn = (text: string) => Number(text.replace('\u2212', '-'));

test('an airfoil file becomes a polar, two of whose runs are compared', async ({ workbench }) => {
  const { page } = workbench;
  const study = page.getByRole('region', { name: 'Study', exact: true });
  const summaryOf = (runId: number) => readSummary(join(workbench.folder, 'runs', String(runId)));

  await workbench.drop('wing.dat', airfoilTable());
  await expect(workbench.region('Cases')).toContainText('wing');
  await workbench.goTo('Studies');
  const values = page.getByRole('textbox', { name: 'Values', exact: true });
  await values.fill('0:400:200');
  await expect(page.getByRole('alert')).toHaveText(
    'At α 400°: flow.alpha must be at most 360, not 400',
  );
  await expect(workbench.button('Start study')).toBeDisabled();
  await values.fill('0:6:3');
  await expect(
    page.getByRole('list', { name: 'Values to be run' }).getByRole('listitem'),
  ).toHaveText(['0', '3', '6']);
  // A single value of a second parameter keeps the runs short.
  await workbench.button('Vary another too').click();
  await page.getByRole('combobox', { name: 'Parameter 2' }).selectOption('');
  await workbench.textbox('Key 2').fill('method.order');
  await workbench.textbox('Values 2').fill('1');
  await workbench.button('Vary another too').click();
  await page.getByRole('combobox', { name: 'Parameter 3' }).selectOption('mesh.resolution');
  await workbench.textbox('Values 3').fill('coarse');
  await expect(page.getByRole('list', { name: 'Values to be run 3' })).toHaveText('coarse');
  await workbench.expectAccessible();
  await workbench.button('Start study').click();
  await expect(study.getByRole('status')).toHaveText('Complete', { timeout: 300_000 });

  const [level, middle, steep] = [1, 2, 3].map((runId) => summaryOf(runId).forces);
  expect(Math.abs(level.cl)).toBeLessThan(0.01);
  expect(middle.cl).toBeGreaterThan(0.1);
  expect(steep.cl / middle.cl).toBeGreaterThan(1.6);
  // Viscosity keeps the lift below that of thin-airfoil theory.
  expect(steep.cl).toBeLessThan(2 * Math.PI * ((6 * Math.PI) / 180));
  expect(steep.cd).toBeGreaterThan(level.cd);

  const rows = workbench.region('Points').getByRole('row');
  const column = (await rows.first().getByRole('columnheader').allInnerTexts()).indexOf('Cl');
  expect(numberIn(await rows.last().getByRole('cell').nth(column).innerText())).toBeCloseTo(
    steep.cl,
    3,
  );
  const linesOf = async (button: string) =>
    (await workbench.download(() => workbench.button(button).click())).bytes
      .toString()
      .trim()
      .split('\n');
  expect((await linesOf('Save Polar as CSV')).slice(2)).toEqual(
    [middle, steep].map(({ cd, cl }) => `${cd},${cl}`),
  );
  const table = await linesOf('Save the table as CSV');
  expect(table[0]).toMatch(/^flow\.alpha,method\.order,mesh\.resolution,status,cd,cl,cm,/);
  expect(table[3]).toContain(`6,1,coarse,converged,${steep.cd},${steep.cl},${steep.cm},`);

  await workbench.button('Delete study').click();
  await expect(workbench.region('Studies')).toContainText('no study yet');
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  await expect(rows).toHaveCount(4);
  await page.emulateMedia({ colorScheme: 'dark' });
  await workbench.expectAccessible();

  await workbench.button('Open run 3').click();
  const viewport = workbench.region('Viewport');
  await viewport.getByRole('radio', { name: 'Surface' }).check();
  const plot = viewport.getByRole('figure', { name: 'Pressure coefficient plot' });
  // At incidence the upper side has the lower pressure, which is drawn higher.
  const heightOf = (side: string) =>
    plot.locator(`g.${side} polyline:not(.wall)`).evaluate(({ points }: SVGPolylineElement) => {
      const middle = (points[0].x + points[points.length - 1].x) / 2;
      return [...points].find(({ x }) => x > (points[0].x + middle) / 2).y;
    });
  expect(await heightOf('upper')).toBeLessThan(await heightOf('lower'));
  expect((await linesOf('Download CSV')).slice(0, 2).join('\n')).toMatch(
    /^curve,body,side,x,y,cp,cf,heatFlux\n0,0,upper,/,
  );

  await workbench.goTo('Compare');
  const compared = page.getByRole('list', { name: 'Compared runs' }).getByRole('listitem');
  await expect(compared).toHaveText([/Run 2/, /Run 3/]);
  await expect(workbench.region('Inputs that differ').getByRole('row').last()).toHaveText(
    /flow\.alpha\s*3\s*6/,
  );
  const gain = 100 * (steep.cl / middle.cl - 1);
  const lift = workbench.region('Results compared').getByRole('row', { name: /^Cl / });
  expect(numberIn(/\+([\d.]+) %/.exec(await lift.innerText())[1])).toBeCloseTo(gain, 0);
  await expect(workbench.region('Picture of run 3').locator('canvas')).toBeVisible();
  const curves = (await linesOf('Save Pressure coefficient as CSV')).map(
    (line) => line.split(',')[0],
  );
  expect(new Set(curves)).toEqual(new Set(['curve', 'Run 2', 'Run 3']));
  await workbench.expectAccessible();
});
