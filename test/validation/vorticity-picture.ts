import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { fit } from '../../solver/display/camera.ts';
import { photograph } from '../../solver/image/photograph.ts';
import { flowShot } from '../../solver/image/shot.ts';
import { viewRun } from '../../solver/index.ts';
import { banded } from '../gallery/bands.ts';

export const PANEL = { width: 400, height: 200 };
const GAP = 4;
const VIEW = { centre: [2.27, 0, 0], pixel: 1 / 56 };

/** The vorticity of a run, in bands 0.2 wide from -4 to 4 as in Xiao et al., figure 14. */
export function vorticityPanel(folder) {
  const shot = flowShot(viewRun(folder), 'vorticity');
  const [fluid, ...lines] = shot.layers;
  const layers = [{ ...fluid, paint: banded(fluid.paint, 41, [-4.1, 4.1]) }, ...lines];
  const camera = { ...fit(shot.framing, PANEL), ...VIEW };
  return PNG.sync.read(photograph({ ...shot, layers, camera }, PANEL));
}

export function writePanels(path, rows) {
  const [across, down] = [PANEL.width + GAP, PANEL.height + GAP];
  const sheet = new PNG({ width: across * rows[0].length - GAP, height: down * rows.length - GAP });
  sheet.data.fill(255);
  rows.forEach((panels, row) =>
    panels.forEach((panel, column) =>
      PNG.bitblt(panel, sheet, 0, 0, PANEL.width, PANEL.height, column * across, row * down),
    ),
  );
  writeFileSync(path, PNG.sync.write(sheet, { colorType: 2, filterType: 0, deflateStrategy: 0 }));
}
