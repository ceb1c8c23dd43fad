import type { Drawing } from '../post/picture.ts';
import type { Range } from './colouring.ts';
import { roundStep } from './ticks.ts';

/** Segments, each given by its two ends, with the value of a field at each end. */
export function segments(ends: readonly number[], field: string, values: number[]): Drawing {
  return {
    points: Float32Array.from(ends),
    triangles: new Uint32Array(),
    edges: new Uint32Array(),
    lines: Uint32Array.from(values.keys()),
    fields: { [field]: Float32Array.from(values) },
  };
}

/** A round step that gives about this many levels. */
export const contourStep = ([low, high]: Range, count: number): number =>
  roundStep((1.5 * (high - low)) / count);

/**
 * The lines within a range on which a field is an odd multiple of half a step. The whole multiples
 * include the values of the free stream, whose lines would trace only its round-off.
 */
export function contourLines(
  { points, triangles, fields }: Drawing,
  field: string,
  [low, high]: Range,
  step: number,
): Drawing {
  const values = fields[field];
  const [ends, levels]: number[][] = [[], []];
  const cross = (a: number, b: number, level: number): void => {
    if (values[a] < level === values[b] < level) return;
    const share = (level - values[a]) / (values[b] - values[a]);
    for (let k = 0; k < 3; k++)
      ends.push(points[3 * a + k] + share * (points[3 * b + k] - points[3 * a + k]));
    levels.push(level);
  };
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const least = Math.max(Math.min(values[a], values[b], values[c]), low);
    const most = Math.min(Math.max(values[a], values[b], values[c]), high);
    for (let n = Math.ceil(least / step - 0.5); (n + 0.5) * step <= most; n++) {
      cross(a, b, (n + 0.5) * step);
      cross(b, c, (n + 0.5) * step);
      cross(c, a, (n + 0.5) * step);
    }
  }
  return segments(ends, field, levels);
}
