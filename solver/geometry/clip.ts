import { range } from '../numerics/arrays.ts';
import { along, boundingBox, centre, extent, type Box, type Point } from '../numerics/space.ts';
import {
  cutEdge,
  polygonArea,
  polygonContains,
  turnsRight,
  vertices,
  type Edge,
  type Loop,
} from './curve.ts';
import { RESOLUTION } from './outline.ts';
import { boxCorners } from './solid.ts';

/** A part of the plane: what lies to the left of its loops. */
export type Region = Loop[];

const hasLength = ({ start, end }: Edge): boolean => start[0] !== end[0] || start[1] !== end[1];

/** A closed loop of straight edges. */
export function polygonLoop(points: readonly Point[]): Loop {
  return points.map((start, i) => ({ start, end: points[(i + 1) % points.length] }));
}

/**
 * Closes the chains that one side of a cutting line keeps. The k-th place where a chain leaves the
 * line's side is joined to the k-th where one enters, which stays valid however they tie.
 */
function closeChains(chains: Edge[][], alongAxis: number): Loop[] {
  const exit = (chain: Edge[]): Point => chain[chain.length - 1].end;
  const leaving = chains.toSorted((a, b) => exit(a)[alongAxis] - exit(b)[alongAxis]);
  const entering = chains.toSorted((a, b) => a[0].start[alongAxis] - b[0].start[alongAxis]);
  const successors = new Map(leaving.map((chain, k) => [chain, entering[k]]));
  const loops: Loop[] = [];
  for (const first of successors.keys()) {
    const loop: Loop = [];
    for (
      let chain = first, next = successors.get(chain);
      next;
      chain = next, next = successors.get(chain)
    ) {
      successors.delete(chain);
      for (const edge of [...chain, { start: exit(chain), end: next[0].start }])
        if (hasLength(edge)) loop.push(edge);
    }
    loops.push(loop);
  }
  return loops;
}

/**
 * The parts of a region below and above `level` along `axis`. Only exact comparisons decide, and an
 * edge on the line goes with its fluid, so walls on grid lines and through nodes need no nudging.
 */
export function splitRegion(region: Region, axis: number, level: number): [Region, Region] {
  const sideOf = ({ start, end }: Edge): number => {
    if (start[axis] !== level || end[axis] !== level)
      return start[axis] > level || end[axis] > level ? 1 : 0;
    return end[1 - axis] > start[1 - axis] ? axis : 1 - axis;
  };
  const crosses = ({ start, end }: Edge): boolean =>
    Math.min(start[axis], end[axis]) < level && level < Math.max(start[axis], end[axis]);
  const whole: [Region, Region] = [[], []];
  const chains: Edge[][][] = [[], []];
  for (const loop of region) {
    const edges = loop
      .flatMap((edge) => (crosses(edge) ? cutEdge(edge, axis, level) : edge))
      .filter(hasLength);
    const sides = edges.map(sideOf);
    // A body that only touches the line parts the fluid on either hand, so the border breaks there too.
    const touches = (i: number): boolean => {
      const [before, after] = [edges[(i || edges.length) - 1], edges[i]];
      const isLoneVertex =
        after.start[axis] === level && before.start[axis] !== level && after.end[axis] !== level;
      return isLoneVertex && turnsRight(before, after);
    };
    const starts = range(edges.length).filter((i) => sides[i] !== sides.at(i - 1) || touches(i));
    if (starts.length === 0 && edges.length > 0) whole[sides[0]].push(edges);
    starts.forEach((start, k) => {
      const isLast = k === starts.length - 1;
      const chain = isLast
        ? [...edges.slice(start), ...edges.slice(0, starts[0])]
        : edges.slice(start, starts[k + 1]);
      chains[sides[start]].push(chain);
    });
  }
  return [
    whole[0].concat(closeChains(chains[0], 1 - axis)),
    whole[1].concat(closeChains(chains[1], 1 - axis)),
  ];
}

/** The part of `domain` outside the outline. */
export function fluidRegion(outline: readonly Loop[], domain: Box): Region {
  const size = extent(domain);
  // A body meant to rest on a side of the domain must not leave a film of round-off under it.
  const snap = (point: Point): Point =>
    point.map(
      (value, k) =>
        [domain.min[k], domain.max[k]].find(
          (side) => Math.abs(value - side) <= RESOLUTION * size[k],
        ) ?? value,
    );
  const walls = outline.map((loop) =>
    loop.map((edge) => ({ ...edge, start: snap(edge.start), end: snap(edge.end) })),
  );
  const all = boundingBox([domain.min, domain.max, ...outline.flatMap(vertices)]);
  let region = [
    polygonLoop(boxCorners({ min: along(all.min, size, -1), max: along(all.max, size, 1) })),
    ...walls,
  ];
  for (const axis of [0, 1]) {
    region = splitRegion(splitRegion(region, axis, domain.min[axis])[1], axis, domain.max[axis])[0];
  }
  return region;
}

/** The connected pieces of a region, each an outer loop followed by its holes. */
export function connectedPieces(region: Region): Region[] {
  const area = (loop: Loop): number => polygonArea(vertices(loop));
  // A sliver along a cut may have a negative area of round-off, and is no hole.
  const isUncut = (loop: Loop): boolean =>
    loop.every((edge) => edge.wall) || !region.flat().some((edge) => edge.wall);
  const isHole = (loop: Loop): boolean => area(loop) < 0 && isUncut(loop);
  const pieces = region.filter((loop) => !isHole(loop)).map((loop) => [loop]);
  for (const hole of region.filter(isHole)) {
    const point = centre(boundingBox(vertices(hole)));
    const around = pieces.filter(
      ([outer]) => area(outer) > -area(hole) && polygonContains(vertices(outer), point),
    );
    (around.sort((a, b) => area(a[0]) - area(b[0]))[0] ?? pieces[0])?.push(hole);
  }
  return pieces;
}
