import { refuse } from '../../errors/input-error.ts';
import { boundingBox, centroid, type Point } from '../../numerics/space.ts';
import type { CellMesh } from '../cell-mesh.ts';
import type { Face, Pieces } from '../mesh.ts';
import { numberBoundaries, pointsOf, sideOfBox, type NamedBoundary } from './boundaries.ts';
import { CurvedNodes } from './curved-nodes.ts';
import { fillCell } from './filling.ts';
import { curveOrder } from './ordering.ts';
import { joinPeriodic } from './periodic.ts';
import { pick, trianglesOf } from './shapes.ts';
import { connectSides, outwardSides, type Side } from './sides.ts';

export interface Background extends Pieces {
  /** Those numbered from `firstBoundary` on, by name. */
  boundaries: NamedBoundary[];
}

export interface BackgroundOptions {
  periodic: boolean[];
  firstBoundary: number;
  /** Whether to leave out the middles of a second-order mesh. */
  isStraight?: boolean;
}

/**
 * Of two cells, the left is the one that leaves the corners in rising order. So congruent cells see
 * the same points on their inner faces, whichever side of them they are on.
 */
function faceOf(nodes: CurvedNodes, side: Side, boundary: number | undefined): Face {
  const { left, right, shift } = side;
  const corners = nodes.fromLowest(side.corners);
  const [second, last] = corners.length === 2 ? corners : [corners[1], corners[corners.length - 1]];
  const isTurned = right !== undefined && nodes.ranks[second] > nodes.ranks[last];
  const order = isTurned ? nodes.fromLowest(corners.toReversed()) : corners;
  const facets = trianglesOf(order).map((part) => nodes.facet(part));
  const patch = { kind: 'facets', facets } as const;
  if (right === undefined) return { left, boundary, patch };
  if (!isTurned) return shift ? { left, right, shift, patch } : { left, right, patch };
  if (!shift) return { left: right, right: left, patch };
  const axis = shift.findIndex((step) => step !== 0);
  for (const facet of facets)
    facet.nodes = facet.nodes.map((node) => node.with(axis, node[axis] + shift[axis]));
  return { left: right, right: left, shift: shift.with(axis, -shift[axis]), patch };
}

/** The cells of a conforming mesh as whole pieces, with the faces between them. */
export function backgroundOf(
  given: CellMesh,
  { periodic, firstBoundary, isStraight }: BackgroundOptions,
): Background {
  if (given.cells.length === 0) refuse('mesh', 'it has no cells');
  const middles = new Map<string, Point>(isStraight ? [] : given.middles);
  const mesh = { ...given, nodes: given.nodes.slice(), middles };
  const centres = mesh.cells.map(({ corners }) => centroid(pick(mesh.nodes, corners)));
  const cells = pick(mesh.cells, curveOrder(centres));
  const borders = cells.map((cell) => outwardSides(mesh.nodes, cell));
  const sides = connectSides(mesh.nodes, borders);

  const open = sides.filter(({ right }) => right === undefined);
  if (open.length === 0) refuse('mesh', 'it has no boundary, so its cells overlap');
  const box = boundingBox(open.flatMap((side) => pointsOf(mesh, side)));
  const onBox = Map.groupBy(open, (side) => sideOfBox(box, pointsOf(mesh, side)));
  const twins = new Set<Side>();
  box.min.forEach((_, axis) => {
    if (!periodic[axis]) return;
    const pair = [0, 1].map((end) => onBox.get(2 * axis + end) ?? []);
    joinPeriodic(mesh, box, axis, pair);
    for (const side of pair[0]) twins.add(side);
  });

  const nodes = new CurvedNodes(mesh);
  for (const { corners } of sides) if (corners.length === 4) nodes.curveDiagonals(corners);
  const pieces = cells.map((cell, i) => fillCell(nodes, cell, borders[i]));
  const kept = sides.filter((side) => !twins.has(side));
  const { numbers, boundaries } = numberBoundaries(
    mesh,
    kept.filter(({ right }) => right === undefined),
    { box, periodic, first: firstBoundary },
  );
  const faces = kept.map((side) => faceOf(nodes, side, numbers.get(side)));
  const bulges = open.flatMap(({ left }) => [pieces[left].cell.min, pieces[left].cell.max]);
  return { domain: boundingBox(bulges), pieces, faces, boundaries };
}
