import { refuse } from '../../errors/input-error.ts';
import { multiIndices } from '../../numerics/arrays.ts';
import {
  centroid,
  distance,
  formatPoint,
  unitVector,
  type Box,
  type Point,
} from '../../numerics/space.ts';
import { keyOf, type CellMesh } from '../cell-mesh.ts';
import { pick, rimOf } from './shapes.ts';
import type { Side } from './sides.ts';

/** Of the shortest edge on the two sides: how far a node may be from the image of its twin. */
const MISMATCH = 1e-3;

/** Finds a node within `tolerance` of a point. */
function finder(
  nodes: readonly Point[],
  among: Set<number>,
  tolerance: number,
): (point: Point) => number | undefined {
  const binOf = (point: Point, offset: number[] = []): string =>
    point.map((x, k) => Math.floor(x / (2 * tolerance) + (offset[k] ?? 0.5) - 0.5)).join();
  const bins = Map.groupBy(among, (node) => binOf(nodes[node]));
  const offsets = multiIndices(nodes[0].map(() => 2));
  return (point) =>
    offsets
      .flatMap((offset) => bins.get(binOf(point, offset)) ?? [])
      .find((node) => distance(nodes[node], point) <= tolerance);
}

/**
 * Gives each of the `highs` its twin among the `lows` as a neighbour. Their nodes and middles become
 * exact images of the twins', so that the cells on both sides stay watertight.
 */
export function joinPeriodic(
  { nodes, middles }: Pick<CellMesh, 'nodes' | 'middles'>,
  box: Box,
  axis: number,
  [lows, highs]: Side[][],
): void {
  const name = 'xyz'[axis];
  const fail = (cause: string): never =>
    refuse('domain.boundaries', `${name}min and ${name}max are periodic, but ${cause}`);
  const unmatched = ({ corners }: Side): never =>
    fail(
      `the mesh's face at ${formatPoint(centroid(pick(nodes, corners)))} has no twin on the other side`,
    );
  if (lows.length + highs.length === 0) fail('the mesh has no flat sides there');

  let shortest = Infinity;
  for (const { corners } of [...lows, ...highs])
    for (const [a, b] of rimOf(corners))
      shortest = Math.min(shortest, distance(nodes[a], nodes[b]));
  const tolerance = MISMATCH * shortest;
  const toLow = (point: Point): Point => point.with(axis, box.min[axis]);
  const toHigh = (point: Point): Point => point.with(axis, box.max[axis]);
  const find = finder(nodes, new Set(lows.flatMap(({ corners }) => corners)), tolerance);
  const waiting = new Map(lows.map((side) => [keyOf(side.corners), side]));
  const shift = unitVector(box.min.length, axis, box.min[axis] - box.max[axis]);

  for (const side of highs) {
    const twins = side.corners.map((node) => find(toLow(nodes[node])) ?? unmatched(side));
    const twin = waiting.get(keyOf(twins)) ?? unmatched(side);
    waiting.delete(keyOf(twins));
    Object.assign(side, { right: twin.left, shift });
    twins.forEach((low, i) => {
      nodes[low] = toLow(nodes[low]);
      nodes[side.corners[i]] = toHigh(nodes[low]);
    });
    const places = [...twins.keys()];
    for (const part of twins.length === 4 ? [...rimOf(places), places] : rimOf(places)) {
      const [lowKey, highKey] = [twins, side.corners].map((corners) => keyOf(pick(corners, part)));
      const [low, high] = [middles.get(lowKey), middles.get(highKey)];
      if (!low && !high) continue;
      const straight = centroid(pick(nodes, pick(twins, part)));
      const middle = toLow(low ?? straight);
      if (distance(toLow(high ?? straight), middle) > tolerance) unmatched(side);
      middles.set(lowKey, middle).set(highKey, toHigh(middle));
    }
  }
  for (const side of waiting.values()) unmatched(side);
}
