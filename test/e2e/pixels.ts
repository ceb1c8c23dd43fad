import type { Locator } from '@playwright/test';
import { PNG } from 'pngjs';

export type Colour = [red: number, green: number, blue: number];

export interface Shot {
  /** The share of the pixels, between two heights counted from the top, that pass a test. */
  share(isWanted: (colour: Colour) => boolean, top?: number, bottom?: number): number;
  distinctColours: number;
}

/** What a canvas shows on screen, without the legends and buttons that float over it. */
export async function shoot(canvas: Locator): Promise<Shot> {
  const style = '.floating, .note, .veil { visibility: hidden }';
  const { data, width, height } = PNG.sync.read(await canvas.screenshot({ style }));
  const colours = Array.from({ length: width * height }, (_, pixel): Colour => [
    data[4 * pixel],
    data[4 * pixel + 1],
    data[4 * pixel + 2],
  ]);
  return {
    share(isWanted, top = 0, bottom = 1) {
      const band = colours.slice(top * colours.length, bottom * colours.length);
      return band.filter(isWanted).length / band.length;
    },
    distinctColours: new Set(colours.map(([r, g, b]) => (r << 16) | (g << 8) | b)).size,
  };
}

export const isBlue = ([red, , blue]: Colour): boolean => blue > red + 60;
export const isRed = ([red, , blue]: Colour): boolean => red > blue + 60;
export const isYellow = ([red, green, blue]: Colour): boolean => Math.min(red, green) > blue + 120;
export const isViolet = ([red, green, blue]: Colour): boolean => Math.min(red, blue) > green + 20;
