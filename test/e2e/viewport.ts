import { expect } from '@playwright/test';
import type { Workbench } from './workbench.ts';

/** The viewport's parts, and its picture once nothing is under way. */
export function viewportOf(workbench: Workbench) {
  const viewport = workbench.region('Viewport');
  const canvas = viewport.getByRole('application').locator('canvas');
  const picture = async () => {
    await expect(viewport).toHaveAttribute('aria-busy', 'false');
    return workbench.page.screenshot({
      clip: (await canvas.boundingBox()) ?? undefined,
      style: '.floating, [popover], ::after { visibility: hidden }',
    });
  };
  const expectChange = async (act: () => Promise<unknown>) => {
    const before = await picture();
    await act();
    await expect.poll(async () => before.equals(await picture())).toBe(false);
  };
  return { viewport, canvas, picture, expectChange };
}
