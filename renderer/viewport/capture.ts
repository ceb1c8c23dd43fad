import { shallowRef, watch } from 'vue';
import type { AxisPlane } from '../../solver/index.ts';

/** While a result is on the screen: makes a PNG of it as shown, with its legends. */
export const captureResult = shallowRef<(() => Promise<Blob>) | undefined>();

/** Its slice, if it shows one, and its time, if that is not the last. */
export const shownResult = shallowRef<{ plane?: AxisPlane; time?: number }>();

/** Of a saved picture's pixels to CSS pixels: twice the screen's, within what a GPU will draw. */
export const pictureRatio = (): number => Math.min(2 * devicePixelRatio, 4);

/** Resolves once nothing is under way, so that a picture is not saved half drawn. */
export function untilIdle(isBusy: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    if (!isBusy()) return resolve();
    watch(isBusy, () => resolve(), { once: true });
  });
}
