import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { probeRun } from '../../solver/index.ts';

const [WIDTH, HEIGHT, GAP] = [400, 200, 4];
const PIXELS_PER_DIAMETER = 56;

/** The vorticity of a run at each pixel of a panel, or null in the body. */
export function vorticityPanel(folder) {
  const points = Array.from({ length: WIDTH * HEIGHT }, (_, pixel) => [
    ((pixel % WIDTH) + 0.5) / PIXELS_PER_DIAMETER - 1.3,
    (HEIGHT / 2 - Math.floor(pixel / WIDTH) - 0.5) / PIXELS_PER_DIAMETER,
  ]);
  return probeRun(folder, points).map((flow) => flow && [flow.vorticity].flat().at(-1));
}

/** Rows of panels, in bands 0.2 wide from -4 to 4 as in Xiao et al., figure 14. */
export function writePanels(path, rows) {
  const [width, height] = [
    (WIDTH + GAP) * rows[0].length - GAP,
    (HEIGHT + GAP) * rows.length - GAP,
  ];
  const png = new PNG({ width, height });
  png.data.fill(160);
  const bandOf = (value) => Math.round(Math.max(-4, Math.min(4, value)) / 0.2);
  rows.forEach((panels, row) =>
    panels.forEach((panel, column) =>
      panel.forEach((value, pixel) => {
        const band = bandOf(value);
        const isEdge = [(pixel + 1) % WIDTH && 1, WIDTH].some(
          (step) => bandOf(panel[pixel + step] ?? value) !== band,
        );
        const pale = 255 - 215 * Math.sqrt(Math.abs(band) / 20);
        const colour = band > 0 ? [255, pale, pale] : [pale, pale, 255];
        const shown = value === null ? [70, 70, 70] : colour.map((x) => (isEdge ? 0.7 * x : x));
        const x = column * (WIDTH + GAP) + (pixel % WIDTH);
        const y = row * (HEIGHT + GAP) + Math.floor(pixel / WIDTH);
        png.data.set([...shown, 255], 4 * (y * width + x));
      }),
    ),
  );
  writeFileSync(path, PNG.sync.write(png, { colorType: 2, filterType: 0 }));
}
