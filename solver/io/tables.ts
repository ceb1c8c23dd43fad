import { appendFileSync, writeFileSync } from 'node:fs';
import type { WallPoint } from '../dg/operator.ts';
import { wallStresses, type ForceCoefficients } from '../march/forces.ts';
import type { Sample } from '../march/sample.ts';
import { chunks, innerProduct, range } from '../numerics/arrays.ts';
import { along, cross, type Point } from '../numerics/space.ts';
import type { Field } from '../post/field.ts';
import type { PointData } from '../post/grid.ts';

/** A line of `history.csv`. */
export type HistoryRow = {
  step: number;
  time?: number;
  residual: number;
} & Partial<ForceCoefficients>;

export function historyRow({ step, time, residual, forces }: Sample): HistoryRow {
  return { step, ...(time === undefined ? {} : { time }), residual, ...forces };
}

/** The CSV of rows that hold numbers alone, with a heading if `withHeading`. */
export function numberTable(rows: readonly object[], withHeading = true): string {
  const lines = [
    ...(withHeading ? rows.slice(0, 1).map(Object.keys) : []),
    ...rows.map(Object.values),
  ];
  return lines.map((cells) => `${cells.join(',')}\n`).join('');
}

export function parseHistory(text: string): HistoryRow[] {
  const [heading = [], ...lines] = text.split(/\r?\n/).map((line) => line.split(','));
  // A run that is still going may have written only part of its last line.
  const whole = lines.slice(0, -1).filter((cells) => cells.length === heading.length);
  return whole.map(
    (cells) => Object.fromEntries(heading.map((name, i) => [name, Number(cells[i])])) as HistoryRow,
  );
}

const AXES = ['x', 'y', 'z'];
const ROWS_AT_ONCE = 10_000;

/** The columns of a vector: `nx`, `ny` and so on for the stem `n`. */
const componentsOf = (stem: string, vector: readonly number[]): Record<string, number> =>
  Object.fromEntries(vector.map((value, k) => [stem + AXES[k], value]));

/** Writes a row for each point, with a column for each component of a vector. */
export function writePointTable(
  path: string,
  points: readonly Point[],
  dataAt: PointData,
  order = range(points.length),
): void {
  const valuesAt = (index: number): ReturnType<PointData> => ({
    '': points[index],
    ...dataAt(index),
  });
  const heading = Object.entries(points.length > 0 ? valuesAt(0) : {}).flatMap(([name, value]) => {
    if (!Array.isArray(value)) return value === null ? [] : name;
    return value.map((_, k) => (name ? name + AXES[k].toUpperCase() : AXES[k]));
  });
  const rowOf = (index: number): string =>
    `${Object.values(valuesAt(index))
      .filter((value) => value !== null)
      .join(',')}\n`;
  writeFileSync(path, `${heading.join(',')}\n`);
  for (const rows of chunks(order, ROWS_AT_ONCE)) appendFileSync(path, rows.map(rowOf).join(''));
}

/**
 * One row for each quadrature point of the walls. Normals point into the fluid. In 2D `cf` is positive
 * clockwise round the body; in 3D it is the size of a vector along the wall, whose components follow.
 * Without a free stream the stresses are given as they are.
 */
export function surfaceRows(walls: readonly WallPoint[], { streamPressure, si }: Field): object[] {
  const [pressureName, shearName, scale] =
    streamPressure === undefined ? ['pressure', 'shear', 0.5] : ['cp', 'cf', 1];
  return walls.map((wall) => {
    const { normal, point, viscous } = wall;
    const { pressure, friction } = wallStresses(wall, streamPressure ?? 0);
    const shear = along(friction, normal, -innerProduct(friction, normal)).map((x) => scale * x);
    const heat = -(viscous[normal.length] ?? 0);
    return {
      body: wall.body,
      ...componentsOf('', point),
      ...componentsOf(
        'n',
        normal.map((component) => -component),
      ),
      area: wall.weight,
      [pressureName]: scale * innerProduct(pressure, normal),
      [shearName]: point.length === 3 ? Math.hypot(...shear) : cross(normal, shear),
      ...componentsOf(shearName, point.length === 3 ? shear : []),
      heatFlux: si ? heat * si.density * si.speed ** 3 : heat,
    };
  });
}
