import { lab, rgb } from 'd3-color';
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
/** Of the larger side of a lopsided range. */
const LEAST_SIDE = 0.25;
/** Over the median, so that a free stream does not glare in the last colour. */
const HEADROOM = 1.25;
const MOST_SAMPLES = 30_000;
/** Single precision holds no more than this, relative to the values. */
const NARROWEST = 4e-6;

export const cellScale: Scale = {
  label: 'Kind of cell',
  field: 'cellKind',
  range: [0, cellColours.length - 1],
  colours: cellColours,
};

/** Zero has the middle colour of a signed field, wherever it lies within the range. */
export function colourStops(
  { colourAt, signed }: Pick<FieldLook, 'colourAt' | 'signed'>,
  [low, high]: Range,
): string[] {
  return Array.from({ length: COLOUR_STOPS }, (_, index) => {
    const share = index / (COLOUR_STOPS - 1);
    const value = low + share * (high - low);
    const straddles = signed && low < 0 && high > 0;
    return colourAt(straddles ? 0.5 + value / (2 * (value < 0 ? -low : high)) : share);
  });
}

/** The scale that suits a field in this picture. */
export function fieldScale(picture: Picture, field: string, look: FieldLook): Scale {
  const { label, unit } = look;
  const range = widened(robustRange(picture, field, look));
  return { label, unit, field, colours: colourStops(look, range), range };
}

/** For lines over this scale's colours: those, moved this share of the way to black or to white. */
export function contrasting(scale: Scale, strength: number): Scale {
  const over = (colour: string): string => {
    const { r, g, b } = rgb(colour);
    const end = lab(colour).l < DARK ? 255 : 0;
    const [red, green, blue] = [r, g, b].map((part) => part + strength * (end - part));
    return rgb(red, green, blue).formatHex();
  };
  return { ...scale, colours: scale.colours.map(over) };
}

export const joinRanges = (ranges: readonly Range[]): Range => [
  Math.min(...ranges.map(([low]) => low)),
  Math.max(...ranges.map(([, high]) => high)),
];

interface Sample {
  value: number;
  area: number;
}

/** Weighted by area, since counting points would count little but the fine cells at the wall. */
function sampleFocus({ points, triangles, focus }: Picture, values: Float32Array): Sample[] {
  const samples: Sample[] = [];
  const stride = 3 * Math.ceil(triangles.length / 3 / MOST_SAMPLES);
  for (let first = 0; first < triangles.length; first += stride) {
    const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const value = (values[a] + values[b] + values[c]) / 3;
    const side = (end: number, k: number): number => points[3 * end + k] - points[3 * a + k];
    const isInFocus = (k: number): boolean => {
      const centre = points[3 * a + k] + (side(b, k) + side(c, k)) / 3;
      return centre >= focus.min[k] && centre <= focus.max[k];
    };
    if (!Number.isFinite(value) || !isInFocus(0) || !isInFocus(1)) continue;
    const shadow = (i: number, k: number): number =>
      side(b, i) * side(c, k) - side(c, i) * side(b, k);
    samples.push({ value, area: Math.hypot(shadow(0, 1), shadow(1, 2), shadow(2, 0)) / 2 });
  }
  return samples.sort((a, b) => a.value - b.value);
}

/** Leaves out the extremes that cover next to nothing of a picture's focus. */
export function robustRange(picture: Picture, field: string, look: FieldLook): Range {
  const { clipped, signed, isLopsided, fromZero, sizedBy = field } = look;
  const sorted = sampleFocus(picture, picture.fields[sizedBy] ?? picture.fields[field] ?? []);
  const total = sorted.reduce((sum, { area }) => sum + area, 0);
  const quantile = (share: number): number => {
    let below = 0;
    return sorted.find(({ area }) => (below += area) >= share * total)?.value ?? 0;
  };
  const [low, high] = [quantile(clipped), quantile(1 - clipped)];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (signed && isLopsided)
    return [Math.min(low, -LEAST_SIDE * size), Math.max(high, LEAST_SIDE * size)];
  if (signed) return [-size, size];
  // A flow that is nowhere slow would fill only the top of a range from zero.
  return fromZero && low < size / 3 ? [0, Math.max(size, HEADROOM * quantile(0.5))] : [low, high];
}

/** A uniform field has a range all the same. */
export function widened([low, high]: Range): Range {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size === 0) return [-1, 1];
  const widening = Math.max(0, NARROWEST * size - (high - low)) / 2;
  return [low - widening, high + widening];
}
