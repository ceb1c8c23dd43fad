import { glyphOf, type Glyph } from './glyphs.ts';
import type { Colour, Raster } from './raster.ts';

/** In pixels: the side of the square over which ink is averaged. */
const BLUR = 0.5;

const glyphsOf = (text: string): Glyph[] => [...text.normalize().replace(/\s/g, ' ')].map(glyphOf);

export const textWidth = (text: string, size: number): number =>
  glyphsOf(text).reduce((sum, { advance }) => sum + advance * size, 0);

/** The text, or as much of it as fits before an ellipsis. */
export function shortened(text: string, size: number, room: number): string {
  if (textWidth(text, size) <= room) return text;
  let used = textWidth('…', size);
  return `${[...text].filter((letter) => (used += textWidth(letter, size)) <= room).join('')}…`;
}

export interface Pen {
  size: number;
  colour: Colour;
  /** The share of the text that lies left of its place. */
  anchor?: number;
}

/** Writes one line, on the baseline `y`. */
export function letter(raster: Raster, text: string, x: number, y: number, pen: Pen): void {
  const { size, colour, anchor = 0 } = pen;
  let place = x - anchor * textWidth(text, size);
  for (const { advance, box, cover } of glyphsOf(text)) {
    const [left, top] = [box.left * size - BLUR, box.top * size + BLUR];
    const [width, height] = [box.right * size + BLUR - left, top - box.bottom * size + BLUR];
    raster.paint({ left: place + left, top: y - top, width, height }, colour, (right, down) =>
      cover((left + right) / size, (top - down) / size, BLUR / size),
    );
    place += advance * size;
  }
}
