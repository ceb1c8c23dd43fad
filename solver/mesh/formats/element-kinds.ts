import type { CellShape } from '../cell-mesh.ts';
import { TOPOLOGIES } from '../unstructured/shapes.ts';

export interface ElementKind {
  /** Absent for a point or a line. */
  shape?: CellShape;
  dimension: number;
  corners: number;
  /** For each node after the corners, those that it is the middle of. */
  middles: number[][];
}

function kind(shape: CellShape | 'point' | 'line', middles = ''): ElementKind {
  const lists = middles.match(/\d+/g)?.map((word) => [...word].map(Number)) ?? [];
  if (shape === 'point') return { dimension: 0, corners: 1, middles: lists };
  if (shape === 'line') return { dimension: 1, corners: 2, middles: lists };
  const { dimension, corners } = TOPOLOGIES[shape];
  return { shape, dimension, corners, middles: lists };
}

const HEXAHEDRON = '01 03 04 12 15 23 26 37 45 47 56 67';
const PRISM = '01 02 03 12 14 25 34 35 45';
const PYRAMID = '01 03 04 12 14 23 24 34';

export const GMSH_KINDS: Record<number, ElementKind | undefined> = {
  1: kind('line'),
  2: kind('triangle'),
  3: kind('quadrilateral'),
  4: kind('tetrahedron'),
  5: kind('hexahedron'),
  6: kind('prism'),
  7: kind('pyramid'),
  8: kind('line', '01'),
  9: kind('triangle', '01 12 20'),
  10: kind('quadrilateral', '01 12 23 30 0123'),
  11: kind('tetrahedron', '01 12 20 30 32 31'),
  12: kind('hexahedron', `${HEXAHEDRON} 0123 0154 0374 1265 2376 4567 01234567`),
  13: kind('prism', `${PRISM} 0143 0253 1254`),
  14: kind('pyramid', `${PYRAMID} 0123`),
  15: kind('point'),
  16: kind('quadrilateral', '01 12 23 30'),
  17: kind('hexahedron', HEXAHEDRON),
  18: kind('prism', PRISM),
  19: kind('pyramid', PYRAMID),
};

const VTK_HEXAHEDRON = '01 12 23 30 45 56 67 74 04 15 26 37';
const VTK_PRISM = '01 12 20 34 45 53 03 14 25';

/** SU2 takes its numbers from VTK. */
export const VTK_KINDS: Record<number, ElementKind | undefined> = {
  1: kind('point'),
  3: kind('line'),
  5: kind('triangle'),
  9: kind('quadrilateral'),
  10: kind('tetrahedron'),
  12: kind('hexahedron'),
  13: kind('prism'),
  14: kind('pyramid'),
  21: kind('line', '01'),
  22: kind('triangle', '01 12 20'),
  23: kind('quadrilateral', '01 12 23 30'),
  24: kind('tetrahedron', '01 12 20 03 13 23'),
  25: kind('hexahedron', VTK_HEXAHEDRON),
  26: kind('prism', VTK_PRISM),
  27: kind('pyramid', '01 12 23 30 04 14 24 34'),
  28: kind('quadrilateral', '01 12 23 30 0123'),
  29: kind('hexahedron', `${VTK_HEXAHEDRON} 0374 1265 0154 3267 0123 4567 01234567`),
  32: kind('prism', `${VTK_PRISM} 0143 1254 2035`),
};
