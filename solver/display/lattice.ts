import type { AxisPlane, Picture } from '../post/picture.ts';
import type { Box } from './camera.ts';

export const FLAT: AxisPlane = { axis: 2, position: 0 };
export const VELOCITIES = ['velocityX', 'velocityY', 'velocityZ'];

/** Of a triangle: a node on the side between two of them is not lost to rounding. */
const SLACK = 1e-6;

/** The velocity within a slice, and one more field, at the nodes of a square lattice. */
export class Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly field: string;
  /** Row by row, and NaN where there is no fluid. */
  readonly u: Float32Array;
  readonly v: Float32Array;
  readonly values: Float32Array;
  private readonly plane: AxisPlane;
  private readonly axes: number[];
  /** In spacings from the origin, so that nodes stay in place as the box moves. */
  private readonly corner: number[];
  private readonly spacing: number;

  constructor(picture: Picture, field: string, { min, max }: Box, spacing: number) {
    this.field = field;
    this.spacing = spacing;
    this.plane = picture.plane ?? FLAT;
    this.axes = [0, 1, 2].filter((axis) => axis !== this.plane.axis);
    this.corner = this.axes.map((axis) => Math.floor(min[axis] / spacing));
    [this.columns, this.rows] = this.axes.map(
      (axis, k) => Math.ceil(max[axis] / spacing) - this.corner[k] + 1,
    );
    const blank = (): Float32Array => new Float32Array(this.columns * this.rows).fill(NaN);
    [this.u, this.v, this.values] = [blank(), blank(), blank()];
    this.fill(picture);
  }

  /** The place in space of a column and a row, whole or not. */
  point(column: number, row: number): number[] {
    const inPlane = [column, row].map((index, k) => (this.corner[k] + index) * this.spacing);
    return inPlane.toSpliced(this.plane.axis, 0, this.plane.position);
  }

  /** Between the nodes. */
  read(nodes: Float32Array, column: number, row: number): number {
    const [i, j] = [Math.floor(column), Math.floor(row)];
    if (!(i >= 0 && j >= 0 && i < this.columns - 1 && j < this.rows - 1)) return NaN;
    const [below, above, s] = [j * this.columns + i, (j + 1) * this.columns + i, column - i];
    const lower = nodes[below] + s * (nodes[below + 1] - nodes[below]);
    return lower + (row - j) * (nodes[above] + s * (nodes[above + 1] - nodes[above]) - lower);
  }

  private fill({ points, triangles, fields }: Picture): void {
    const { columns, rows, axes, corner, spacing } = this;
    const [u, v, values] = [VELOCITIES[axes[0]], VELOCITIES[axes[1]], this.field].map(
      (name) => fields[name],
    );
    const x = (point: number): number => points[3 * point + axes[0]] / spacing - corner[0];
    const y = (point: number): number => points[3 * point + axes[1]] / spacing - corner[1];
    for (let first = 0; first < triangles.length; first += 3) {
      const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
      const [xa, ya, xb, yb, xc, yc] = [x(a), y(a), x(b), y(b), x(c), y(c)];
      const area = (xb - xa) * (yc - ya) - (xc - xa) * (yb - ya);
      const right = Math.min(Math.max(xa, xb, xc) + SLACK, columns - 1);
      const top = Math.min(Math.max(ya, yb, yc) + SLACK, rows - 1);
      for (let j = Math.max(Math.ceil(Math.min(ya, yb, yc) - SLACK), 0); j <= top; j++)
        for (let i = Math.max(Math.ceil(Math.min(xa, xb, xc) - SLACK), 0); i <= right; i++) {
          const s = ((i - xa) * (yc - ya) - (xc - xa) * (j - ya)) / area;
          const t = ((xb - xa) * (j - ya) - (i - xa) * (yb - ya)) / area;
          if (!(Math.min(s, t, 1 - s - t) >= -SLACK)) continue;
          const node = j * columns + i;
          this.u[node] = (1 - s - t) * u[a] + s * u[b] + t * u[c];
          this.v[node] = (1 - s - t) * v[a] + s * v[b] + t * v[c];
          this.values[node] = (1 - s - t) * values[a] + s * values[b] + t * values[c];
        }
    }
  }
}
