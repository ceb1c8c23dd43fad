import type { Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from './field.ts';
import type { Layout } from './layout.ts';
import { valuesAt } from './quantities.ts';
import { subdivisions, tessellate, type Tiles } from './tessellate.ts';

/** Straight cells in the fluid, whose points each know their patch. */
export class Grid {
  /** Of the cells: 1 for lines, 2 for polygons and 3 for solids. */
  readonly dimension: number;
  readonly points: Point[] = [];
  readonly patches: number[] = [];
  /** The corners of all cells, and where in that list each cell ends. */
  readonly corners: number[] = [];
  readonly ends: number[] = [];

  constructor(dimension: number) {
    this.dimension = dimension;
  }

  /** Returns the number of the first new point. */
  add({ points, cells }: Tiles, patch: number): number {
    const first = this.points.length;
    for (const point of points) {
      this.points.push(point);
      this.patches.push(patch);
    }
    for (const cell of cells) this.addCell(cell, first);
    return first;
  }

  addCell(corners: readonly number[], first = 0): void {
    for (const corner of corners) this.corners.push(first + corner);
    this.ends.push(this.corners.length);
  }

  cell(index: number): number[] {
    return this.corners.slice(this.ends[index - 1] ?? 0, this.ends[index]);
  }
}

/** Named scalars and vectors at the point of a grid with this number. Null ones are left out. */
export type PointData = (index: number) => Record<string, number | number[] | null>;

export interface Column {
  name: string;
  /** A vector has three, in any dimension. */
  components: number;
  values: Float32Array;
}

export function columnsOf({ points }: Grid, dataAt: PointData): Column[] {
  if (points.length === 0) return [];
  const columns = Object.entries(dataAt(0)).flatMap(([name, value]) => {
    const components = typeof value === 'number' ? 1 : 3;
    const values = new Float32Array(components * points.length);
    return value === null ? [] : [{ name, components, values }];
  });
  for (let i = 0; i < points.length; i++) {
    const data = dataAt(i);
    for (const { name, values } of columns) {
      const value = data[name];
      if (typeof value === 'number') values[i] = value;
      else if (value) for (let k = 0; k < value.length; k++) values[3 * i + k] = value[k];
    }
  }
  return columns;
}

export function flowOn(
  field: Field,
  { points, patches }: Grid,
  index: number,
): ReturnType<typeof valuesAt> {
  return valuesAt(field, field.patches[patches[index]].element, points[index]);
}

/** The whole fluid, with each cell divided `detail` times along each axis. */
export function volumeGrid({ domain, patches }: Layout, detail: number): Grid {
  const grid = new Grid(domain.min.length);
  const count = subdivisions(detail, ranks.sum(patches.length), grid.dimension);
  patches.forEach((patch, index) => grid.add(tessellate(patch, count), index));
  return grid;
}
