import { expect, type Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { isBlue, isRed, shoot } from './pixels.ts';
import { viewportOf } from './viewport.ts';
import { test } from './workbench.ts';

const cylinder = (solve: string): string => `name: Wake <b>x</b>
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.3, reynolds: 60 }
domain: { min: [-2, -2], max: [4, 2] }
mesh: { cells: [24, 16] }
method: { order: 1 }
solve: ${solve}
`;

test('an unsteady run with playback', async ({ workbench }) => {
  const { page } = workbench;
  const { viewport, canvas, picture, expectChange } = viewportOf(workbench);
  const field = viewport.getByRole('combobox', { name: 'Field' });
  const legend = viewport.getByRole('figure', { name: 'Vorticity legend' });
  const time = viewport.getByRole('slider', { name: 'Time' });

  await test.step('watch the field as it is solved', async () => {
    await workbench.addCase(
      cylinder('{ mode: unsteady, endTime: 10000 }\noutputs: { snapshots: 2000 }'),
    );
    await workbench.button('Run').click();
    const live = viewport.getByText(/^Live, step/);
    const first = await live.innerText();
    await expect(legend).toBeVisible();
    await expect(live).not.toHaveText(first);
    await workbench.button('Stop').click();
    await expect(time).toBeVisible();
    // Clockwise, so negative, above the body.
    await expect(async () => {
      const shot = await shoot(canvas);
      expect(shot.share(isBlue, 0, 0.5)).toBeGreaterThan(0.005 + shot.share(isRed, 0, 0.5));
      expect(shot.share(isRed, 0.5, 1)).toBeGreaterThan(0.005 + shot.share(isBlue, 0.5, 1));
    }).toPass({ timeout: 60_000 });
  });

  await test.step('play, in steady colours', async () => {
    const ticks = await legend.innerText();
    await expectChange(() => time.fill('0'));
    await expect(viewport).toContainText('t = 0');
    await expectChange(async () => {
      await page.keyboard.press('Space');
      await expect(time).not.toHaveValue('0');
      await page.keyboard.press('Space');
      await expect(workbench.button('Play')).toBeVisible();
      if ((await time.inputValue()) === '0') await workbench.button('Next frame').click();
    });
    expect(await legend.innerText()).toBe(ticks);
  });

  await test.step('probe, and plot along a line', async () => {
    const probe = workbench.region('Probe');
    const type = async (name: string, text: string) => {
      await workbench.textbox(name).fill(text);
      await page.keyboard.press('Enter');
    };
    await time.press('End');
    await workbench.button('Probe').click();
    await type('Point', '0, 0');
    await expect(probe).toContainText('lies in a body');
    await type('Point', '1');
    await expect(probe).toContainText('Give 2 numbers');
    await canvas.click({ position: { x: 70, y: 140 } });
    await expect.poll(() => workbench.figure(probe, 'Speed')).toBeGreaterThan(0.8);
    await type('Point', '0.9, 0.1');
    await expect.poll(() => workbench.figure(probe, 'Speed')).toBeLessThan(0.5);
    const speed = await workbench.figure(probe, 'Speed');
    await workbench.expectAccessible();

    await field.selectOption('Speed');
    await workbench.button('Line plot').click();
    await canvas.dragTo(canvas, { targetPosition: { x: 600, y: 40 } });
    await expect(workbench.region('Speed along the line')).toBeVisible();
    await type('From', '-1, 0.1');
    await type('To', '0.9, 0.1');
    await expect(viewport).toHaveAttribute('aria-busy', 'false');
    const table = await workbench.download(() =>
      workbench.button('Save Speed along x as CSV').click(),
    );
    const [x, value] = table.bytes.toString().trim().split('\n').at(-1)?.split(',') ?? [];
    expect(Number(x)).toBeCloseTo(0.9, 9);
    expect(Number(value)).toBeCloseTo(speed, 3);
    await workbench.button('Line plot').click();
  });

  await test.step('draw lines, lock the range and keep the view', async () => {
    for (const layer of ['Contours', 'Streamlines', 'Vectors'])
      await expectChange(() => workbench.button(layer).click());
    await workbench.button('Colours').click();
    await workbench.textbox('Maximum').fill('3');
    await page.keyboard.press('Enter');
    await expect(viewport.getByRole('figure', { name: 'Speed legend' })).toContainText('2.5');
    await page.keyboard.press('Escape');
    await workbench.button('Zoom in').click();
    const kept = await picture();

    await workbench.button('Saved views').click();
    await workbench.textbox('Name of the view').fill("<b>x</b> a'; --");
    await page.keyboard.press('Enter');
    await expect(workbench.button("<b>x</b> a'; --")).toBeVisible();
    await page.emulateMedia({ colorScheme: 'dark' });
    await workbench.expectAccessible();
    await page.emulateMedia({ colorScheme: 'light' });
    await field.selectOption('Density');
    await page.reload();
    await workbench.button('Saved views').click();
    await workbench.button("<b>x</b> a'; --").click();
    await expect.poll(async () => kept.equals(await picture())).toBe(true);
  });

  await test.step('save the picture', async () => {
    const { name, bytes } = await workbench.download(() =>
      workbench.button('Save picture').click(),
    );
    const { width, height, data } = PNG.sync.read(bytes);
    const shown = await canvas.boundingBox();
    expect(name).toBe('Wake -b-x-b-, run 1, Speed.png');
    expect(width).toBe(Math.round(2 * (shown?.width ?? 0)));
    const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
    const foot = width * Math.ceil(2 * (shown?.height ?? 0));
    for (const part of [pixels.subarray(0, foot), pixels.subarray(foot)])
      expect(new Set(part).size).toBeGreaterThan(200);
  });
});

/** What the page holds once its garbage is collected. */
async function heldBy(page: Page) {
  const session = await page.context().newCDPSession(page);
  for (let pass = 0; pass < 2; pass++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  const count = async (kind: string): Promise<number> => {
    const { result } = await session.send('Runtime.evaluate', { expression: `${kind}.prototype` });
    const { objects } = await session.send('Runtime.queryObjects', {
      prototypeObjectId: result.objectId ?? '',
    });
    return Number(/\d+/.exec(objects.description ?? '')?.[0]);
  };
  const contexts = await count('WebGL2RenderingContext');
  const glObjects = (await count('WebGLBuffer')) + (await count('WebGLTexture'));
  await session.detach();
  const counts = { contexts, glObjects };
  return { heap: usedSize, arrays: backingStorageSize, nodes, jsEventListeners, counts };
}

test('opening and closing a result 50 times does not grow memory', async ({ workbench }) => {
  const { page } = workbench;
  await page.setViewportSize({ width: 1100, height: 600 });
  await workbench.addCase(cylinder('{ mode: unsteady, endTime: 0.2 }'));
  await workbench.button('Run').click();
  await expect(page.getByRole('slider', { name: 'Time' })).toBeVisible();
  await workbench.button('Contours').click();

  // Within the page, since each of Playwright's own looks at it would leave garbage there.
  const openAndClose = (times: number) =>
    page.evaluate(async (times) => {
      const frame = () => new Promise(requestAnimationFrame);
      const goTo = (name: string) =>
        [...document.querySelectorAll<HTMLElement>('nav button')]
          .find(({ textContent }) => textContent.includes(name))
          ?.click();
      const drawn = '[aria-busy=false] [role=application] canvas:not([width="1"])';
      for (let count = 0; count < times; count++) {
        goTo('Results');
        while (!document.querySelector(drawn)) await frame();
        goTo('Compare');
        while (document.querySelector('[role=application]')) await frame();
      }
    }, times);

  await openAndClose(5);
  const before = await heldBy(page);
  await openAndClose(50);
  const after = await heldBy(page);

  expect(after.counts).toEqual(before.counts);
  // A notice may come or go meanwhile. A leak would leave one or more for each opening.
  expect(after.jsEventListeners - before.jsEventListeners).toBeLessThan(25);
  expect(after.nodes - before.nodes).toBeLessThan(50);
  // Less than one opening's pictures; and the heap, less than the code that is compiled meanwhile.
  expect(after.arrays - before.arrays).toBeLessThan(50_000);
  expect(after.heap - before.heap).toBeLessThan(2_000_000);
});
