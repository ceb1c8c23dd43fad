import { cameraAxes, type Camera } from '../display/camera.ts';
import { cellScale, type Scale } from '../display/colouring.ts';
import { fieldLook, fieldTitle, type Stream } from '../display/fields.ts';
import { formatLength, formatTick } from '../display/format.ts';
import { multiplesWithin, roundStep } from '../display/ticks.ts';
import { INKS } from './inks.ts';
import { letter, shortened, textWidth, type Pen } from './lettering.ts';
import { colourOf, type Area, type Raster, type Size } from './raster.ts';

export interface Captions {
  /** Without one, there is no band above the picture. */
  title?: string;
  remark?: string;
  /** In red, before the remark. */
  alarm?: string;
  stream: Stream;
}

/** Lengths here are in ems of the lettering. */
const [HEAD, FOOT, MARGIN] = [2.9, 4.8, 1.2];
const LEGEND = { width: 21, gap: 3 };
const SCALE_BAR = 9;
const METRES = [
  ['m', 1],
  ['mm', 1e-3],
  ['µm', 1e-6],
] as const;
const CELL_KINDS = ['Whole cell', 'Cut cell', 'Merged piece'];

export const emOf = ({ width, height }: Size): number => Math.min(width / 66, height / 22);

const penOf = (size: number, ink: keyof typeof INKS = 'ink', anchor = 0): Pen => ({
  size,
  colour: colourOf(INKS[ink]),
  anchor,
});

function inMetres(length: number): string {
  const [unit, size] = METRES.find(([, each]) => length >= each / 10) ?? METRES[2];
  return `${formatLength(length / size)} ${unit}`;
}

/** What the captions leave for the picture. */
export function pictureArea(size: Size, { title }: Captions): Area {
  const top = title === undefined ? 0 : Math.round(HEAD * emOf(size));
  const height = size.height - top - Math.round(FOOT * emOf(size));
  return { left: 0, top, width: size.width, height };
}

export function drawHead(
  raster: Raster,
  { width, top }: Area,
  em: number,
  captions: Captions,
): void {
  const { title = '', remark = '', alarm = '' } = captions;
  const baseline = top - 1.05 * em;
  raster.paint({ left: 0, top: 0, width, height: top }, colourOf(INKS.paper));
  let right = width - MARGIN * em;
  for (const [text, ink] of [[remark, 'muted'] as const, [alarm, 'bad'] as const]) {
    letter(raster, text, right, baseline, penOf(em, ink, 1));
    if (text) right -= textWidth(text, em) + em;
  }
  const fitting = shortened(title, 1.15 * em, right - MARGIN * em);
  letter(raster, fitting, MARGIN * em, baseline, penOf(1.15 * em));
}

function drawCellKinds(raster: Raster, left: number, top: number, em: number): void {
  cellScale.colours.forEach((colour, kind) => {
    const swatch = { left: left + 9 * em * kind, top: top + 1.9 * em, width: em, height: em };
    raster.paint(swatch, colourOf(INKS.edge));
    const inner = { left: swatch.left + 1, top: swatch.top + 1, width: em - 2, height: em - 2 };
    raster.paint(inner, colourOf(colour));
    letter(raster, CELL_KINDS[kind], swatch.left + 1.5 * em, top + 2.75 * em, penOf(em));
  });
}

function drawLegend(raster: Raster, scale: Scale, left: number, top: number, em: number): void {
  const { colours, range, label } = scale;
  const [[low, high], width] = [range, LEGEND.width * em];
  letter(raster, shortened(label, em, width), left, top + 1.6 * em, penOf(em));
  const bar = { top: top + 2.15 * em, height: 0.8 * em, width: width / colours.length };
  colours.forEach((colour, i) =>
    raster.paint({ ...bar, left: left + i * bar.width }, colourOf(colour)),
  );
  const pen = penOf(0.9 * em, 'ink', 0.5);
  const roomFor = (step: number): number =>
    Math.max(...range.map((end) => textWidth(formatTick(end, step), pen.size))) + 0.8 * em;
  let step = roundStep((high - low) / 4);
  while (roomFor(step) > (width * step) / (high - low)) step = roundStep(2.6 * step);
  for (const value of multiplesWithin(low, high, step)) {
    const [x, text] = [left + (width * (value - low)) / (high - low), formatTick(value, step)];
    const tick = { left: x - em / 28, top: bar.top + bar.height, width: em / 14, height: em / 4 };
    raster.paint(tick, pen.colour);
    const clear = Math.max(x, textWidth(text, pen.size) / 2 + em / 4);
    letter(raster, text, clear, top + 4.15 * em, pen);
  }
}

function drawTriad(raster: Raster, camera: Camera, x: number, y: number, em: number): void {
  const { right, up } = cameraAxes(camera);
  [...'xyz'].forEach((name, k) => {
    const at = (reach: number): [number, number] => [x + reach * right[k], y - reach * up[k]];
    if (Math.hypot(right[k], up[k]) < 0.2) return;
    raster.line([x, y, 1e30], [...at(2 * em), 1e30], em / 11, colourOf(INKS.ink));
    const [across, down] = at(2 * em + (0.65 * em) / Math.hypot(right[k], up[k]));
    letter(raster, name, across, down + 0.27 * em, penOf(em, 'ink', 0.5));
  });
}

/** The title above a picture, and beneath it the legends and a scale of lengths. */
export function drawCaptions(
  raster: Raster,
  size: Size,
  captions: Captions,
  { camera, legends, is3D }: { camera: Camera; legends: readonly Scale[]; is3D: boolean },
): void {
  const [em, area] = [emOf(size), pictureArea(size, captions)];
  const top = area.top + area.height;
  if (is3D) drawTriad(raster, camera, 3.4 * em, top - 2.5 * em, em);
  if (area.top > 0) drawHead(raster, area, em, captions);
  raster.paint({ left: 0, top, ...size }, colourOf(INKS.paper));
  legends.forEach((scale, i) => {
    const left = (MARGIN + i * (LEGEND.width + LEGEND.gap)) * em;
    const label = fieldTitle({ ...fieldLook(scale.field), ...scale }, captions.stream);
    if (scale.field === cellScale.field) drawCellKinds(raster, left, top, em);
    else drawLegend(raster, { ...scale, label }, left, top, em);
  });
  const length = roundStep(SCALE_BAR * em * camera.pixel);
  const [width, right] = [length / camera.pixel, size.width - MARGIN * em];
  const bar = { left: right - width, top: top + 2.8 * em, width, height: em / 7 };
  raster.paint(bar, colourOf(INKS.ink));
  const text = captions.stream.speed ? inMetres(length) : formatLength(length);
  letter(raster, text, right - width / 2, top + 2.3 * em, penOf(0.9 * em, 'ink', 0.5));
}
