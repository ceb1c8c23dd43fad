import { cameraAxes, type Camera } from '../../solver/display/camera.ts';
import { formatTick } from '../../solver/display/format.ts';
import { legendTicks, multiplesWithin, roundStep, scaleBar } from '../../solver/display/ticks.ts';
import type { Size } from '../layout/use-size.ts';
import { lightPalette, SERIES } from '../theme.ts';
import { Pen } from './pen.ts';
import type { Profile } from './profile.ts';
import type { Legend } from './use-colours.ts';

interface Photograph {
  image: HTMLCanvasElement;
  camera: Camera;
  is3D: boolean;
  lengthUnit?: string;
}

/** One run's part of a figure. */
export type Panel = { size: Size; caption?: string } & (Photograph | { profile: Profile });

export interface Figure {
  title: string;
  caption: string;
  panels: Panel[];
  columns: number;
  legends: Legend[];
}

/** Lengths in CSS pixels. */
const FOOT = 62;
const GAP = 4;
const PADDING = 14;
const BAR = { width: 190, height: 10, gap: 44 };
const LEAST_CAPTION = 200;
const KEY = { sample: 16, gap: 36 };
const PLOT_MARGINS = { left: 84, right: 24, top: 40, bottom: 46 };

const { ink, muted, panel: paper, border, grid } = lightPalette;

function drawPhotograph(pen: Pen, { width, height }: Size, shot: Photograph): void {
  pen.context.drawImage(shot.image, 0, 0, width, height);
  const { pixels, text } = scaleBar(shot.camera.pixel, shot.lengthUnit);
  pen.card(10, height - 33, pixels + pen.widthOf(text) + 25, 23);
  const [left, level] = [19, height - 19];
  pen.line(
    ink,
    [left, level - 6],
    [left, level],
    [left + pixels, level],
    [left + pixels, level - 6],
  );
  pen.text(text, left + pixels + 7, level - 2);
  if (!shot.is3D) return;
  const { right, up } = cameraAxes(shot.camera);
  const [x, y] = [40, height - 70];
  pen.card(x - 30, y - 30, 60, 60, 30);
  [...'xyz'].forEach((name, k) => {
    pen.line(ink, [x, y], [x + 15 * right[k], y - 15 * up[k]]);
    pen.text(name, x + 22 * right[k], y - 22 * up[k], { align: 'center', size: 10.5 });
  });
}

function drawProfile(pen: Pen, { width, height }: Size, { series, x, y }: Profile): void {
  const { left, top } = PLOT_MARGINS;
  const [right, bottom] = [width - PLOT_MARGINS.right, height - PLOT_MARGINS.bottom];
  const [[first, last], [low, high]] = [x, y].map(({ range }) => range ?? [0, 1]);
  const across = (value: number): number =>
    left + ((right - left) * (value - first)) / (last - first);
  const down = (value: number): number => bottom + ((top - bottom) * (value - low)) / (high - low);
  const [xStep, yStep] = [roundStep((last - first) / 4), roundStep((high - low) / 4)];
  for (const value of multiplesWithin(first, last, xStep)) {
    pen.line(grid, [across(value), top], [across(value), bottom]);
    pen.text(formatTick(value, xStep), across(value), bottom + 12, { align: 'center' });
  }
  for (const value of multiplesWithin(low, high, yStep)) {
    pen.line(grid, [left, down(value)], [right, down(value)]);
    pen.text(formatTick(value, yStep), left - 8, down(value), { align: 'right' });
  }
  pen.line(muted, [left, top], [left, bottom], [right, bottom]);
  pen.text(x.label, (left + right) / 2, bottom + 32, { align: 'center', weight: 600 });
  pen.context.rotate(-Math.PI / 2);
  pen.text(y.label, -(top + bottom) / 2, PADDING + 4, { align: 'center', weight: 600 });
  pen.context.rotate(Math.PI / 2);
  pen.context.lineWidth = 2;
  pen.context.lineJoin = 'round';
  let keyAt = left;
  series.forEach((curve, index) => {
    const colour = SERIES.light[index];
    pen.line(
      colour,
      ...curve.y.flatMap((at, i) => (at === null ? [] : [[across(curve.x[i]), down(at)]])),
    );
    if (series.length === 1) return;
    const room = Math.min(pen.widthOf(curve.label), (right - left) / series.length - KEY.gap);
    pen.line(colour, [keyAt, top / 2], [keyAt + KEY.sample, top / 2]);
    pen.text(curve.label, keyAt + KEY.sample + GAP, top / 2, { room });
    keyAt += room + KEY.gap;
  });
  pen.context.lineWidth = 1;
}

function drawLegend(pen: Pen, left: number, top: number, { title, colours, range }: Legend): void {
  pen.text(title, left, top + 15, { weight: 600 });
  const gradient = pen.context.createLinearGradient(left, 0, left + BAR.width, 0);
  colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour));
  const bottom = top + 26 + BAR.height;
  pen.box(border, left - 0.5, bottom - BAR.height - 0.5, BAR.width + 1, BAR.height + 1);
  pen.box(gradient, left, bottom - BAR.height, BAR.width, BAR.height);
  for (const { text, share } of legendTicks(range)) {
    const x = left + share * BAR.width;
    pen.line(muted, [x, bottom], [x, bottom + 3]);
    pen.text(text, x, bottom + 12, { align: 'center', size: 10.5 });
  }
}

/** A panel that has been photographed at this many times the ratio, to be drawn as much larger. */
export function enlarged(panel: Panel, factor: number): Panel {
  const size = { width: factor * panel.size.width, height: factor * panel.size.height };
  return 'camera' in panel
    ? { ...panel, size, camera: { ...panel.camera, pixel: panel.camera.pixel / factor } }
    : { ...panel, size };
}

/** A PNG for a report: the panels, and beneath them the caption and the legends. */
export function drawFigure(figure: Figure, ratio: number): Promise<Blob> {
  const { title, caption, panels, columns, legends } = figure;
  const { size } = panels[0];
  const width = columns * (size.width + GAP) - GAP;
  const foot = Math.ceil(panels.length / columns) * (size.height + GAP) - GAP;
  const inRow = Math.max(1, Math.floor((width - LEAST_CAPTION) / (BAR.width + BAR.gap)));
  const height = foot + FOOT * Math.max(1, Math.ceil(legends.length / inRow));
  const pen = new Pen(width, height, ratio);
  pen.box(paper, 0, 0, width, height);
  panels.forEach((panel, i) => {
    pen.context.save();
    const [column, row] = [i % columns, Math.floor(i / columns)];
    pen.context.translate(column * (size.width + GAP), row * (size.height + GAP));
    if ('profile' in panel) drawProfile(pen, size, panel.profile);
    else drawPhotograph(pen, size, panel);
    if (panel.caption) {
      const room = Math.min(pen.widthOf(panel.caption), size.width - 38);
      pen.card(10, 10, room + 18, 23);
      pen.text(panel.caption, 19, 22, { room });
    }
    pen.context.restore();
  });
  const leftOf = (place: number): number => width + BAR.gap / 3 - place * (BAR.width + BAR.gap);
  const across = Math.min(legends.length, inRow);
  legends.forEach((legend, i) =>
    drawLegend(pen, leftOf(across - (i % inRow)), foot + FOOT * Math.floor(i / inRow), legend),
  );
  const room = leftOf(across) - 3 * PADDING;
  pen.text(title, PADDING, foot + 21, { weight: 600, size: 13, room });
  pen.text(caption, PADDING, foot + 41, { colour: muted, room });
  return pen.png();
}
