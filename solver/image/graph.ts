import { fieldLook, fieldTitle, lengthUnit, type Stream } from '../display/fields.ts';
import { axisOf } from '../io/plot-axis.ts';
import { boundingBox, type Point } from '../numerics/space.ts';
import type { Picture } from '../post/picture.ts';
import { INKS } from './inks.ts';
import { letter, textWidth } from './lettering.ts';
import { colourOf, type Area, type Raster } from './raster.ts';

/** A field of a 1D case. Where it jumps, two points have the same x. */
export interface Graph {
  field: string;
  points: Point[];
}

/** In ems of the lettering. */
const MARGINS = { top: 2.4, right: 1.6, bottom: 3.6, left: 1.8 };

/** Reads the lower edge of a 1D case's strip, where each element has points of its own. */
export function graphOf({ points, triangles, fields }: Picture, field: string): Graph {
  const segments: Point[][] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const ends = [...triangles.subarray(first, first + 3)]
      .filter((corner) => points[3 * corner + 1] === 0)
      .map((corner) => [points[3 * corner], fields[field][corner]]);
    if (ends.length === 2) segments.push(ends.sort(([a], [b]) => a - b));
  }
  segments.sort(([[a]], [[b]]) => a - b);
  return { field, points: segments.flat().filter(([, value]) => Number.isFinite(value)) };
}

/** Without `labels` it is the curve and its grid alone, which suits a small picture. */
export function drawGraph(
  raster: Raster,
  { field, points }: Graph,
  area: Area,
  labels?: { em: number; stream: Stream },
): void {
  const em = labels?.em ?? area.width / 60;
  const margins = labels ? MARGINS : { top: 2, right: 0, bottom: 2, left: 0 };
  const { min, max } = boundingBox(points.length > 0 ? points : [[0, 0]]);
  const [top, bottom] = [area.top + margins.top * em, area.top + area.height - margins.bottom * em];
  const up = axisOf([min[1], max[1]], [bottom, top]);
  const widest = labels ? Math.max(0, ...up.ticks.map(({ text }) => textWidth(text, em))) : 0;
  const [left, right] = [margins.left * em + widest, area.width - margins.right * em];
  const across = axisOf([min[0], max[0]], [left, right]);
  const stroke = (ink: keyof typeof INKS, width: number, path: Point[]): void => {
    const colour = colourOf(INKS[ink]);
    for (let i = 1; i < path.length; i++)
      raster.line([path[i - 1][0], path[i - 1][1], 0], [path[i][0], path[i][1], 0], width, colour);
  };

  const [rule, [ceiling, floor]] = [
    Math.max(1, em / 18),
    labels ? [top, bottom] : [0, area.height],
  ];
  for (const { value } of across.ticks)
    stroke(
      'space',
      rule,
      [ceiling, floor].map((y) => [across.place(value), y]),
    );
  for (const { value } of up.ticks)
    stroke(
      'space',
      rule,
      [left, right].map((x) => [x, up.place(value)]),
    );
  if (labels)
    stroke('muted', rule, [
      [left, top],
      [left, bottom],
      [right, bottom],
    ]);
  const curve = points.map(([x, y]) => [across.place(x), up.place(y)]);
  stroke('curve', Math.max(1.5, labels ? em / 8 : em / 2), curve);
  if (!labels) return;

  const write = (text: string, x: number, y: number, anchor: number): void =>
    letter(raster, text, x, y, { size: em, colour: colourOf(INKS.ink), anchor });
  const longest = Math.max(...across.ticks.map(({ text }) => textWidth(text, em))) + em;
  const every = Math.ceil((across.ticks.length * longest) / (right - left));
  across.ticks.forEach(({ value, text }, i) => {
    if (i % every === 0) write(text, across.place(value), bottom + 1.3 * em, 0.5);
  });
  for (const { value, text } of up.ticks) write(text, left - 0.6 * em, up.place(value) + em / 3, 1);
  const abscissa = ['x', lengthUnit(labels.stream)].filter(Boolean).join(', ');
  write(abscissa, (left + right) / 2, bottom + 2.7 * em, 0.5);
  write(fieldTitle(fieldLook(field), labels.stream), left, top - 0.7 * em, 0);
}
