import { best, multiIndices, range } from '../numerics/arrays.ts';
import { along, extent, unitVector, type Box, type Point } from '../numerics/space.ts';
import { commonBox, type LevelSet } from './levels.ts';
import { castRay, type Hit } from './rays.ts';

/** Rays across one primitive, along each of two axes. */
const RAYS_ACROSS = { least: 9, most: 160 };
/** The relative error of a frontal area. */
const AREA_TOLERANCE = 1e-6;

/** Points all over the walls, about `spacing` apart, and closer on small primitives. */
export function wallPoints(levelSet: LevelSet, spacing: number, within?: Box): Hit[] {
  const primitives = Map.groupBy(levelSet.levels.keys(), (l) =>
    JSON.stringify(levelSet.levels[l].bounds),
  );
  return [...primitives.values()].flatMap((own) => {
    const { bounds } = levelSet.levels[own[0]];
    const box = commonBox([bounds, within ?? bounds]);
    const sides = extent(box);
    if (sides.some((side) => side <= 0)) return [];
    const gap = Math.min(spacing, ...own.map((l) => levelSet.levels[l].grain));
    // An odd count sends one down the middle.
    const counts = sides.map(
      (side) => Math.min(Math.max(Math.ceil(side / gap), RAYS_ACROSS.least), RAYS_ACROSS.most) | 1,
    );
    return range(3).flatMap((axis) =>
      multiIndices(counts.with(axis, 1)).flatMap((index) => {
        const through = index.map((i, k) => box.min[k] + ((i + 0.5) / counts[k]) * sides[k]);
        return castRay(levelSet, through, axis).filter(({ level }) => own.includes(level));
      }),
    );
  });
}

/** The point of the walls farthest toward a side (2 axis, or 2 axis + 1), by a climb from the best of these. */
export function extremePoint(
  levelSet: LevelSet,
  points: readonly Point[],
  side: number,
  stride: number,
): Point {
  const axis = side >> 1;
  const height = (point: Point): number => (side & 1 ? point[axis] : -point[axis]);
  const [u, v] = [1, 2].map((turn) => unitVector(3, (axis + turn) % 3));
  const moves = [u, v, along(u, v, 1), along(u, v, -1)];
  let top = best(points, height) ?? points[0];
  for (let step = stride, tries = 0; step > 1e-10 * stride && tries < 120; tries++) {
    const around = moves.flatMap((move) => [along(top, move, step), along(top, move, -step)]);
    const hits = around.flatMap((through) => castRay(levelSet, through, axis));
    const higher = best(hits, ({ point }) => height(point))?.point;
    if (higher && height(higher) > height(top) + 1e-12 * stride) top = higher;
    else step /= 3;
  }
  return top;
}

/** Sorted places that cover a span evenly, and come close to either side of each of `marks`. */
function stations(from: number, to: number, count: number, marks: readonly number[]): number[] {
  const gap = 1e-8 * (to - from);
  const even = range(count + 1).map((i) => from + gap + ((to - from - 2 * gap) * i) / count);
  const near = marks.flatMap((x) => [x - gap, x + gap]).filter((x) => x > from && x < to);
  return [...new Set([...even, ...near])].sort((a, b) => a - b);
}

/** The area of the bodies' shadow along x, within a box. */
export function frontalArea(levelSet: LevelSet, { min, max }: Box): number {
  if (max[1] <= min[1] || max[2] <= min[2]) return 0;
  const boxes = [...new Set(levelSet.levels.map(({ bounds }) => bounds))];
  const ends = (k: number): number[] => boxes.flatMap((box) => [box.min[k], box.max[k]]);
  const middles = boxes.map((box) => (box.min[1] + box.max[1]) / 2);
  const ys = stations(min[1], max[1], 16, [...ends(1), ...middles]);
  function widthAt(z: number): number {
    const isShaded = (y: number): boolean => castRay(levelSet, [0, y, z], 0).length > 0;
    const shaded = ys.map(isShaded);
    let width = 0;
    for (let i = 1; i < ys.length; i++) {
      let [low, high] = [ys[i - 1], ys[i]];
      while (shaded[i] !== shaded[i - 1] && high - low > AREA_TOLERANCE * (max[1] - min[1])) {
        const middle = (low + high) / 2;
        if (isShaded(middle) === shaded[i]) high = middle;
        else low = middle;
      }
      const edge = (low + high) / 2;
      width += (shaded[i - 1] ? edge - ys[i - 1] : 0) + (shaded[i] ? ys[i] - edge : 0);
    }
    return width;
  }
  const tolerance = AREA_TOLERANCE * (max[1] - min[1]) * (max[2] - min[2]);
  /** Simpson's rule, halved where it disagrees with itself. */
  function strip(from: number, to: number, [a, b, c]: number[]): number {
    const [middle, height] = [(from + to) / 2, to - from];
    const [left, right] = [widthAt((from + middle) / 2), widthAt((middle + to) / 2)];
    const finer = ((a + 4 * left + 2 * b + 4 * right + c) * height) / 12;
    if (Math.abs(finer - ((a + 4 * b + c) * height) / 6) < 3 * tolerance) return finer;
    return strip(from, middle, [a, left, b]) + strip(middle, to, [b, right, c]);
  }
  const zs = stations(min[2], max[2], 4, ends(2));
  const widths = zs.map(widthAt);
  return zs
    .slice(1)
    .reduce(
      (sum, z, i) => sum + strip(zs[i], z, [widths[i], widthAt((zs[i] + z) / 2), widths[i + 1]]),
      0,
    );
}
