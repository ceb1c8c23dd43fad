import type { Edge } from '../geometry/curve.ts';
import type { Region } from '../geometry/clip.ts';
import type { Box, Point } from '../numerics/space.ts';

/** A connected piece of fluid in one cell. */
export interface Piece {
  cell: Box;
  /** Its border, where it is not the whole cell. */
  region?: Region;
  /** Close enough to decide on merging; the true volume comes from the quadrature. */
  volume: number;
}

/** Part of a grid plane. Its normal points along `axis` with this `sign`. */
export interface FlatPatch extends Box {
  kind: 'flat';
  axis: number;
  sign: number;
  /** Whether it is an entire side of the smaller of its two cells. */
  whole: boolean;
}

/** A smooth run of wall that turns little. Its normal points into the body. */
export interface WallPatch {
  kind: 'wall';
  edges: Edge[];
}

export interface Face {
  /** The normal points away from `left`. */
  left: number;
  /** Absent on a boundary. */
  right?: number;
  /** A side of the domain, counted as xmin, xmax, ymin..., and after those the bodies in order. */
  boundary?: number;
  /** What to add to a point of a periodic face to reach the right element. */
  shift?: Point;
  patch: FlatPatch | WallPatch;
}

export interface Element {
  /** The first is the host, whose basis extends over the others. */
  pieces: Piece[];
  /** Indices of its faces. One that has this element on both sides is listed twice. */
  faces: { face: number; side: 'left' | 'right' }[];
}

export interface Mesh {
  dimension: number;
  domain: Box;
  /** In the order of a space-filling curve. */
  elements: Element[];
  faces: Face[];
}
