// Makes resources/fonts/inter.png and inter.json, which letter pictures where there is no browser.
import { chromium } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { findBrowser } from '../../scripts/test-browser.js';
import { SHEET, sheetFile } from '../../solver/image/lettering.ts';

const GREYS = 8;
const between = (first, last) =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
// Latin, Greek and Cyrillic, after the sign for a missing letter.
const characters = `¤${between(0x20, 0x7e)}${between(0xa5, 0x17f)}${between(0x391, 0x3a1)}${between(0x3a3, 0x3ce)}${between(0x401, 0x45f)}–—‘’“”…−∞⁴`;

const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage();
await page.goto(new URL('.', import.meta.resolve('@fontsource-variable/inter')).href);
await page.addStyleTag({ url: 'index.css' });
const { address, advances } = await page.evaluate(
  async ([characters, { em, width, height, left, baseline, columns }]) => {
    const font = `500 ${em}px "Inter Variable"`;
    await document.fonts.load(font, characters);
    const canvas = document.createElement('canvas');
    canvas.width = columns * width;
    canvas.height = Math.ceil(characters.length / columns) * height;
    const pen = Object.assign(canvas.getContext('2d'), {
      font,
      textRendering: 'geometricPrecision',
    });
    const advances = [...characters].map((letter, i) => {
      pen.fillText(
        letter,
        (i % columns) * width + left,
        Math.floor(i / columns) * height + baseline,
      );
      return Number(pen.measureText(letter).width.toFixed(1));
    });
    return { address: canvas.toDataURL(), advances };
  },
  [characters, SHEET],
);
await browser.close();

const sheet = PNG.sync.read(Buffer.from(address.split(',')[1], 'base64'));
for (let at = 0; at < sheet.data.length; at += 4) {
  const ink = Math.round((sheet.data[at + 3] / 255) * GREYS) / GREYS;
  sheet.data.fill(Math.round(255 * ink), at, at + 3).fill(255, at + 3, at + 4);
}
const options = { colorType: 0, filterType: 0, deflateStrategy: 0 };
writeFileSync(sheetFile('png'), PNG.sync.write(sheet, options));
writeFileSync(sheetFile('json'), `${JSON.stringify({ characters, advances })}\n`);
