import { innerProduct, multiIndices, range } from '../numerics/arrays.ts';
import {
  along,
  centre,
  contains,
  distance,
  extent,
  type Box,
  type Point,
} from '../numerics/space.ts';
import type { Field } from './field.ts';
import { Grid } from './grid.ts';
import { bodiesBox, sizeOf } from './layout.ts';
import { locate } from './locate.ts';
import { stateAt } from './state.ts';

/** Of a cell, for each degree of its polynomial. */
const STEP = 0.5;
/** The cosine of the most that a line may turn in one step. */
const TURN = Math.cos(0.15);
/** A line ends where a step this much shorter than usual still leaves the fluid or turns too much. */
const LEAST_STEP = 1 / 256;
const MOST_STEPS = 2000;
/** In sizes of the box: a line that wanders ends here. */
const MOST_LENGTH = 3;

export interface Limits {
  within?: Box;
  /** How often a line may wind round, each way from its seed. */
  turns?: number;
}

interface Station {
  point: Point;
  patch: number;
  /** Of unit length. */
  direction: Point;
  /** The step that suits its cell. */
  step: number;
}

type Finder = (point: Point) => Station | undefined;

function finder(field: Field, within: Box): Finder {
  return (point) => {
    const place = contains(within, point, 1e-9 * sizeOf(within)) && locate(field, point);
    if (!place) return undefined;
    const { patch } = place;
    const { velocity } = stateAt(field, patch.element, point);
    const speed = Math.hypot(...velocity);
    if (!(speed > 0)) return undefined;
    return {
      point,
      patch: place.number,
      direction: velocity.map((component) => component / speed),
      step: (STEP * sizeOf(patch)) / Math.max(1, field.elements[patch.element].space.degree),
    };
  };
}

/** One step of the classical Runge-Kutta scheme in arc length, unless it fails. */
function advance(find: Finder, from: Station, length: number): Station | undefined {
  let [slope, sum] = [from.direction, from.direction];
  for (const [reach, weight] of [
    [0.5, 2],
    [0.5, 2],
    [1, 1],
  ]) {
    const stage = find(along(from.point, slope, reach * length));
    if (!stage || innerProduct(stage.direction, from.direction) < TURN) return undefined;
    slope = stage.direction;
    sum = along(sum, slope, weight);
  }
  return find(along(from.point, sum, length / 6));
}

/** The stations after `seed`, with the flow or against it. A line that closes ends on its seed. */
function trace(
  find: Finder,
  seed: Station,
  sign: number,
  most: { length: number; angle: number },
): Station[] {
  const line: Station[] = [];
  let [here, step, travelled, turned] = [seed, seed.step, 0, 0];
  while (line.length < MOST_STEPS && travelled < most.length && turned < most.angle) {
    if (step < LEAST_STEP * here.step) break;
    const next = advance(find, here, sign * step);
    if (!next) {
      step /= 2;
      continue;
    }
    const detour = distance(here.point, seed.point) + distance(seed.point, next.point);
    if (line.length > 2 && detour < 1.05 * step) return [...line, seed];
    turned += distance(here.direction, next.direction);
    line.push((here = next));
    travelled += step;
    step = Math.min(1.5 * step, next.step);
  }
  return line;
}

/** One polyline, in the flow's direction, through each seed that lies in moving fluid. */
export function streamlines(
  field: Field,
  seeds: readonly Point[],
  { within = field.domain, turns = Infinity }: Limits = {},
): Grid {
  const find = finder(field, within);
  const most = { length: MOST_LENGTH * sizeOf(within), angle: 2 * Math.PI * turns };
  const grid = new Grid(1);
  for (const seed of seeds.map(find)) {
    if (!seed) continue;
    const ahead = trace(find, seed, 1, most);
    const behind = ahead.at(-1) === seed ? [] : trace(find, seed, -1, most);
    const line = [...behind.reverse(), seed, ...ahead];
    if (line.length > 1)
      grid.addCell(line.map(({ point, patch }) => grid.add({ points: [point], cells: [] }, patch)));
  }
  return grid;
}

/** The middles of equal parts of a box. */
function spread(box: Box, counts: number[]): Point[] {
  const size = extent(box);
  return multiIndices(counts).map((index) =>
    index.map((i, k) => box.min[k] + ((i + 0.5) / counts[k]) * size[k]),
  );
}

/**
 * Rakes across the stream through the bodies' middle: ahead of them, and in the reversed flow behind
 * them. With no body, a lattice.
 */
export function usualSeeds(field: Field): Point[] {
  const bodies = bodiesBox(field);
  const { min } = field.domain;
  // Nothing lies ahead of walls that are the sides of the domain.
  const isDuct = bodies?.min[0] === min[0] && field.patches.every(({ isCut }) => !isCut);
  if (!bodies || isDuct) return spread(field.domain, min.length === 3 ? [3, 3, 3] : [5, 5]);
  const [size, middle] = [sizeOf(bodies), centre(bodies)];
  const rake = (x: number, axis: number, width: number, count: number): Point[] =>
    range(count).map((i) =>
      middle.with(0, x).with(axis, middle[axis] + ((i + 0.5) / count - 0.5) * width),
    );
  const ahead = Math.max(bodies.min[0] - size / 2, (bodies.min[0] + min[0]) / 2);
  const lift = min.length - 1;
  const find = finder(field, field.domain);
  const isReversed = (point: Point): boolean => (find(point)?.direction[0] ?? 0) < 0;
  return [
    ...rake(ahead, lift, (lift === 1 ? 4 : 2.4) * size, lift === 1 ? 24 : 16),
    ...(lift === 2 ? rake(ahead, 1, extent(bodies)[1] / 2, 2) : []),
    ...rake(bodies.max[0] + size / 4, lift, extent(bodies)[lift], 12).filter(isReversed),
  ];
}
