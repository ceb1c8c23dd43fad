import { findPeak, findRoot } from '../numerics/roots.ts';
import { extent, type Point } from '../numerics/space.ts';
import type { Level, LevelSet } from './levels.ts';

/** Samples of a curved level for each of its grains. */
const SAMPLES_PER_GRAIN = 4;
const MOST_SAMPLES = 400;

/** A place where a line passes between fluid and solid. */
export interface Hit {
  point: Point;
  level: number;
  body: number;
}

function rootsOf({ at, bounds, grain, isPlane }: Level, through: Point, axis: number): number[] {
  const point = [...through];
  const value = (x: number): number => at(((point[axis] = x), point));
  // The odd margins keep samples off the round numbers where formulas are degenerate.
  const length = extent(bounds)[axis];
  const [from, to] = [bounds.min[axis] - 0.0131 * length, bounds.max[axis] + 0.0173 * length];
  const wanted = Math.ceil((SAMPLES_PER_GRAIN * length) / Math.min(grain, length));
  const count = isPlane ? 1 : Math.min(wanted, MOST_SAMPLES);
  const place = (i: number): number => from + ((to - from) * i) / count;
  const roots: number[] = [];
  let [before, here] = [-Infinity, value(from)];
  for (let i = 1; i <= count; i++) {
    const next = value(place(i));
    if (here < 0 !== next < 0) roots.push(findRoot(value, place(i - 1), place(i)));
    else if (here >= 0 && here < Math.min(before, next) && 2 * here < Math.max(before, next)) {
      // The line may graze the surface between samples.
      const lowest = findPeak((x) => -value(x), place(i - 2), place(i));
      if (value(lowest) < 0)
        roots.push(findRoot(value, place(i - 2), lowest), findRoot(value, lowest, place(i)));
    }
    [before, here] = [here, next];
  }
  return roots;
}

/** The walls along the line through a point that is parallel to an axis, in order. */
export function castRay({ levels, bodies }: LevelSet, through: Point, axis: number): Hit[] {
  const isMet = levels.map(({ bounds: { min, max } }) =>
    through.every((x, k) => k === axis || (x >= min[k] && x <= max[k])),
  );
  const roots = levels
    .flatMap((level, i) =>
      isMet[i] ? rootsOf(level, through, axis).map((x) => ({ x, level: i })) : [],
    )
    .sort((a, b) => a.x - b.x);
  let before = -1;
  return roots.flatMap(({ x, level }, i) => {
    const middle = i + 1 < roots.length && through.with(axis, (x + roots[i + 1].x) / 2);
    const after = bodies.findIndex(
      ({ holds }) => middle && holds((l) => isMet[l] && levels[l].at(middle) < 0),
    );
    const [isWall, body] = [before < 0 !== after < 0, Math.max(before, after)];
    before = after;
    return isWall ? [{ point: through.with(axis, x), level, body }] : [];
  });
}
