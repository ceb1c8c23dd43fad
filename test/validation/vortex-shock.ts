import { join } from 'node:path';
import { PNG } from 'pngjs';
import { fit } from '../../solver/display/camera.ts';
import { photograph } from '../../solver/image/photograph.ts';
import { flowShot } from '../../solver/image/shot.ts';
import { openRun } from '../../solver/index.ts';
import { best, range } from '../../solver/numerics/arrays.ts';
import { cost, example, imagePath, run } from './runs.ts';
import { PANEL, writePanels } from './vorticity-picture.ts';

/** The two halves of the vortex, once through the shock, lie in this box. */
const POINTS = range(121).flatMap((i) => range(121).map((j) => [0.85 + i / 300, 0.3 + j / 300]));

function panel({ draw }) {
  const shot = flowShot(draw, 'schlieren');
  const camera = { ...fit(shot.framing, PANEL), centre: [1, 0.5, 0], pixel: 2 / PANEL.width };
  return PNG.sync.read(photograph({ ...shot, camera }, PANEL));
}

export async function vortexShock(judge, folder) {
  const [panels, cores] = [[], []];
  for (const sensor of ['dilatation', 'modal']) {
    const out = join(folder, `vortex ${sensor}`);
    const summary = await run(
      example('vortex-shock', [`method.sensor=${sensor}`, 'outputs.snapshots=0']),
      out,
    );
    const opened = openRun(out);
    const flows = POINTS.map((point) => ({ point, ...opened.probe(point) }));
    const core = best(flows, ({ pressure }) => -pressure);
    const vorticity = Math.max(...flows.map((flow) => Math.abs(flow.vorticity)));
    const note = `at ${core.point.map((x) => x.toFixed(3))}; peak vorticity ${vorticity.toFixed(0)} ${cost(summary)}`;
    // Without the vortex, the pressure there would be 2.458.
    judge(
      `vortex and shock, ${sensor} sensor, least pressure in the core`,
      core.pressure,
      0,
      2,
      note,
    );
    panels.push(panel(opened));
    cores.push(core.point);
  }
  const gap = Math.hypot(...cores[0].map((x, k) => x - cores[1][k]));
  judge('vortex and shock, distance between the cores of the two sensors', gap, 0, 0.075);
  writePanels(imagePath('vortex-shock.png'), [panels]);
}
