import { range } from '../../numerics/arrays.ts';
import { boundingBox, extent, type Point } from '../../numerics/space.ts';

/** Of the largest coordinate. Meshers leave noise of about 1e-12 on their grid lines. */
const SAME_COORDINATE = 1e-10;

/** Numbers the distinct values in rising order. */
function levelsOf(values: Float64Array): Int32Array {
  const order = range(values.length).sort((a, b) => values[a] - values[b]);
  const tolerance = SAME_COORDINATE * Math.max(-values[order[0]], values[order[order.length - 1]]);
  const levels = new Int32Array(values.length);
  for (let i = 1; i < order.length; i++) {
    const [previous, next] = [order[i - 1], order[i]];
    levels[next] = levels[previous] + (values[next] - values[previous] > tolerance ? 1 : 0);
  }
  return levels;
}

/** Each point's place by x, then y, then z. Moving or scaling a cell keeps its corners' order. */
export function lexicographicRanks(points: readonly Point[]): Int32Array {
  const levels = points[0].map((_, k) => levelsOf(Float64Array.from(points, (point) => point[k])));
  const ranks = new Int32Array(points.length);
  range(points.length)
    .sort((a, b) => levels.reduce((order, level) => order || level[a] - level[b], 0))
    .forEach((point, place) => (ranks[point] = place));
  return ranks;
}

/** The points' numbers along a Z-order curve. */
export function curveOrder(points: readonly Point[]): number[] {
  const box = boundingBox(points);
  const dimension = box.min.length;
  const bits = Math.floor(52 / dimension);
  const scale = (2 ** bits - 1) / (Math.max(...extent(box)) || 1);
  const keys = Float64Array.from(points, (point) => {
    const lines = point.map((x, k) => Math.round((x - box.min[k]) * scale));
    let key = 0;
    for (let bit = bits - 1; bit >= 0; bit--)
      for (let k = dimension - 1; k >= 0; k--) key = 2 * key + ((lines[k] >> bit) & 1);
    return key;
  });
  return range(points.length).sort((a, b) => keys[a] - keys[b]);
}
