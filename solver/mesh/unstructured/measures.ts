import type { Point } from '../../numerics/space.ts';

// `areaVector` and `simplexVolume` make arrays, which costs seconds over a large mesh.

/** Of the flat segment or triangle on these nodes. */
export function sideArea(points: readonly Point[], side: readonly number[]): number {
  const a = points[side[0]];
  const b = points[side[1]];
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  if (side.length === 2) return Math.sqrt(ux * ux + uy * uy);
  const c = points[side[2]];
  const uz = b[2] - a[2];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  const vz = c[2] - a[2];
  return (
    Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2) / 2
  );
}

/** Of the straight triangle or tetrahedron with these corners; negative if it is inverted. */
export function signedVolume(a: Point, b: Point, c: Point, d?: Point): number {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  if (!d) return (ux * vy - uy * vx) / 2;
  const uz = b[2] - a[2];
  const vz = c[2] - a[2];
  return (
    ((uy * vz - uz * vy) * (d[0] - a[0]) +
      (uz * vx - ux * vz) * (d[1] - a[1]) +
      (ux * vy - uy * vx) * (d[2] - a[2])) /
    6
  );
}
