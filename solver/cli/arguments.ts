import { InvalidArgumentError } from 'commander';
import type { Size } from '../image/raster.ts';
import type { Point } from '../numerics/space.ts';
import type { AxisPlane } from '../post/picture.ts';
import type { Level, Slice } from '../run/extracts.ts';

const SIDES = { least: 200, most: 4096 };

function expected(form: string): never {
  throw new InvalidArgumentError(`Expected ${form}.`);
}

/** Up to three numbers with commas between them. */
function numbersOf(text = ''): number[] | undefined {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  return numbers.length <= 3 && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** For an argument that may be given many times. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function countUpTo(most: number): (text: string) => number {
  return (text) =>
    /^[1-9]\d*$/.test(text) && Number(text) <= most
      ? Number(text)
      : expected(`a whole number from 1 to ${most}`);
}

export const parsePoint = (text: string): Point => numbersOf(text) ?? expected('X, X,Y or X,Y,Z');

export function parsePlane(text: string): Slice {
  const [, axis, value] = /^([xyz])=([^,]*)$/.exec(text) ?? [];
  const position = numbersOf(value)?.[0];
  if (position !== undefined) return { axis: 'xyz'.indexOf(axis), position };
  const [normal, origin, ...rest] = text.split('@').map(numbersOf);
  return normal && origin && rest.length === 0
    ? { normal, origin }
    : expected('an axis and a position, as z=0, or a normal and a point, as 1,1,0@2,0,0');
}

export function parseSection(text: string): AxisPlane {
  const plane = /^[xyz]=/.test(text) ? parsePlane(text) : undefined;
  return plane && 'axis' in plane ? plane : expected('an axis and a position, as y=0.5');
}

export function parseLevel(text: string): Level {
  const [, quantity, value] = /^(\w+)=([^,]*)$/.exec(text) ?? [];
  const level = numbersOf(value)?.[0] ?? expected('a quantity and a value, as qCriterion=0.1');
  return { quantity, level };
}

export function parseSize(text: string): Size {
  const [width, height] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  return [width, height].every((side) => side >= SIDES.least && side <= SIDES.most)
    ? { width, height }
    : expected(`a width and a height from ${SIDES.least} to ${SIDES.most}, as 1600x1000`);
}

export function parseNumber(text: string): number {
  const numbers = numbersOf(text);
  return numbers?.length === 1 ? numbers[0] : expected('a number');
}

/** Some of these words, with commas between them. */
export function someOf<Word extends string>(words: readonly Word[]): (text: string) => Word[] {
  return (text) =>
    text
      .split(',')
      .map((part) => words.find((word) => word === part) ?? expected(`some of ${words.join(',')}`));
}
