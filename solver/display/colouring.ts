import { lab } from 'd3-color';
import type { Picture } from '../post/picture.ts';
import { cellColours, type FieldLook } from './fields.ts';

export type Range = [low: number, high: number];

/** How a field of a picture becomes colours. */
export interface Scale extends Pick<FieldLook, 'label' | 'unit'> {
  field: string;
  range: Range;
  /** CSS colours, evenly spaced over the range. */
  colours: string[];
}

const COLOUR_STOPS = 64;
/** A lightness in CIELAB. */
const DARK = 52;
const MOST_SAMPLES = 50_000;
/** Single precision holds no more than this, relative to the values. */
const NARROWEST = 4e-6;

export const cellScale: Scale = {
  label: 'Kind of cell',
  field: 'cellKind',
  range: [0, cellColours.length - 1],
  colours: cellColours,
};

/** The scale that suits a field in this picture. */
export function fieldScale(picture: Picture, field: string, look: FieldLook): Scale {
  const { label, unit, colourAt, sizedBy = field } = look;
  const colours = Array.from({ length: COLOUR_STOPS }, (_, index) =>
    colourAt(index / (COLOUR_STOPS - 1)),
  );
  const range = robustRange(sampleFocus(picture, picture.fields[sizedBy]), look);
  return { label, unit, field, colours, range };
}

/** For lines: dark, but white where they lie over a dark colour of this scale. */
export function contrasting(scale: Scale, isBehind: boolean, ink: string): Scale {
  const over = (colour: string): string => (isBehind && lab(colour).l < DARK ? 'white' : ink);
  return { ...scale, colours: scale.colours.map(over) };
}

interface Sample {
  value: number;
  area: number;
}

/** Weighted by area, since counting points would count little but the fine cells at the wall. */
function sampleFocus({ points, triangles, focus }: Picture, values: Float32Array): Sample[] {
  const samples: Sample[] = [];
  const stride = 3 * Math.ceil(triangles.length / 3 / MOST_SAMPLES);
  for (let first = 0; first < triangles.length; first += stride) {
    const corners = [...triangles.subarray(first, first + 3)];
    const axes = [0, 1, 2].map((axis) => corners.map((corner) => points[3 * corner + axis]));
    const isInFocus = axes.slice(0, 2).every(([a, b, c], axis) => {
      const centre = (a + b + c) / 3;
      return centre >= focus.min[axis] && centre <= focus.max[axis];
    });
    const value = (values[corners[0]] + values[corners[1]] + values[corners[2]]) / 3;
    const shadows = axes.map((x, axis) => {
      const y = axes[(axis + 1) % 3];
      return (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    });
    const area = Math.hypot(...shadows) / 2;
    if (isInFocus && Number.isFinite(value)) samples.push({ value, area });
  }
  return samples.sort((a, b) => a.value - b.value);
}

function robustRange(sorted: Sample[], { clipped, signed }: FieldLook): Range {
  const total = sorted.reduce((sum, { area }) => sum + area, 0);
  const quantile = (share: number): number => {
    let below = 0;
    return sorted.find(({ area }) => (below += area) >= share * total)?.value ?? 0;
  };
  const [low, high] = [quantile(clipped), quantile(1 - clipped)];
  const size = Math.max(Math.abs(low), Math.abs(high)) || 1;
  if (signed) return [-size, size];
  const widening = Math.max(0, NARROWEST * size - (high - low)) / 2;
  return [low - widening, high + widening];
}
