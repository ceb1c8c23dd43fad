import { orient2d } from 'robust-predicates';
import { innerProduct } from './arrays.ts';
import { along, difference, distance, type Box, type Point } from './space.ts';
import { squaredDistance } from './triangle-distance.ts';
import { triangleAt, triangleCount, type Triangles } from './triangles.ts';

const LEAF_SIZE = 6;

/** Where a line along an axis passes through a triangle. */
export interface Crossing {
  at: number;
  /** 1 where it enters the solid, going up the axis, and -1 where it leaves. */
  sense: number;
  triangle: number;
}

interface Nearest {
  distance: number;
  triangle: number;
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const span = difference(b, a);
  const share = innerProduct(difference(point, a), span) / innerProduct(span, span) || 0;
  return distance(point, along(a, span, Math.min(Math.max(share, 0), 1)));
}

/** Reorders `order` between `from` and `to` so that those before `middle` have the smaller keys. */
function partition(
  order: Uint32Array,
  keys: Float32Array,
  from: number,
  middle: number,
  to: number,
): void {
  for (let [low, high] = [from, to - 1]; low < high;) {
    const pivot = keys[order[(low + high) >> 1]];
    let [i, j] = [low, high];
    while (i <= j) {
      while (keys[order[i]] < pivot) i++;
      while (keys[order[j]] > pivot) j--;
      if (i > j) break;
      const held = order[i];
      order[i++] = order[j];
      order[j--] = held;
    }
    if (middle <= j) high = j;
    else low = middle >= i ? i : high;
  }
}

/** A bounding volume hierarchy over triangles, as a heap in flat arrays. */
export class TriangleTree {
  readonly surface: Triangles;
  private readonly order: Uint32Array;
  /** For each node: its three lows, then its three highs. */
  private readonly boxes: Float64Array;

  constructor(surface: Triangles) {
    const [{ points, corners }, count] = [surface, triangleCount(surface)];
    const order = new Uint32Array(count).map((_, t) => t);
    const middles = [0, 1, 2].map((k) =>
      new Float32Array(count).map(
        (_, t) =>
          points[3 * corners[3 * t] + k] +
          points[3 * corners[3 * t + 1] + k] +
          points[3 * corners[3 * t + 2] + k] -
          3 * points[k],
      ),
    );
    const boxes = new Float64Array(12 * 2 ** Math.ceil(Math.log2(count / LEAF_SIZE + 1)));
    const spread = (keys: Float32Array, from: number, to: number): number => {
      let [low, high] = [Infinity, -Infinity];
      for (let i = from; i < to; i += 1 + ((to - from) >> 6)) {
        low = Math.min(low, keys[order[i]]);
        high = Math.max(high, keys[order[i]]);
      }
      return high - low;
    };
    const fill = (node: number, from: number, to: number): void => {
      const at = 6 * node;
      boxes.fill(Infinity, at, at + 3).fill(-Infinity, at + 3, at + 6);
      if (to - from > LEAF_SIZE) {
        const [spreads, middle] = [middles.map((keys) => spread(keys, from, to)), (from + to) >> 1];
        partition(order, middles[spreads.indexOf(Math.max(...spreads))], from, middle, to);
        fill(2 * node, from, middle);
        fill(2 * node + 1, middle, to);
        for (let k = 0; k < 6; k++)
          boxes[at + k] = (k < 3 ? Math.min : Math.max)(boxes[2 * at + k], boxes[2 * at + 6 + k]);
        return;
      }
      for (let i = from; i < to; i++) {
        for (let j = 0; j < 9; j++) {
          const [k, x] = [j % 3, points[3 * corners[3 * order[i] + Math.floor(j / 3)] + (j % 3)]];
          boxes[at + k] = Math.min(boxes[at + k], x);
          boxes[at + 3 + k] = Math.max(boxes[at + 3 + k], x);
        }
      }
    };
    fill(1, 0, count);
    this.surface = surface;
    this.order = order;
    this.boxes = boxes;
  }

  /** The triangles whose boxes meet this one. */
  meeting(box: Box): number[] {
    const { points, corners } = this.surface;
    const found: number[] = [];
    const misses = (t: number, k: number): boolean => {
      const [a, b, c] = [
        points[3 * corners[3 * t] + k],
        points[3 * corners[3 * t + 1] + k],
        points[3 * corners[3 * t + 2] + k],
      ];
      return Math.max(a, b, c) < box.min[k] || Math.min(a, b, c) > box.max[k];
    };
    this.visit(
      box,
      () => 0,
      (t) => misses(t, 0) || misses(t, 1) || misses(t, 2) || found.push(t),
    );
    return found;
  }

  /**
   * Along the whole line through a point, in no order. A line through an edge or a corner counts as
   * moved aside by a hair, in exact arithmetic, so it meets each sheet of a closed surface once.
   */
  crossings(through: Point, axis: number): Crossing[] {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const found: Crossing[] = [];
    const line = { min: through.with(axis, -Infinity), max: through.with(axis, Infinity) };
    for (const triangle of this.meeting(line)) {
      const corners = triangleAt(this.surface, triangle);
      let [sum, at, turns] = [0, 0, 0];
      for (let i = 0; i < 3; i++) {
        const [a, b] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
        const share = -orient2d(a[u], a[v], b[u], b[v], through[u], through[v]);
        turns += Math.sign(share || a[v] - b[v] || b[u] - a[u]);
        sum += share;
        at += share * (corners[i][axis] - corners[0][axis]);
      }
      if (Math.abs(turns) === 3)
        found.push({ at: corners[0][axis] + (at / sum || 0), sense: -turns / 3, triangle });
    }
    return found;
  }

  /** How many times a closed surface winds round a point: 1 inside a plain body, and 0 outside. */
  winding(point: Point): number {
    let count = 0;
    for (const { at, sense } of this.crossings(point, 2)) if (at < point[2]) count += sense;
    return count;
  }

  /** To the nearest triangle, or `farthest` if none is nearer. */
  distance(point: Point, farthest = Infinity): number {
    return this.nearerThan(point, farthest, -1).distance;
  }

  /** A good `guess` at the triangle saves time. */
  nearest(point: Point, guess = 0): Nearest {
    return this.nearerThan(point, Math.sqrt(squaredDistance(this.surface, guess, point)), guess);
  }

  /** Negative inside. */
  signedDistance(point: Point, farthest = Infinity): number {
    return (this.winding(point) > 0 ? -1 : 1) * this.distance(point, farthest);
  }

  private nearerThan(point: Point, least: number, triangle: number): Nearest {
    this.visit(
      { min: point, max: point },
      () => least,
      (t) => {
        const own = Math.sqrt(squaredDistance(this.surface, t, point));
        if (own < least) [least, triangle] = [own, t];
      },
    );
    return { distance: least, triangle };
  }

  /** Takes the triangles of each leaf within `reach` of a box, nearer branches first. */
  private visit({ min, max }: Box, reach: () => number, take: (triangle: number) => unknown): void {
    const { boxes, order } = this;
    const gapOf = (node: number): number => {
      let sum = 0;
      for (let k = 0; k < 3; k++)
        sum += Math.max(boxes[6 * node + k] - max[k], 0, min[k] - boxes[6 * node + 3 + k]) ** 2;
      return sum;
    };
    const descend = (node: number, gap: number, from: number, to: number): void => {
      if (gap > reach() ** 2) return;
      if (to - from <= LEAF_SIZE) {
        for (let i = from; i < to; i++) take(order[i]);
        return;
      }
      const [middle, low, high] = [(from + to) >> 1, gapOf(2 * node), gapOf(2 * node + 1)];
      if (low <= high) descend(2 * node, low, from, middle);
      descend(2 * node + 1, high, middle, to);
      if (low > high) descend(2 * node, low, from, middle);
    };
    descend(1, gapOf(1), 0, order.length);
  }
}
