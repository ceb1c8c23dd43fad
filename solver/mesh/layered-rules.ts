import { innerProduct, range } from '../numerics/arrays.ts';
import { gauss, type Rule, type SurfaceRule } from '../numerics/quadrature.ts';
import { findRoot } from '../numerics/roots.ts';
import { along, difference, type Point } from '../numerics/space.ts';
import type { FaceCurve } from './face-curves.ts';

/** A function that rises steadily across an element, such as the distance from a wall. */
export interface Level {
  at(point: Point): number;
  gradient(point: Point): Point;
}

/** Stretches of a curve, in each of which a level is taken to be met once at most. */
const STRETCHES = 4;
/** Of an element's range of levels: a thinner strip is round-off. */
const THINNEST = 1e-10;
/** Of its own top level: a strip in which the integrand is no longer nearly a polynomial. */
const WIDE = 0.1;

/** A curve, with a function's values at the ends of its stretches. */
interface Sampled {
  curve: FaceCurve;
  values: number[];
}

const sample = (curve: FaceCurve, level: Level): Sampled => ({
  curve,
  values: range(STRETCHES + 1).map((i) => level.at(curve.at(i / STRETCHES))),
});

function crossings({ curve, values }: Sampled, level: Level, height: number): number[] {
  return range(STRETCHES)
    .filter((i) => values[i] < height !== values[i + 1] < height)
    .map((i) =>
      findRoot((s) => level.at(curve.at(s)) - height, i / STRETCHES, (i + 1) / STRETCHES),
    );
}

/** The least and the greatest value on some curves. */
export function levelRange(curves: readonly FaceCurve[], level: Level): [number, number] {
  const values = curves.flatMap((curve) => sample(curve, level).values);
  return [Math.min(...values), Math.max(...values)];
}

/** A rule on a 2D face, with `count` Gauss points between each two places where it meets a break of a level. */
export function layeredFaceRule(
  curves: readonly FaceCurve[],
  levels: readonly { level: Level; breaks: number[] }[],
  count: number,
): SurfaceRule {
  const rule: SurfaceRule = { points: [], weights: [], normals: [] };
  const { nodes, weights } = gauss(count);
  for (const curve of curves) {
    const inner = levels.flatMap(({ level, breaks }) => {
      const sampled = sample(curve, level);
      return breaks.flatMap((height) => crossings(sampled, level, height));
    });
    const ends = [0, ...inner.sort((a, b) => a - b), 1];
    ends.slice(1).forEach((end, i) => {
      const width = end - ends[i];
      for (let q = 0; q < count && width > THINNEST; q++) {
        const share = ends[i] + nodes[q] * width;
        const [tx, ty] = curve.slope(share);
        const length = Math.hypot(tx, ty);
        rule.points.push(curve.at(share));
        rule.weights.push(weights[q] * width * length);
        rule.normals.push([ty / length, -tx / length]);
      }
    });
  }
  return rule;
}

/** The point of a level's line that lies along `up` from `start`, and the level's slope along `up` there. */
function ontoLevel(level: Level, height: number, start: Point, up: Point): [Point, number] {
  let point = start;
  for (let i = 0; ; i++) {
    const [miss, slope] = [level.at(point) - height, innerProduct(level.gradient(point), up)];
    if (i === 4 || Math.abs(miss) < 1e-9) return [point, slope];
    point = along(point, up, -miss / slope);
  }
}

/**
 * A rule for the 2D region within `border`, on the lines of a level, in strips between its breaks
 * and the region's corners: the split quadrature of Brill and Ihme, at any angle and round a bend.
 * A wide strip has `across` lines, and each line `count` points.
 */
export function layeredRule(
  border: readonly FaceCurve[],
  { level, breaks }: { level: Level; breaks: number[] },
  middle: Point,
  { across, count }: { across: number; count: number },
): Rule {
  const sampled = border.map((curve) => sample(curve, level));
  const turns = sampled.flatMap(({ values }) =>
    values.filter((value, i) => !((value - values[i - 1]) * (values[i + 1] - value) > 0)),
  );
  const [low, high] = [Math.min(...turns), Math.max(...turns)];
  const ends = [...turns, ...breaks.filter((height) => height > low)].sort((a, b) => a - b);
  const rise = level.gradient(middle);
  const up = rise.map((component) => component / Math.hypot(...rise));
  const place = (point: Point): number => innerProduct(difference(point, middle), [up[1], -up[0]]);
  const rule: Rule = { points: [], weights: [] };
  const line = gauss(count);
  ends.slice(1).forEach((end, i) => {
    const width = end - ends[i];
    if (width < THINNEST * (high - low)) return;
    // However thin a strip is, its lines may sweep along a whole side.
    const lines = gauss(width > WIDE * Math.max(end, breaks[0]) ? across : count);
    lines.nodes.forEach((node, j) => {
      const height = ends[i] + node * width;
      const met = sampled
        .flatMap((each) => crossings(each, level, height).map((s) => each.curve.at(s)))
        .sort((a, b) => place(a) - place(b));
      for (let k = 1; k < met.length; k += 2) {
        const [chord, length] = [difference(met[k], met[k - 1]), place(met[k]) - place(met[k - 1])];
        line.nodes.forEach((s, q) => {
          const [point, slope] = ontoLevel(level, height, along(met[k - 1], chord, s), up);
          rule.points.push(point);
          rule.weights.push((lines.weights[j] * width * line.weights[q] * length) / slope);
        });
      }
    });
  });
  return rule;
}
