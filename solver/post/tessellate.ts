import earcut from 'earcut';
import { connectedPieces, polygonLoop, splitRegion, type Region } from '../geometry/clip.ts';
import { polygonArea, vertices } from '../geometry/curve.ts';
import { multiIndices, range } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import type { Patch } from './field.ts';

/** Straight cells over one patch: lines, triangles, quadrilaterals or hexahedra, in VTK's order. */
export interface Tiles {
  points: Point[];
  cells: number[][];
}

const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 1],
];
/** Points that a picture or an output file should not exceed by much. */
const POINT_BUDGET = 1_000_000;

/** Tiles along each axis of a cell: as many as `wanted`, and fewer on a very large mesh. */
export function subdivisions(wanted: number, patches: number, dimension: number): number {
  return Math.max(1, Math.min(wanted, Math.floor((POINT_BUDGET / patches) ** (1 / dimension)) - 1));
}

function lattice({ min, max }: Patch, count: number): Tiles {
  const corners = CORNERS.slice(0, 2 ** min.length);
  return {
    points: multiIndices(min.map(() => count + 1)).map((index) =>
      index.map((i, k) => min[k] + (i / count) * (max[k] - min[k])),
    ),
    cells: multiIndices(min.map(() => count)).map((index) =>
      corners.map((corner) =>
        index.reduce((flat, i, k) => flat + (i + corner[k]) * (count + 1) ** k, 0),
      ),
    ),
  };
}

function slices(region: Region, { min, max }: Patch, axis: number, count: number): Region[] {
  let rest = region;
  const parts = range(count - 1).map((i) => {
    const halves = splitRegion(rest, axis, min[axis] + ((i + 1) / count) * (max[axis] - min[axis]));
    rest = halves[1];
    return halves[0];
  });
  return [...parts, rest];
}

export function tessellate(patch: Patch, count: number): Tiles {
  if (!patch.polygons) return lattice(patch, count);
  const tiles: Tiles = { points: [], cells: [] };
  const squares = slices(patch.polygons.map(polygonLoop), patch, 0, count).flatMap((strip) =>
    slices(strip, patch, 1, count),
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
