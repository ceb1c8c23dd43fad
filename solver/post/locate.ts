import { polygonContains } from '../geometry/curve.ts';
import { edgesOf, EDGES, pointOf, spansOf, type Simplex } from '../mesh/simplex.ts';
import { innerProduct, total } from '../numerics/arrays.ts';
import {
  along,
  between,
  boundingBox,
  boxGap,
  determinant,
  difference,
  distance,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { hullOf, sizeOf, type Layout, type Patch } from './layout.ts';

/** Of a cell: a mesh's curved wall strays this far from the true one, and a point so near is on it. */
export const WALL_GAP = 1e-3;
const LEAF_SIZE = 8;
const NEWTON_STEPS = 6;
/** Of a cell. */
const ROUND_OFF = 1e-10;

export interface Place {
  patch: Patch;
  number: number;
  /** At most how far the point lies outside the patch's fluid, over the size of its cell. */
  gap: number;
}

interface Branch extends Box {
  /** None in a leaf. */
  branches: Branch[];
  /** The numbers of its first patch, and of the one after its last. */
  from: number;
  to: number;
}

const trees = new WeakMap<readonly Patch[], Branch>();
const simplexBoxes = new WeakMap<readonly Simplex[], Box[]>();

/** Patches lie along a space-filling curve, so halving their list makes compact boxes. */
function branchOf(patches: readonly Patch[], from: number, to: number): Branch {
  const half = (from + to) >> 1;
  const isLeaf = to - from <= LEAF_SIZE;
  const branches = isLeaf ? [] : [branchOf(patches, from, half), branchOf(patches, half, to)];
  const [min, max] = [[...patches[from].min], [...patches[from].max]];
  for (const part of isLeaf ? patches.slice(from, to) : branches) {
    const margin = isLeaf ? WALL_GAP * sizeOf(part) : 0;
    for (let k = 0; k < min.length; k++) {
      min[k] = Math.min(min[k], part.min[k] - margin);
      max[k] = Math.max(max[k], part.max[k] + margin);
    }
  }
  return { min, max, branches, from, to };
}

/** The numbers of the patches in the leaves that pass a test, as do the branches that lead to them. */
function search(patches: readonly Patch[], isWanted: (box: Box) => boolean): number[] {
  let root = trees.get(patches);
  if (!root) trees.set(patches, (root = branchOf(patches, 0, patches.length)));
  const numbers: number[] = [];
  const visit = (branch: Branch): void => {
    if (!isWanted(branch)) return;
    if (branch.branches.length > 0) branch.branches.forEach(visit);
    else for (let number = branch.from; number < branch.to; number++) numbers.push(number);
  };
  visit(root);
  return numbers;
}

/** The numbers of the patches whose cells come within `reach` of a box. */
export function patchesNear({ patches }: Layout, box: Box, reach: number): number[] {
  const isClose = (other: Box): boolean => boxGap(other, box) <= reach;
  return search(patches, isClose).filter((number) => isClose(patches[number]));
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

function distanceToSimplices(simplices: readonly Simplex[], point: Point, enough: number): number {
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
      if ((gaps[s] === 0) === isInBox && gaps[s] < least)
        least = Math.min(least, distanceToSimplex(simplices[s], point, enough));
    }
  }
  return least;
}

function gapOf(patch: Patch, point: Point): number {
  const size = sizeOf(patch);
  if (patch.simplices) return distanceToSimplices(patch.simplices, point, ROUND_OFF * size) / size;
  if (patch.polygons) return distanceToPolygons(patch.polygons, point) / size;
  return boxGap(patch, { min: point, max: point }) / size;
}

function isNear({ min, max }: Box, point: Point, margin: number): boolean {
  for (let k = 0; k < point.length; k++)
    if (!(point[k] >= min[k] - margin && point[k] <= max[k] + margin)) return false;
  return true;
}

/** The patch that holds a point, or else the nearest of those whose cells are near it. */
export function locate({ patches }: Layout, point: Point): Place | undefined {
  let nearest: Place | undefined;
  for (const number of search(patches, (box) => isNear(box, point, 0))) {
    const patch = patches[number];
    if (!isNear(patch, point, WALL_GAP * sizeOf(patch))) continue;
    const gap = gapOf(patch, point);
    if (!nearest || gap < nearest.gap) nearest = { patch, number, gap };
    if (gap <= ROUND_OFF) break;
  }
  return nearest;
}
