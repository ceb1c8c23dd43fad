// npm run gallery -- [--runs FOLDER] [STEM...]: draws resources/gallery/STEM.png for the examples.
// An example is solved unless the folder has its run already.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { parseArgs } from 'node:util';
import { examplesFolder, galleryFolder } from '../../electron/backend/locations.ts';
import { fit } from '../../solver/display/camera.ts';
import { contrasting } from '../../solver/display/colouring.ts';
import { photograph } from '../../solver/image/photograph.ts';
import { CONTRAST, flowShot } from '../../solver/image/shot.ts';
import { viewRun } from '../../solver/index.ts';
import { example, run } from '../validation/runs.ts';
import { banded } from './bands.ts';
import { views } from './views.ts';

const SIZE = { width: 480, height: 300 };
const BANDS = 25;

function draw(folder, { field, x, y = 0, z = 0, angles, range, edges, wallOnly, ...options }) {
  const shot = flowShot(viewRun(folder), field, options);
  if (shot.graph) return photograph(shot, SIZE);
  const [scale] = shot.legends;
  const bands = banded(scale, BANDS, range);
  let layers = shot.layers.map((layer) => {
    if (layer.paint.field !== scale.field) return layer;
    return { ...layer, paint: layer.cells === 'lines' ? contrasting(bands, CONTRAST) : bands };
  });
  if (edges) layers.splice(1, 0, { ...layers[0], cells: 'edges', paint: '#55626f', width: 0.4 });
  if (wallOnly) layers = layers.slice(1);
  const usual = { ...fit(shot.framing, SIZE), ...angles };
  const camera = x && { centre: [(x[0] + x[1]) / 2, y, z], pixel: (x[1] - x[0]) / SIZE.width };
  return photograph({ ...shot, layers, isFlat: true, camera: { ...usual, ...camera } }, SIZE);
}

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: 'runs/gallery' } },
  allowPositionals: true,
});
const examples = readdirSync(examplesFolder).filter((name) => name.endsWith('.yaml'));
for (const stem of positionals.length > 0
  ? positionals
  : examples.map((name) => parse(name).name)) {
  const folder = join(values.runs, stem);
  if (!existsSync(join(folder, 'summary.json'))) await run(example(stem), folder);
  const png = draw(folder, views[stem] ?? { field: 'speed' });
  writeFileSync(join(galleryFolder, `${stem}.png`), png);
  console.log(`${stem}.png, ${Math.round(png.length / 1000)} kB`);
}
