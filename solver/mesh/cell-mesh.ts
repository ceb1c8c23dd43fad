import type { Point } from '../numerics/space.ts';

export type CellShape =
  'triangle' | 'quadrilateral' | 'tetrahedron' | 'hexahedron' | 'prism' | 'pyramid';

/** A conforming mesh as a file or the generator gives it. Cells may be inverted. */
export interface CellMesh {
  dimension: 2 | 3;
  nodes: Point[];
  /** Corners are numbers of nodes, in Gmsh's order. */
  cells: { shape: CellShape; corners: number[] }[];
  /** Second order: the middle of an edge or of a four-sided face, by `keyOf` its corners. */
  middles: Map<string, Point>;
  /** The name of each boundary face that has one, by `keyOf` its corners. */
  names: Map<string, string>;
}

export const keyOf = (corners: readonly number[]): string =>
  corners.toSorted((a, b) => a - b).join(' ');
