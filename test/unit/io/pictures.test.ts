import { rgb } from 'd3-color';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { examplesFolder, galleryFolder } from '../../../electron/backend/locations.ts';
import { parseSize } from '../../../solver/cli/arguments.ts';
import { fit, project } from '../../../solver/display/camera.ts';
import { fieldLook, fieldTitle } from '../../../solver/display/fields.ts';
import { glyphOf } from '../../../solver/image/glyphs.ts';
import { INKS } from '../../../solver/image/inks.ts';
import { shortened, textWidth } from '../../../solver/image/lettering.ts';
import { photograph } from '../../../solver/image/photograph.ts';
import { Raster } from '../../../solver/image/raster.ts';
import { flowShot } from '../../../solver/image/shot.ts';
import { exportRun, viewRun } from '../../../solver/index.ts';
import { quantities } from '../../../solver/post/quantities.ts';
import { runKeeper } from './kept-runs.ts';

const keep = runKeeper();
const pixelOf = ({ data, width }, x, y) => {
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(at, at + 3)];
};
const near = (css) => ['r', 'g', 'b'].map((part) => expect.closeTo(rgb(css)[part], -1));

test('the nearer triangle hides the farther, and a slanting edge covers its share of each pixel', () => {
  const raster = new Raster({ width: 40, height: 40 }, [0, 0, 0]);
  raster.triangle([0, 0, 1], [40, 0, 1], [0, 17, 1], () => [255, 0, 0]);
  raster.triangle([0, 0, 0], [0, 40, 0], [40, 0, 0], () => [0, 255, 0]);
  const png = PNG.sync.read(raster.png());
  const reds = png.data.filter((_, at) => at % 4 === 0);
  expect([pixelOf(png, 2, 2), pixelOf(png, 2, 30)]).toEqual([
    [255, 0, 0],
    [0, 255, 0],
  ]);
  expect(reds.reduce((sum, red) => sum + red / 255, 0)).toBeCloseTo((40 * 17) / 2, 0);
  expect(new Set(reds).size).toBeGreaterThan(5);
});

test('a picture has the colour of the value at each place, and a title and a legend', async () => {
  const out = await keep({
    bodies: [{ circle: { radius: 0.3 } }],
    domain: { min: [-1, -1], max: [1, 1] },
    initial: { density: '3 + x + 0.5 * y' },
    mesh: { cells: [6, 6] },
  });
  const size = { width: 300, height: 300 };
  const shot = flowShot(viewRun(out), 'density');
  const png = PNG.sync.read(photograph(shot, size));
  const seen = (point) =>
    pixelOf(png, ...project(fit(shot.framing, size), point).map((x) => x + 150));
  const [low, high] = shot.legends[0].range;
  for (const [x, y] of [
    [-0.7, 0.5],
    [0.1, -0.6],
    [0.6, 0.8],
  ])
    expect(seen([x, y])).toEqual(
      near(fieldLook('density').colourAt((3 + x + y / 2 - low) / (high - low))),
    );
  expect(seen([0, 0])).toEqual(near(INKS.solid));

  const { files } = exportRun(out, {
    pictures: ['density', 'mesh'],
    size: { width: 660, height: 400 },
  });
  expect(files.map(({ path }) => path)).toEqual(
    ['density', 'mesh'].map((name) => join(out, `export/${name}.png`)),
  );
  const whole = PNG.sync.read(readFileSync(files[0].path));
  const darkIn = (top, bottom) =>
    whole.data.subarray(4 * 660 * top, 4 * 660 * bottom).filter((part) => part < 100).length;
  expect(pixelOf(whole, 13, 377)).toEqual(near(fieldLook('density').colourAt(0)));
  expect(Math.min(darkIn(0, 28), darkIn(386, 400))).toBeGreaterThan(100);
  expect(() => exportRun(out, { pictures: ['../cp'] })).toThrow(
    /no "..\/cp"; expected one of pressure/,
  );
});

test('every letter of a legend has a glyph', () => {
  const titles = [...Object.keys(quantities), 'cf', 'heatFlux'].flatMap((name) =>
    [{ mach: 1 }, { speed: 1 }].map((stream) => fieldTitle(fieldLook(name), stream)),
  );
  const isMissing = (letter) => glyphOf(letter) === glyphOf('¤');
  expect([...titles.join(''), ...'Flügel łαЖ翼'].filter(isMissing)).toEqual(['翼']);
});

test('a glyph has ink on its strokes, where they cross too, and none in its holes', () => {
  const inkInMiddle = (letter) => {
    const { box, cover } = glyphOf(letter);
    return cover((box.left + box.right) / 2, (box.bottom + box.top) / 2, 0.01);
  };
  expect([...'XO '].map(inkInMiddle)).toEqual([expect.closeTo(1), 0, 0]);
});

test.for(['9000x300', '300x199', '300', '3e2x300'])('refuses the size %s', (text) => {
  expect(() => parseSize(text)).toThrow(/from 200 to 4096/);
});

test('a long title is cut to its room', () => {
  const text = shortened('Flügel 翼 '.repeat(50), 12, 200);
  expect(text).toMatch(/^Flügel.*…$/);
  expect(textWidth(text, 12)).toBeLessThanOrEqual(200);
});

test('every example has a picture in the gallery', () => {
  const examples = readdirSync(examplesFolder).filter((name) => name.endsWith('.yaml'));
  const pictures = examples.map((name) => name.replace(/yaml$/, 'png'));
  expect(readdirSync(galleryFolder).sort()).toEqual(pictures.sort());
});
