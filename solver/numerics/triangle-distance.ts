import type { Point } from './space.ts';
import type { Triangles } from './triangles.ts';

// A field of distances takes millions of these, so they make no arrays.
function toEdge(points: ArrayLike<number>, a: number, b: number, [x, y, z]: Point): number {
  const [px, py, pz] = [x - points[a], y - points[a + 1], z - points[a + 2]];
  const ex = points[b] - points[a];
  const ey = points[b + 1] - points[a + 1];
  const ez = points[b + 2] - points[a + 2];
  const along = (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez) || 0;
  const share = Math.min(Math.max(along, 0), 1);
  return (px - share * ex) ** 2 + (py - share * ey) ** 2 + (pz - share * ez) ** 2;
}

/** The square of the distance to a triangle. One whose last corner repeats the second is a segment. */
export function squaredDistance({ points, corners }: Triangles, t: number, point: Point): number {
  const a = 3 * corners[3 * t];
  const b = 3 * corners[3 * t + 1];
  const c = 3 * corners[3 * t + 2];
  if (b === c) return toEdge(points, a, b, point);
  let [uu, uv, vv, pu, pv] = [0, 0, 0, 0, 0];
  for (let k = 0; k < 3; k++) {
    const u = points[b + k] - points[a + k];
    const v = points[c + k] - points[a + k];
    const p = point[k] - points[a + k];
    uu += u * u;
    uv += u * v;
    vv += v * v;
    pu += p * u;
    pv += p * v;
  }
  const area = uu * vv - uv * uv;
  const s = (pu * vv - pv * uv) / area;
  const r = (pv * uu - pu * uv) / area;
  if (!(area > 1e-12 * uu * vv && s > 0 && r > 0 && s + r < 1))
    return Math.min(
      toEdge(points, a, b, point),
      toEdge(points, b, c, point),
      toEdge(points, c, a, point),
    );
  let sum = 0;
  for (let k = 0; k < 3; k++) {
    const origin = points[a + k];
    sum += (point[k] - origin - s * (points[b + k] - origin) - r * (points[c + k] - origin)) ** 2;
  }
  return sum;
}
