import type { Box } from '../numerics/space.ts';

/** No cell that overlaps the box is larger than `size`. */
export interface Region extends Box {
  size: number;
}

/** How an adapted mesh differs from the one that its case gives. The two rebuild it exactly. */
export interface Refinement {
  regions: Region[];
  /** The degree that curved walls are bent for. */
  wallOrder: number;
  /** One for each element. */
  degrees: number[];
}
