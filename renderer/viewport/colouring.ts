import type { Picture } from '../../solver/index.ts';
import { cellColours, fieldLook, type FieldLook } from './fields.ts';

export type Range = [low: number, high: number];

export interface Colouring {
  values: Float32Array;
  range: Range;
  /** CSS colours, evenly spaced over the range. */
  colours: string[];
}

const COLOUR_STOPS = 64;
const MOST_SAMPLES = 50_000;
/** Single precision holds no more than this, relative to the values. */
const NARROWEST = 4e-6;

export function colourCells(mesh: Picture): Colouring {
  return { values: mesh.fields.cellKind, range: [0, cellColours.length - 1], colours: cellColours };
}

export function colourField(picture: Picture, name: string): Colouring {
  const look = fieldLook(name);
  const values = picture.fields[name];
  const colours = Array.from({ length: COLOUR_STOPS }, (_, index) =>
    look.colourAt(index / (COLOUR_STOPS - 1)),
  );
  return { values, colours, range: robustRange(sampleFocus(picture, values), look) };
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
    const [x, y] = [0, 1].map((axis) => corners.map((corner) => points[3 * corner + axis]));
    const isInFocus = [x, y].every(([a, b, c], axis) => {
      const centre = (a + b + c) / 3;
      return centre >= focus.min[axis] && centre <= focus.max[axis];
    });
    const value = (values[corners[0]] + values[corners[1]] + values[corners[2]]) / 3;
    const area = Math.abs((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / 2;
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
