import { connectedPieces, fluidRegion, splitRegion, type Region } from '../geometry/clip.ts';
import { polygonArea, sharpCorners, turnBetween, vertices, type Loop } from '../geometry/curve.ts';
import { best, product, total } from '../numerics/arrays.ts';
import { extent, type Box, type Point } from '../numerics/space.ts';
import type { Piece } from './mesh.ts';
import type { Cell, RootBlock, Tree } from './tree.ts';

/** Radians that a wall turns within one cell where it is a tip too fine for that cell. */
const TIP_TURN = 2.1;

/** The middle of each bend by which a wall doubles back with no sharp corner. */
function roundTips(loop: Loop): Point[] {
  const first = Math.max(
    0,
    loop.findIndex(({ wall }) => !wall),
  );
  const bends: { at: Point; turned: number }[][] = [[]];
  for (let i = first; i < first + loop.length; i++) {
    const [edge, next] = [loop[i % loop.length], loop[(i + 1) % loop.length]];
    const bend = bends[bends.length - 1];
    const turned = (bend.at(-1)?.turned ?? 0) + turnBetween(edge, next);
    if (edge.wall && next.wall && turned > 0) bend.push({ at: edge.end, turned });
    else bends.push([]);
  }
  return bends.flatMap((bend) => {
    const most = best(bend, ({ turned }) => turned)?.turned ?? 0;
    const middle = best(bend, ({ turned }) => -Math.abs(turned - most / 2));
    return middle && most > TIP_TURN ? [middle.at] : [];
  });
}

/** Fluid that wraps a corner or a tip is cut through it, so that each arm can merge with its own neighbour. */
function splitAtCorners(region: Region, rounds = 4): Region[] {
  const [corner] = [...region.flatMap(sharpCorners), ...region.flatMap(roundTips)];
  if (!corner || rounds === 0) return [region];
  return splitRegion(region, 0, corner[0])
    .flatMap((half) => splitRegion(half, 1, corner[1]))
    .flatMap((quarter) => splitAtCorners(quarter, rounds - 1));
}

const hasWall = (region: Region): boolean => region.some((loop) => loop.some((edge) => edge.wall));

/** The pieces of fluid in each leaf that has any, or in the `wanted` ones alone. */
export function cutCells(
  tree: Tree,
  outline: readonly Loop[],
  wanted?: ReadonlySet<Box>,
): Map<Cell, Piece[]> {
  const pieces = new Map<Cell, Piece[]>();

  function fill(cell: Cell): void {
    if (cell.children) cell.children.forEach(fill);
    else if (wanted?.has(cell) ?? true) pieces.set(cell, [{ cell, volume: product(extent(cell)) }]);
  }

  function cutCell(cell: Cell, region: Region): void {
    if (region.length === 0) return;
    if (!hasWall(region)) return fill(cell);
    if (cell.children) {
      const [x, y] = cell.children[0].max;
      const quarters = splitRegion(region, 1, y).flatMap((half) => splitRegion(half, 0, x));
      return cell.children.forEach((child, i) => cutCell(child, quarters[i]));
    }
    if (wanted?.has(cell) === false) return;
    const toPiece = (part: Region): Piece => ({
      cell,
      isCut: true,
      region: part,
      volume: total(part.map((loop) => polygonArea(vertices(loop)))),
    });
    pieces.set(cell, splitAtCorners(region).flatMap(connectedPieces).map(toPiece));
  }

  function cutBlock(block: RootBlock, region: Region): void {
    const cut = tree.halve(block);
    if (!cut) return cutCell(tree.root(block.from), region);
    const parts = splitRegion(region, cut.axis, tree.coordinate(cut.axis, 0, cut.line));
    cut.halves.forEach((half, i) => cutBlock(half, parts[i]));
  }

  if (outline.length === 0) tree.leaves().forEach(fill);
  else cutBlock(tree.allRoots, fluidRegion(outline, tree.domain));
  return pieces;
}
