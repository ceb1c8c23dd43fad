import type { Shape } from '../case/schema.ts';
import type { Edge } from '../geometry/curve.ts';
import type { Region } from '../geometry/clip.ts';
import type { Box, Point } from '../numerics/space.ts';
import type { Halo } from '../parallel/halo.ts';
import type { Facet } from './facet.ts';
import type { Simplex } from './simplex.ts';

/** A box of a tree, or the box round a cell of any other shape. */
export interface CellBox extends Box {
  /** Absent for a box of a tree. */
  shape?: {
    volume: number;
    surface: number;
    /** Its edges, as pairs of corners. */
    edges: Point[][];
  };
}

/** A connected piece of fluid in one cell. With neither `region` nor `simplices`, a whole box. */
export interface Piece {
  cell: CellBox;
  isCut?: boolean;
  /** The exact border of a cut piece of a 2D tree. */
  region?: Region;
  /** What fills any other piece. Where they are bent, its faces describe it more closely. */
  simplices?: Simplex[];
  /** Close enough to decide on merging; the true volume comes from the quadrature. */
  volume: number;
  /** The volume between its flat walls and its curved ones. */
  bulge?: number;
  /** Whether it only closes the cells that a rank cuts, and is itself left whole and unused. */
  isRim?: boolean;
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
  /** Whether its chord stands in for it. */
  isStraight?: boolean;
}

/** Any other surface: a side of an unstructured cell, what a wall leaves of a side, or a smooth wall. */
export interface FacetPatch {
  kind: 'facets';
  facets: Facet[];
  /** On an immersed wall, the level that it follows. */
  level?: number;
  /** On a wall of flat facets: whether they stand in for a smooth surface, or are the body itself. */
  shell?: 'smooth' | 'exact';
}

export interface Face {
  /** The normal points away from `left`. */
  left: number;
  /** Absent on a boundary. */
  right?: number;
  /** The sides of the domain as xmin, xmax, ymin..., then the bodies, then a mesh's own names. */
  boundary?: number;
  /** On a wall whose forces are reported, the number of its body. */
  body?: number;
  /** What to add to a point of a periodic face to reach the right element. */
  shift?: Point;
  patch: FlatPatch | WallPatch | FacetPatch;
}

export interface Element {
  /** The first is the host, whose basis extends over the others. */
  pieces: Piece[];
  /** Indices of its faces. One that has this element on both sides is listed twice. */
  faces: { face: number; side: 'left' | 'right' }[];
  /** Where steps have reshaped a cell: its place among the parts of that, from 0. */
  part?: number;
}

/** Pieces of fluid in the order of a space-filling curve, and the faces between them. */
export interface Pieces {
  domain: Box;
  pieces: Piece[];
  faces: Face[];
}

export interface Mesh {
  dimension: number;
  /** Whether it is turned about the x axis. Its rules then weigh each point by 2πy. */
  isAxisymmetric?: boolean;
  /** Whether its cells leave part of `domain` empty. */
  isIrregular?: boolean;
  /** Those that its walls were bent onto, as level functions. */
  bodies?: Shape[];
  domain: Box;
  /** In the order of a space-filling curve. */
  elements: Element[];
  faces: Face[];
  /** Where ranks share the mesh: `elements` are this rank's own, and a face may have a ghost on one side. */
  halo?: Halo;
}
