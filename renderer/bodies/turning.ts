import { valueAt, writeKeys } from '../set-up/case-document.ts';
import type { Sheet } from '../set-up/sheet.ts';

const DEGREE = Math.PI / 180;

const rounded = (value: number, grain: number): number =>
  Number((Math.round(value / grain) * grain).toPrecision(12)) + 0;

/** By degrees about x, then y, then z, as a body's `rotate` turns it. */
function turned(point: number[], angles: number[]): number[] {
  return angles.reduce((now, angle, axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
    return now.with(u, cos * now[u] - sin * now[v]).with(v, sin * now[u] + cos * now[v]);
  }, point);
}

/** The smallest angles that do what one turn and then another does. */
function combined(first: number[], second: number[]): number[] {
  const [x, y, z] = [0, 1, 2].map((k) => turned(turned([0, 0, 0].with(k, 1), first), second));
  const level = Math.hypot(x[0], x[1]);
  const pitch = Math.atan2(-x[2], level);
  const [roll, yaw] =
    level < 1e-9 ? [Math.atan2(-z[1], y[1]), 0] : [Math.atan2(y[2], z[2]), Math.atan2(x[1], x[0])];
  const inDegrees = (angle: number): number =>
    rounded(180 - ((540 - rounded(angle / DEGREE, 1e-6)) % 360), 1e-6);
  const [one, other] = [
    [roll, pitch, yaw],
    [roll + Math.PI, Math.PI - pitch, yaw + Math.PI],
  ].map((angles) => angles.map(inDegrees));
  return Math.hypot(...other) < Math.hypot(...one) ? other : one;
}

/** A 2D body's one angle is about z. */
export function anglesOf(rotate: unknown): number[] {
  return (Array.isArray(rotate) ? rotate : [0, 0, rotate]).map((angle) => Number(angle) || 0);
}

export function turnedPlace(place: unknown[], angles: number[]): number[] {
  const point = [0, 1, 2].map((k) => Number(place[k]) || 0);
  const grain = 10 ** Math.floor(Math.log10(Math.hypot(...point) || 1) - 7);
  return turned(point, angles)
    .slice(0, place.length)
    .map((x) => rounded(x, grain));
}

/** Turns bodies about the origin, so that they stay together. With `staysPut`, each keeps its place. */
export function withBodiesTurned(
  { text, dimension }: Sheet,
  bodies: number[],
  angles: number[],
  staysPut = false,
): string {
  return bodies.reduce((now, body) => {
    const rotate = combined(anglesOf(valueAt(now, ['bodies', body, 'rotate'])), angles);
    const place = valueAt(now, ['bodies', body, 'translate']);
    const keys = {
      rotate: !rotate.some(Boolean) ? undefined : dimension === 3 ? rotate : rotate[2],
    };
    if (staysPut || !Array.isArray(place)) return writeKeys(now, ['bodies', body], keys);
    return writeKeys(now, ['bodies', body], { ...keys, translate: turnedPlace(place, angles) });
  }, text);
}
