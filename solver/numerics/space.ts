export type Point = number[];

/** An axis-aligned box. */
export interface Box {
  min: Point;
  max: Point;
}

export function distance(a: Point, b: Point): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return Math.sqrt(sum);
}

export function difference(a: Point, b: Point): Point {
  return a.map((value, k) => value - b[k]);
}

/** origin + amount * direction */
export function along(origin: Point, direction: Point, amount: number): Point {
  return origin.map((value, k) => value + amount * direction[k]);
}

export function between(a: Point, b: Point, fraction: number): Point {
  return a.map((value, k) => value + fraction * (b[k] - value));
}

export function unitVector(dimension: number, axis: number, sign = 1): Point {
  return Array.from({ length: dimension }, (_, k) => (k === axis ? sign : 0));
}

export function extent(box: Box): Point {
  return difference(box.max, box.min);
}

export function centre(box: Box): Point {
  return between(box.min, box.max, 0.5);
}

export function boundingBox(points: readonly Point[]): Box {
  const box = { min: [...points[0]], max: [...points[0]] };
  for (const point of points) {
    for (let k = 0; k < point.length; k++) {
      box.min[k] = Math.min(box.min[k], point[k]);
      box.max[k] = Math.max(box.max[k], point[k]);
    }
  }
  return box;
}

export function contains(box: Box, point: Point, margin = 0): boolean {
  return point.every((value, k) => value >= box.min[k] - margin && value <= box.max[k] + margin);
}

/** The distance between two boxes: 0 where they touch or overlap. */
export function boxGap(a: Box, b: Box): number {
  let sum = 0;
  for (let k = 0; k < a.min.length; k++) {
    sum += Math.max(a.min[k] - b.max[k], 0, b.min[k] - a.max[k]) ** 2;
  }
  return Math.sqrt(sum);
}

/** The z component of the cross product of two plane vectors. */
export function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

/** The unsigned angle by which the plane path a, b, c turns at b. */
export function turningAngle(a: Point, b: Point, c: Point): number {
  const [first, second] = [difference(b, a), difference(c, b)];
  return Math.abs(Math.atan2(cross(first, second), first[0] * second[0] + first[1] * second[1]));
}

export function formatPoint(point: Point): string {
  return `(${point.map((value) => Number(value.toPrecision(4))).join(', ')})`;
}

/** To the right of one plane vector, or the cross product of two in space. */
export function perpendicular([a, b]: readonly Point[]): Point {
  if (a.length === 2) return [a[1], -a[0]];
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function determinant(rows: readonly Point[]): number {
  if (rows.length === 2) return cross(rows[0], rows[1]);
  const [x, y, z] = perpendicular(rows);
  return x * rows[2][0] + y * rows[2][1] + z * rows[2][2];
}

export function centroid(points: readonly Point[]): Point {
  return points[0].map((_, k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
}
