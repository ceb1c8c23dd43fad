import { refuse } from '../errors/input-error.ts';
import type { Region } from '../geometry/clip.ts';
import { continuesWall, type Edge } from '../geometry/curve.ts';
import { product, total } from '../numerics/arrays.ts';
import {
  boundingBox,
  centre,
  distance,
  extent,
  formatPoint,
  turningAngle,
  unitVector,
  type Box,
} from '../numerics/space.ts';
import { areaVector, facetCorners } from './facet.ts';
import type { Face, FlatPatch, Piece } from './mesh.ts';
import type { Cell, Tree } from './tree.ts';

/** Radians that one polynomial piece of wall may turn. */
const MAX_WALL_TURN = 0.45;

export function patchArea(patch: Face['patch']): number {
  if (patch.kind === 'flat') return product(extent(patch).with(patch.axis, 1));
  if (patch.kind === 'facets')
    return total(patch.facets.map((facet) => Math.hypot(...areaVector(facetCorners(facet)))));
  return total(patch.edges.map((edge) => distance(edge.start, edge.end)));
}

export function refuseUnlikeSides(place: Box): never {
  return refuse(
    'bodies',
    `they differ on the two periodic sides near ${formatPoint(centre(place))}; a body that leaves through one side must enter through the other`,
  );
}

export const isOnRim = (cells: readonly Piece[], { left, right = left }: Face): boolean =>
  Boolean(cells[left].isRim ?? cells[right].isRim);

export function sideOf(box: Box, side: number): Box {
  const axis = side >> 1;
  const level = (side & 1 ? box.max : box.min)[axis];
  return { min: box.min.with(axis, level), max: box.max.with(axis, level) };
}

/** The flat parts of a piece's border whose outward normal is that of the cell's `side`. */
function openings(piece: Piece, side: number): Box[] {
  if (!piece.region) return [sideOf(piece.cell, side)];
  const axis = side >> 1;
  const facesOut = ({ start, end, wall }: Edge): boolean => {
    const outward = axis === 0 ? end[1] - start[1] : start[0] - end[0];
    return !wall && (side & 1 ? outward > 0 : outward < 0);
  };
  return piece.region
    .flat()
    .filter(facesOut)
    .map(({ start, end }) => boundingBox([start, end]));
}

/** What two openings across `axis` have in common, in the plane of the first. */
function overlap(a: Box, b: Box, axis: number): Box | undefined {
  const min = a.min.map((low, k) => (k === axis ? low : Math.max(low, b.min[k])));
  const max = a.max.map((high, k) => (k === axis ? high : Math.min(high, b.max[k])));
  return min.every((low, k) => k === axis || low < max[k]) ? { min, max } : undefined;
}

/** A region's walls, in smooth runs that turn little. */
export function wallRuns(region: Region): Edge[][] {
  const runs: Edge[][] = [];
  let turned = 0;
  for (const edge of region.flat().filter(({ wall }) => wall)) {
    const last = runs.at(-1)?.at(-1);
    turned += last ? turningAngle(last.start, edge.start, edge.end) : 0;
    if (last && continuesWall(last, edge) && turned <= MAX_WALL_TURN) {
      runs[runs.length - 1].push(edge);
    } else {
      runs.push([edge]);
      turned = 0;
    }
  }
  return runs;
}

/** The faces between pieces. `left` and `right` count pieces in the order of `cells`. */
export function findFaces(tree: Tree, cells: ReadonlyMap<Cell, Piece[]>): Face[] {
  const dimension = tree.shape.length;
  const numbers = new Map([...cells.values()].flat().map((piece, i) => [piece, i]));
  const faces: Face[] = [];

  function flatPatch(box: Box, cell: Box, side: number): FlatPatch {
    const full = sideOf(cell, side);
    const whole = box.min.every((low, k) => low === full.min[k] && box.max[k] === full.max[k]);
    return { kind: 'flat', ...box, axis: side >> 1, sign: side & 1 ? 1 : -1, whole };
  }

  /** The faces from one opening of a piece to the pieces of `other`, whose openings lie at `level`. */
  function facesAcross(
    piece: Piece,
    opening: Box,
    side: number,
    other: Cell,
    level: number,
  ): Face[] {
    const axis = side >> 1;
    const shift =
      level === opening.min[axis]
        ? undefined
        : unitVector(dimension, axis, level - opening.min[axis]);
    return (cells.get(other) ?? []).flatMap((neighbour) =>
      openings(neighbour, side ^ 1).flatMap((opposite) => {
        const box = opposite.min[axis] === level && overlap(opening, opposite, axis);
        if (!box) return [];
        return {
          left: numbers.get(piece) ?? 0,
          right: numbers.get(neighbour),
          shift,
          patch: flatPatch(box, piece.cell, side),
        };
      }),
    );
  }

  function connect(cell: Cell, piece: Piece, opening: Box, side: number): void {
    const axis = side >> 1;
    const level = opening.min[axis];
    if (level !== (side & 1 ? cell.max : cell.min)[axis]) {
      if (side & 1) faces.push(...facesAcross(piece, opening, side, cell, level));
      return;
    }
    const other = tree.neighbour(cell, side);
    if (!other) {
      faces.push({
        left: numbers.get(piece) ?? 0,
        boundary: side,
        patch: flatPatch(opening, cell, side),
      });
      return;
    }
    const otherLevel = (side & 1 ? other.min : other.max)[axis];
    // Each face is made once: by the finer cell, or between equals by the lower one.
    const isMaker = !other.children && (other.level < cell.level || side & 1);
    if (!isMaker && otherLevel === level) return;
    const found = (other.children ?? [other]).flatMap((target) =>
      facesAcross(piece, opening, side, target, otherLevel),
    );
    const unmatched =
      patchArea(flatPatch(opening, cell, side)) - total(found.map((face) => patchArea(face.patch)));
    if (
      otherLevel !== level &&
      !piece.isRim &&
      unmatched > 1e-9 * patchArea(flatPatch(cell, cell, side))
    )
      refuseUnlikeSides(opening);
    if (isMaker) faces.push(...found);
  }

  for (const [cell, pieces] of cells) {
    for (const piece of pieces) {
      for (let side = 0; side < 2 * dimension; side++) {
        for (const opening of openings(piece, side)) connect(cell, piece, opening, side);
      }
      for (const edges of wallRuns(piece.region ?? [])) {
        const [left, body] = [numbers.get(piece) ?? 0, edges[0].wall?.body ?? 0];
        faces.push({ left, boundary: 2 * dimension + body, body, patch: { kind: 'wall', edges } });
      }
    }
  }
  return faces;
}
