import { range } from '../numerics/arrays.ts';
import type { Curve } from '../numerics/curve.ts';
import { findRoot } from '../numerics/roots.ts';
import {
  between,
  cross,
  difference,
  distance,
  turningAngle,
  type Point,
} from '../numerics/space.ts';

/** A stretch of a curve, on the wall of the body with this number. */
export interface WallSpan {
  curve: Curve;
  body: number;
  from: number;
  to: number;
}

/** A monotone piece of a region's border: a wall, or else a line along an axis. */
export interface Edge {
  start: Point;
  end: Point;
  wall?: WallSpan;
}

/** A closed border with the fluid on its left. Each edge starts exactly where the last one ends. */
export type Loop = Edge[];

/** Cuts an edge where it crosses `level` along `axis`. The new point lies exactly on that line. */
export function cutEdge({ start, end, wall }: Edge, axis: number, level: number): [Edge, Edge] {
  const t = wall ? findRoot((s) => wall.curve.at(s)[axis] - level, wall.from, wall.to) : 0;
  const other = 1 - axis;
  const [low, high] = [Math.min(start[other], end[other]), Math.max(start[other], end[other])];
  const point = [level, level];
  const share = (level - start[axis]) / (end[axis] - start[axis]);
  const along = wall ? wall.curve.at(t)[other] : start[other] + share * (end[other] - start[other]);
  point[other] = Math.min(Math.max(along, low), high);
  return [
    { start, end: point, wall: wall && { ...wall, to: t } },
    { start: point, end, wall: wall && { ...wall, from: t } },
  ];
}

export function continuesWall(edge: Edge, next: Edge): boolean {
  return (
    edge.wall !== undefined &&
    edge.wall.curve === next.wall?.curve &&
    edge.wall.to === next.wall.from
  );
}

/** Whether the body juts into the fluid between two edges. */
export function turnsRight(edge: Edge, next: Edge): boolean {
  return cross(difference(edge.end, edge.start), difference(next.end, next.start)) < 0;
}

export function vertices(loop: Loop): Point[] {
  return loop.map((edge) => edge.start);
}

/** Positive for a counter-clockwise polygon. */
export function polygonArea(polygon: readonly Point[]): number {
  let twice = 0;
  for (let i = 2; i < polygon.length; i++) {
    twice += cross(difference(polygon[i - 1], polygon[0]), difference(polygon[i], polygon[0]));
  }
  return twice / 2;
}

export function polygonContains(polygon: readonly Point[], [x, y]: Point): boolean {
  let inside = false;
  polygon.forEach((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
      inside = !inside;
  });
  return inside;
}

/** A body's corner that turns by more than this many radians is sharp. */
export const SHARP_CORNER = 0.5;

/** Radians by which the border turns between two edges: positive where the body juts into the fluid. */
export function turnBetween(edge: Edge, next: Edge): number {
  return (turnsRight(edge, next) ? 1 : -1) * turningAngle(edge.start, edge.end, next.end);
}

/** The points where one wall ends and another begins. */
export function cornersOf(loop: Loop): { at: Point; turn: number }[] {
  return loop.flatMap((edge, i) => {
    const next = loop[(i + 1) % loop.length];
    if (!edge.wall || !next.wall || continuesWall(edge, next)) return [];
    return { at: edge.end, turn: turnBetween(edge, next) };
  });
}

/** The corners at which a body juts into the fluid. */
export function sharpCorners(loop: Loop): Point[] {
  return cornersOf(loop).flatMap(({ at, turn }) => (turn > SHARP_CORNER ? [at] : []));
}

/** A wall that reaches far out of the domain is not followed at the size of its cells. */
const MAX_PARTS = 2000;

/** The chords of these edges, with more of them where they would be longer than `length`. */
export function shortEdges(edges: readonly Edge[], length: number): Edge[] {
  return edges.flatMap(({ start, end, wall }) => {
    const count = Math.min(MAX_PARTS, Math.ceil(distance(start, end) / length));
    const at = (i: number): Point => {
      if (i === 0 || i === count || !wall) return between(start, end, i / count);
      return wall.curve.at(wall.from + (i / count) * (wall.to - wall.from));
    };
    return range(count).map((i) => ({ start: at(i), end: at(i + 1) }));
  });
}
