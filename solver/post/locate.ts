import { polygonContains } from '../geometry/curve.ts';
import { edgesOf, EDGES, pointOf, spansOf, type Simplex } from '../mesh/simplex.ts';
import { innerProduct, total } from '../numerics/arrays.ts';
import {
  along,
  between,
  boundingBox,
  boxGap,
  contains,
  determinant,
  difference,
  distance,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { BoxTree } from './box-tree.ts';
import { hullOf, sizeOf, type Layout, type Patch } from './layout.ts';

/** Of a cell: a mesh's curved wall strays this far from the true one, and a point so near is on it. */
export const WALL_GAP = 1e-3;
const NEWTON_STEPS = 6;
/** Of a cell. */
const ROUND_OFF = 1e-10;

export interface Place {
  patch: Patch;
  number: number;
  /** At most how far the point lies outside the patch's fluid, over the size of its cell. */
  gap: number;
}

const trees = new WeakMap<readonly Patch[], BoxTree>();
const simplexBoxes = new WeakMap<readonly Simplex[], Box[]>();

function treeOf({ patches }: Layout): BoxTree {
  let tree = trees.get(patches);
  if (!tree) trees.set(patches, (tree = new BoxTree(patches, (box) => WALL_GAP * sizeOf(box))));
  return tree;
}

/** The numbers of the patches whose cells come within `reach` of a box along each axis. */
export function patchesNear(layout: Layout, { min, max }: Box, reach: number): number[] {
  return treeOf(layout).meeting({ min: min.map((x) => x - reach), max: max.map((x) => x + reach) });
}

function distanceToPolygons(polygons: readonly Point[][], point: Point): number {
  if (polygons.filter((polygon) => polygonContains(polygon, point)).length % 2 === 1) return 0;
  const toEdges = polygons.flatMap((polygon) =>
    polygon.map((a, i) => {
      const b = polygon[(i + 1) % polygon.length];
      const fraction = innerProduct(difference(point, a), difference(b, a)) / distance(a, b) ** 2;
      return distance(point, between(a, b, Math.min(Math.max(fraction || 0, 0), 1)));
    }),
  );
  return Math.min(...toEdges);
}

/** How the point moves with each share but the first. */
function tangentsOf({ corners, bends }: Simplex, shares: readonly number[]): Point[] {
  return spansOf(corners).map((span, axis) =>
    edgesOf(corners).reduce((tangent: Point, _, e) => {
      const bend = bends?.[e];
      if (!bend) return tangent;
      const [i, j] = EDGES[e];
      const rate = (corner: number): number => (corner === axis + 1 ? 4 : corner === 0 ? -4 : 0);
      return along(tangent, bend, rate(i) * shares[j] + rate(j) * shares[i]);
    }, span),
  );
}

/**
 * Newton's method on the simplex's map, held inside it. Every iterate is a point of the simplex, so
 * a sliver on which the method fails is only thought too far away.
 */
function distanceToSimplex(simplex: Simplex, point: Point, enough: number): number {
  let shares = simplex.corners.map(() => 1 / simplex.corners.length);
  let miss = difference(point, pointOf(simplex, shares));
  let least = Math.hypot(...miss);
  for (let step = simplex.bends ? NEWTON_STEPS : 1; step > 0 && least > enough; step--) {
    const tangents = tangentsOf(simplex, shares);
    const volume = determinant(tangents);
    const moved = tangents.map(
      (_, k) => shares[k + 1] + determinant(tangents.with(k, miss)) / volume,
    );
    const held = [1 - total(moved), ...moved].map((share) => Math.max(share, 0));
    const sum = total(held);
    shares = held.map((share) => share / sum);
    miss = difference(point, pointOf(simplex, shares));
    const length = Math.hypot(...miss);
    const isGaining = length < least / 2;
    if (length < least) least = length;
    if (!isGaining && step < NEWTON_STEPS) break;
  }
  return least;
}

/** Any distance below `enough` will do, and none beyond `farthest` matters. */
function distanceToSimplices(
  simplices: readonly Simplex[],
  point: Point,
  enough: number,
  farthest: number,
): number {
  if (simplices.length === 1) return distanceToSimplex(simplices[0], point, enough);
  let boxes = simplexBoxes.get(simplices);
  if (!boxes) {
    boxes = simplices.map((simplex) => boundingBox(hullOf(simplex)));
    simplexBoxes.set(simplices, boxes);
  }
  const place = { min: point, max: point };
  const gaps = boxes.map((box) => boxGap(box, place));
  let least = Infinity;
  for (const isInBox of [true, false]) {
    for (let s = 0; s < simplices.length && least > enough; s++) {
      if ((gaps[s] === 0) === isInBox && gaps[s] < Math.min(least, farthest))
        least = Math.min(least, distanceToSimplex(simplices[s], point, enough));
    }
  }
  return least;
}

function gapOf(patch: Patch, point: Point, reach: number): number {
  const size = sizeOf(patch);
  if (patch.simplices)
    return distanceToSimplices(patch.simplices, point, ROUND_OFF * size, reach * size) / size;
  if (patch.polygons) return distanceToPolygons(patch.polygons, point) / size;
  return boxGap(patch, { min: point, max: point }) / size;
}

/**
 * The patch that holds a point. Failing that, of those whose cells hold it, the nearest that misses
 * it by no more than this share of its cell.
 */
export function locate(layout: Layout, point: Point, reach = WALL_GAP): Place | undefined {
  let nearest: Place | undefined;
  for (const number of treeOf(layout).meeting({ min: point, max: point })) {
    const patch = layout.patches[number];
    const gap = gapOf(patch, point, reach);
    if (gap < (nearest?.gap ?? reach)) nearest = { patch, number, gap };
    if (gap <= ROUND_OFF) break;
  }
  return nearest;
}

/** For points that come one beside another: the number of the patch at each, trying the last one first. */
export function patchFollower(layout: Layout): (point: Point) => number | undefined {
  let last = 0;
  return (point) => {
    const patch = layout.patches[last];
    if (contains(patch, point) && gapOf(patch, point, ROUND_OFF) <= ROUND_OFF) return last;
    const number = locate(layout, point)?.number;
    last = number ?? last;
    return number;
  };
}
