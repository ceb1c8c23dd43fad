import { innerProduct, total } from '../../numerics/arrays.ts';
import type { SurfaceRule } from '../../numerics/quadrature.ts';
import { along, difference, distance, type Point } from '../../numerics/space.ts';
import type { SideMeasures } from './trace-formulas.ts';

/** Radians. A line that a formula gives is traced, and so is straight only to about this. */
const STRAIGHT = 1e-6;

interface Segment {
  normal: Point;
  length: number;
  ends: Point[];
}

function segmentOf({ points, weights, normals }: SurfaceRule): Segment {
  const [normal, length] = [normals[0], total(weights)];
  const middle = points.reduce((sum, point, q) => along(sum, point, weights[q] / length), [0, 0]);
  const tangent = [-normal[1], normal[0]];
  return { normal, length, ends: [-0.5, 0.5].map((end) => along(middle, tangent, end * length)) };
}

const isAlong = (a: Point, b: Point): boolean => distance(a, b) < STRAIGHT;

/** The sides of the convex polygon that these faces enclose, with outward normals; or nothing if it is not one. */
export function polygonSides(
  border: readonly SurfaceRule[],
  volume: number,
): SideMeasures[] | undefined {
  const faces = border.filter(({ weights }) => total(weights) > 0);
  if (!faces.every(({ normals }) => normals.every((normal) => isAlong(normal, normals[0]))))
    return undefined;
  const segments = faces.map(segmentOf);
  const corners = segments.flatMap(({ ends }) => ends);
  const depthsBehind = ({ normal, ends }: Segment): number[] =>
    corners.map((corner) => innerProduct(normal, difference(ends[0], corner)));
  const slack = STRAIGHT * total(segments.map(({ length }) => length));
  if (segments.some((segment) => Math.min(...depthsBehind(segment)) < -slack)) return undefined;

  // Finer neighbours divide a side into several faces.
  const sides = Map.groupBy(segments, ({ normal }) =>
    segments.findIndex((other) => isAlong(normal, other.normal)),
  );
  return [...sides.values()].map((parts) => {
    const area = total(parts.map(({ length }) => length));
    return { area, triangle: (area * Math.max(...depthsBehind(parts[0]))) / 2, volume };
  });
}
