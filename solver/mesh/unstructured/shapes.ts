import type { CellShape } from '../cell-mesh.ts';
import { EDGES, SIDES } from '../simplex.ts';

export interface Topology {
  dimension: 2 | 3;
  corners: number;
  /** The corners round each side, in the order whose normal points outward. */
  sides: number[][];
  edges: number[][];
}

const lists = (text: string): number[][] => text.split(' ').map((word) => [...word].map(Number));

/** In Gmsh's order of corners. */
export const TOPOLOGIES: Record<CellShape, Topology> = {
  triangle: { dimension: 2, corners: 3, sides: SIDES[2], edges: EDGES.slice(0, 3) },
  quadrilateral: {
    dimension: 2,
    corners: 4,
    sides: lists('01 12 23 30'),
    edges: lists('01 12 23 30'),
  },
  tetrahedron: { dimension: 3, corners: 4, sides: SIDES[3], edges: EDGES },
  hexahedron: {
    dimension: 3,
    corners: 8,
    sides: lists('0321 0154 0473 1265 2376 4567'),
    edges: lists('01 03 04 12 15 23 26 37 45 47 56 67'),
  },
  prism: {
    dimension: 3,
    corners: 6,
    sides: lists('021 345 0143 0352 1254'),
    edges: lists('01 02 03 12 14 25 34 35 45'),
  },
  pyramid: {
    dimension: 3,
    corners: 5,
    sides: lists('014 304 124 234 0321'),
    edges: lists('01 03 04 12 14 23 24 34'),
  },
};

export const pick = <T>(items: readonly T[], indices: readonly number[]): T[] =>
  indices.map((i) => items[i]);

/** Each corner of a side with the next. A segment is its own edge. */
export const rimOf = (side: readonly number[]): number[][] =>
  side.length === 2 ? [[...side]] : side.map((node, i) => [node, side[(i + 1) % side.length]]);

/** A side as segments or triangles. Four corners are divided from the first. */
export const trianglesOf = (side: number[]): number[][] =>
  side.length < 4 ? [side] : [side.slice(0, 3), [side[0], side[2], side[3]]];
