import { range } from '../numerics/arrays.ts';
import type { Box, Point } from '../numerics/space.ts';
import { columnsOf, type Grid, type PointData } from './grid.ts';
import type { Mirror } from './layout.ts';

/** Of triangles round a point. Fewer would leave the pattern of the marching in the shading. */
const NORMAL_RINGS = 5;

/** A plane across an axis. */
export interface AxisPlane {
  axis: number;
  position: number;
}

/** Polygonal data for the window. A 2D case lies in z = 0, and a 1D one is a strip there. */
export interface Picture {
  dimension: 1 | 2 | 3;
  /** What a camera should show first. In 3D, slices end there. */
  focus: Box;
  /** With its images. */
  domain?: Box;
  /** The box round the walls. */
  bodiesBox?: Box;
  /** The planes in which the computed part has been mirrored to make the whole. */
  mirrors: Mirror[];
  /** x, y and z of each point. */
  points: Float32Array;
  normals?: Float32Array;
  triangles: Uint32Array;
  /** Pairs of points: the borders of cells. */
  edges: Uint32Array;
  /** Pairs of points: walls in 2D, or streamlines. */
  lines: Uint32Array;
  /** One value for each point. */
  fields: Record<string, Float32Array>;
  /** Of a result: all that it can show, whichever `fields` were asked for. */
  quantities?: string[];
  /** Of a slice. */
  plane?: AxisPlane;
  /** Of an iso-surface. */
  level?: number;
}

export type Drawing = Pick<Picture, 'points' | 'triangles' | 'edges' | 'lines' | 'fields'>;

export function packVectors(vectors: readonly Point[], count = vectors.length): Float32Array {
  const values = new Float32Array(3 * count);
  vectors.forEach((vector, i) => values.set(vector, 3 * i));
  return values;
}

/** Polygons as fans of triangles, and polylines as segments. */
function primitives(grid: Grid | undefined, first: number): Uint32Array {
  const list: number[] = [];
  grid?.ends.forEach((end, cell) => {
    const start = cell === 0 ? 0 : grid.ends[cell - 1];
    for (let i = start + grid.dimension; i < end; i++) {
      if (grid.dimension === 2) list.push(first + grid.corners[start]);
      list.push(first + grid.corners[i - 1], first + grid.corners[i]);
    }
  });
  return new Uint32Array(list);
}

/** The fields of the first points of a drawing. The rest are 0. */
export function fieldsOn(
  { points }: Pick<Drawing, 'points'>,
  grid: Grid,
  dataAt: PointData,
): Drawing['fields'] {
  const fields = columnsOf(grid, dataAt).map(({ name, values }) => {
    const padded = new Float32Array(points.length / 3);
    padded.set(values);
    return [name, padded] as const;
  });
  return Object.fromEntries(fields);
}

/** Joins grids into one list of points, in this order. `dataAt` gives the fields of the first. */
export function draw(
  grids: { polygons?: Grid; edges?: Grid; lines?: Grid },
  dataAt?: PointData,
): Drawing {
  const { polygons, edges, lines } = grids;
  const lists = [polygons, edges, lines].map((grid) => grid?.points ?? []);
  const points = packVectors(lists[0].concat(lists[1], lists[2]));
  const first = polygons ?? edges ?? lines;
  return {
    points,
    triangles: primitives(polygons, 0),
    edges: primitives(edges, lists[0].length),
    lines: primitives(lines, lists[0].length + lists[1].length),
    fields: first && dataAt ? fieldsOn({ points }, first, dataAt) : {},
  };
}

/** For each point, the mean of the normals of the triangles near it. */
export function smoothNormals({ points, triangles }: Drawing): Float32Array {
  let normals = new Float32Array(points.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = range(3).map((corner) => 3 * triangles[first + corner]);
    for (let k = 0; k < 3; k++) {
      const [i, j] = [(k + 1) % 3, (k + 2) % 3];
      const area =
        (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
        (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
      for (const corner of [a, b, c]) normals[corner + k] += area;
    }
  }
  for (let ring = 1; ring < NORMAL_RINGS; ring++) {
    const wider = new Float32Array(points.length);
    triangles.forEach((corner, i) => {
      const next = triangles[i % 3 === 2 ? i - 2 : i + 1];
      for (let k = 0; k < 3; k++) wider[3 * corner + k] += normals[3 * next + k];
    });
    normals = wider;
  }
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]) || 1;
    for (let k = 0; k < 3; k++) normals[at + k] /= length;
  }
  return normals;
}
