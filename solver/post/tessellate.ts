import earcut from 'earcut';
import { connectedPieces, polygonLoop, splitRegion, type Region } from '../geometry/clip.ts';
import { polygonArea, vertices } from '../geometry/curve.ts';
import { pointOf, simplexVolume, type Simplex } from '../mesh/simplex.ts';
import { range } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { boxLattice, simplexLattice } from './lattices.ts';
import { sizeOf, type Patch } from './layout.ts';

/** Straight cells over one patch, with their corners in VTK's order. */
export interface Tiles {
  points: Point[];
  cells: number[][];
}

/** Points that an output file should not exceed by much. */
const POINT_BUDGET = 1_000_000;
/** Points within this share of a cell of each other are one. */
const WELD = 2 ** -16;
/** A piece of more straight simplices than this follows many facets. Only its large ones are divided. */
const CROWDED = 48;

/** For the patches that are to be divided, gives the tiles along each axis of any of them. */
export type Division = (patches: readonly Patch[]) => (patch: Patch) => number;

/** Tiles along each axis of a cell: as many as `wanted`, and fewer on a very large mesh. */
export function subdivisions(
  wanted: number,
  patches: number,
  dimension: number,
  budget = POINT_BUDGET,
): number {
  return Math.max(1, Math.min(wanted, Math.floor((budget / patches) ** (1 / dimension)) - 1));
}

function boxTiles({ min, max }: Patch, count: number): Tiles {
  const { points, cells } = boxLattice(min.length, count);
  return {
    points: points.map((shares) => shares.map((t, k) => (1 - t) * min[k] + t * max[k])),
    cells,
  };
}

function simplexTiles(patch: Patch, simplices: readonly Simplex[], count: number): Tiles {
  const { min } = patch;
  if (simplices.length === 1 && !patch.isCut) {
    const { points, cells } = simplexLattice(min.length, count);
    return { points: points.map((shares) => pointOf(simplices[0], shares)), cells };
  }
  const tiles: Tiles = { points: [], cells: [] };
  const spacing = WELD * sizeOf(patch);
  const known = new Map<number, number>();
  const numberOf = (point: Point): number => {
    let key = 0;
    for (let k = 0; k < min.length; k++)
      key = (2 * key) / WELD + Math.round((point[k] - min[k]) / spacing);
    let number = known.get(key);
    if (number === undefined) known.set(key, (number = tiles.points.push(point) - 1));
    return number;
  };
  // The simplices of a cut cell are about half its size, but a bent one needs its middles.
  const inner = patch.isCut ? Math.ceil(count / 2) : count;
  const isCrowded = simplices.length > CROWDED && !simplices.some(({ bends }) => bends);
  const countFor = ({ corners, bends }: Simplex): number => {
    if (!isCrowded) return Math.max(inner, bends ? Math.min(count, 2) : 1);
    const side = (6 * Math.abs(simplexVolume(corners))) ** (1 / min.length);
    return Math.min(Math.max(Math.round((count * side) / sizeOf(patch)), 1), inner);
  };
  for (const simplex of simplices) {
    const { points, cells } = simplexLattice(min.length, countFor(simplex));
    const numbers = points.map((shares) => numberOf(pointOf(simplex, shares)));
    for (const cell of cells) {
      const corners = cell.map((corner) => numbers[corner]);
      // A sliver may have been welded flat, or folded over by the wall that bends through it.
      const isWhole = corners.every((corner, i) => corners.indexOf(corner) === i);
      if (isWhole && simplexVolume(corners.map((corner) => tiles.points[corner])) > 0)
        tiles.cells.push(corners);
    }
  }
  return tiles;
}

function strips(region: Region, { min, max }: Patch, axis: number, count: number): Region[] {
  let rest = region;
  const parts = range(count - 1).map((i) => {
    const halves = splitRegion(rest, axis, min[axis] + ((i + 1) / count) * (max[axis] - min[axis]));
    rest = halves[1];
    return halves[0];
  });
  return [...parts, rest];
}

function polygonTiles(patch: Patch, borders: readonly Point[][], count: number): Tiles {
  const tiles: Tiles = { points: [], cells: [] };
  const squares = strips(borders.map(polygonLoop), patch, 0, count).flatMap((strip) =>
    strips(strip, patch, 1, count),
  );
  for (const piece of squares.flatMap(connectedPieces)) {
    const polygons = piece.map(vertices);
    const holes = polygons.slice(1).map((_, i) => polygons.slice(0, i + 1).flat().length);
    const first = tiles.points.length;
    tiles.points.push(...polygons.flat());
    const corners = earcut(polygons.flat(2), holes).map((corner) => first + corner);
    for (let i = 0; i < corners.length; i += 3) {
      const triangle = corners.slice(i, i + 3);
      tiles.cells.push(
        polygonArea(triangle.map((corner) => tiles.points[corner])) < 0
          ? triangle.reverse()
          : triangle,
      );
    }
  }
  return tiles;
}

/** Divides a patch about `count` times along each axis: a box into boxes, any other into simplices. */
export function tessellate(patch: Patch, count: number): Tiles {
  if (patch.simplices) return simplexTiles(patch, patch.simplices, count);
  return patch.polygons ? polygonTiles(patch, patch.polygons, count) : boxTiles(patch, count);
}
