import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import type { Colour, Raster } from './raster.ts';

/** The sheet of glyphs, in its own pixels: the font's size, a cell, and the pen's place in a cell. */
export const SHEET = { em: 44, width: 56, height: 60, left: 5, baseline: 46, columns: 24 };
export const sheetFile = (ending: 'png' | 'json'): URL =>
  new URL(`../../resources/fonts/inter.${ending}`, import.meta.url);

interface Glyphs {
  sheet: PNG;
  characters: string;
  advances: number[];
}

let loaded: Glyphs | undefined;

const glyphs = (): Glyphs =>
  (loaded ??= {
    sheet: PNG.sync.read(readFileSync(sheetFile('png'))),
    ...(JSON.parse(readFileSync(sheetFile('json'), 'utf8')) as Omit<Glyphs, 'sheet'>),
  });

/** The sheet's first glyph stands for any that it lacks. */
const glyphsOf = (text: string): number[] =>
  [...text.normalize().replace(/\s/g, ' ')].map((letter) =>
    Math.max(0, glyphs().characters.indexOf(letter)),
  );

export const textWidth = (text: string, size: number): number =>
  glyphsOf(text).reduce((sum, glyph) => sum + (glyphs().advances[glyph] * size) / SHEET.em, 0);

/** The text, or as much of it as fits before an ellipsis. */
export function shortened(text: string, size: number, room: number): string {
  if (textWidth(text, size) <= room) return text;
  let used = textWidth('…', size);
  return `${[...text].filter((letter) => (used += textWidth(letter, size)) <= room).join('')}…`;
}

function inkAt(sheet: PNG, x: number, y: number): number {
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const along = (row: number): number => {
    const at = 4 * (row * sheet.width + i);
    return sheet.data[at] + (x - i) * (sheet.data[at + 4] - sheet.data[at]);
  };
  return (along(j) + (y - j) * (along(j + 1) - along(j))) / 255;
}

export interface Pen {
  size: number;
  colour: Colour;
  /** The share of the text that lies left of its place. */
  anchor?: number;
}

/** Writes one line, on the baseline `y`. */
export function letter(raster: Raster, text: string, x: number, y: number, pen: Pen): void {
  const { sheet, advances } = glyphs();
  const scale = pen.size / SHEET.em;
  const [width, height] = [(SHEET.width - 2) * scale, (SHEET.height - 2) * scale];
  const top = y - (SHEET.baseline - 0.5) * scale;
  let left = x - (pen.anchor ?? 0) * textWidth(text, pen.size) - (SHEET.left - 0.5) * scale;
  for (const glyph of glyphsOf(text)) {
    const [column, row] = [glyph % SHEET.columns, Math.floor(glyph / SHEET.columns)];
    raster.paint({ left, top, width, height }, pen.colour, (right, down) =>
      inkAt(sheet, column * SHEET.width + right / scale, row * SHEET.height + down / scale),
    );
    left += advances[glyph] * scale;
  }
}
