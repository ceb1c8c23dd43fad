import { expect } from '@playwright/test';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from './workbench.ts';

const SQUARE = 'x,y\n0,0\n1,0\n1,1\n0,1\n';
const NAME = "<b>x</b> a'; -- =1+1 ../é";

test('projects are made, described, found, copied, archived, deleted and brought back', async ({
  workbench,
  page,
}) => {
  const home = join(dirname(workbench.folder), 'home');
  const projects = workbench.region('Projects');
  const rows = projects.getByRole('link');
  const choose = async (menu: string, item: string) => {
    await workbench.button(menu).click();
    await workbench.button(item).click();
  };

  await page.getByRole('link', { name: 'Start page' }).click();
  await expect(rows).toHaveText([/^Cylinder study/]);
  await expect(page.getByRole('button', { name: /^NACA 4412 at Re 500/ })).toBeVisible();
  await workbench.expectAccessible();

  await workbench.drop('letter.stl', 'Dear all');
  await expect(page.getByRole('alert')).toContainText('letter.stl');
  await workbench.drop('notes.cutwater', 'Dear all');
  await expect(page.getByRole('alert')).toContainText('notes.cutwater: It is no project archive');
  await expect.poll(() => readdirSync(home)).toEqual(['recent.db']);

  await workbench.drop('Blunt body.csv', SQUARE);
  await expect(page).toHaveTitle('Blunt body – Cutwater');
  await choose('Project menu', 'Rename…');
  await page.keyboard.insertText(NAME);
  await page.getByRole('dialog').getByLabel('Notes').fill('For the <i>tunnel</i>');
  await workbench.button('Save').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(NAME);
  const archive = await workbench.download(() => choose('Project menu', 'Export archive'));
  expect(archive.name).toBe('b-x-b-a-1-1-é.cutwater');

  await choose('Project menu', 'Delete');
  await expect(page.getByRole('status')).toContainText([`Deleted the project “${NAME}”`]);
  await expect(rows).toHaveCount(1);
  await workbench.button('Undo').click();
  await choose(`Menu of ${NAME}`, 'Duplicate');
  await expect(rows).toContainText([`${NAME} copy`, NAME, 'Cylinder study']);

  await page.keyboard.press('/');
  await page.keyboard.insertText('TUNNEL copy');
  await expect(rows).toContainText(['For the <i>tunnel</i>']);
  await expect(rows).toHaveCount(1);
  await page.getByRole('searchbox').fill('blunt');
  await expect(rows).toHaveCount(2);

  await choose(`Menu of ${NAME}`, 'Delete');
  await projects.getByText('Recently deleted').click();
  await workbench.button(`Erase ${NAME} now`).click();
  await workbench.button('Erase').click();
  await expect.poll(() => existsSync(join(home, 'Blunt-body'))).toBe(false);

  const chooser = page.waitForEvent('filechooser');
  await workbench.button('Import archive…').click();
  await (await chooser).setFiles({ name: archive.name, mimeType: '', buffer: archive.bytes });
  await expect(page).toHaveTitle(`${NAME} – Cutwater`);
  await expect(workbench.region('Cases')).toContainText('Blunt body');

  await page.emulateMedia({ colorScheme: 'dark' });
  await choose('Project menu', 'New project…');
  await page.keyboard.insertText('Empty');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('Empty – Cutwater');
  await choose('Project menu', 'Open project…');
  await expect(page.getByRole('button', { name: 'Empty Project' })).toBeVisible();
  await workbench.expectAccessible();
  await workbench.textbox('Project folder').fill(workbench.folder);
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('Cylinder study – Cutwater');
});

test('cases are added, described, found, copied, deleted and brought back', async ({
  workbench,
  page,
}) => {
  const rows = workbench.region('Cases').locator('[aria-current]');
  await workbench.drop('pipe.yaml', 'bodies:\n  - circle: { radius: 1 }\nflow: { mach: 0.2 }\n');
  await expect(rows).toHaveText(['pipe']);
  await workbench.button('New case').click();
  await workbench.button('Open example…').click();
  await page.keyboard.insertText('arrow');
  await page.getByRole('button', { name: /^Arrowhead/ }).click();
  await expect(rows).toHaveText(['pipe', 'Arrowhead, from a polygon']);

  await page.keyboard.press('F2');
  await page.keyboard.insertText(NAME);
  await page.keyboard.press('Tab');
  await page.keyboard.insertText('Sharp corners');
  await page.keyboard.press('Control+Enter');
  await workbench.button(`Menu of ${NAME}`).click();
  await workbench.button('Duplicate').click();
  await expect(rows).toHaveText(['pipe', NAME, `${NAME} copy`]);

  await workbench.button('Search cases').click();
  await page.keyboard.insertText('corner');
  await expect(rows).toHaveText([NAME, `${NAME} copy`]);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Delete');
  await expect(rows).toHaveText([`${NAME} copy`]);
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  await expect(rows).toHaveCount(3);
  await page.reload();
  await expect(rows).toHaveText(['pipe', NAME, `${NAME} copy`]);
});
