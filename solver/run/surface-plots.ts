import { writeFileSync } from 'node:fs';
import { planeText } from '../image/framing.ts';
import { curveTable } from '../io/surface-table.ts';
import { svgPlot, type Plot } from '../io/svg-plot.ts';
import type { Field } from '../post/field.ts';
import type { WallCurves } from '../post/wall-curves.ts';

const TITLES: Record<string, string> = {
  cp: 'Pressure coefficient',
  cf: 'Skin friction coefficient',
  yPlus: 'Size of the wall cells, in wall units',
  heatFlux: 'Heat flux into the wall',
  pressure: 'Pressure',
  shear: 'Shear stress',
  scalar: 'Scalar',
  wallFlux: 'Flux into the wall',
};

const SYMBOLS: Record<string, string> = { cp: 'Cp', cf: 'Cf', yPlus: 'y+' };

function axisLabel(quantity: string, { si, streamPressure }: Field): string {
  if (quantity !== 'heatFlux') return SYMBOLS[quantity] ?? TITLES[quantity];
  if (streamPressure === undefined) return 'Heat flux';
  return si ? 'Heat flux, W/m²' : 'Heat flux, over ρU³';
}

/** A plot for each load that the walls have, by its name. */
export function surfacePlots(
  { axes, quantities, curves, section }: WallCurves,
  field: Field,
  bodyNames: readonly string[],
): [quantity: string, plot: Plot][] {
  const where = section ? `, at ${planeText(section.plane, section.bounds)}` : '';
  return quantities.map((quantity) => {
    const lines = curves.map(({ body, side, points, values }) => ({
      label: `${bodyNames[body] ?? `body ${body + 1}`}, ${side}`,
      group: body,
      isDashed: side === 'lower',
      points: points.map(([across], i) => [across, values[quantity][i]]),
    }));
    const labels = [field.si ? `${axes[0]}, m` : axes[0], axisLabel(quantity, field)];
    const title = TITLES[quantity] + where;
    return [quantity, { title, labels, isInverted: quantity === 'cp', lines }];
  });
}

/** Writes `STEM.csv`, and `STEM-cp.svg` and so on for each load that the walls have. Returns the paths. */
export function writeSurfacePlots(
  stem: string,
  plotted: WallCurves,
  field: Field,
  bodyNames: readonly string[],
): string[] {
  writeFileSync(`${stem}.csv`, curveTable(plotted));
  const plots = surfacePlots(plotted, field, bodyNames).map(([quantity, plot]) => {
    const path = `${stem}-${quantity}.svg`;
    writeFileSync(path, svgPlot(plot));
    return path;
  });
  return [`${stem}.csv`, ...plots];
}
