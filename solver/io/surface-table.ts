import { readFileSync } from 'node:fs';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import { refuse } from '../errors/input-error.ts';
import { chunks, range } from '../numerics/arrays.ts';
import { along, cross } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from '../post/field.ts';
import type { Layout } from '../post/layout.ts';
import { flowAt } from '../post/quantities.ts';
import type { WallCurves } from '../post/wall-curves.ts';
import { loadNames, type WallLoad } from '../post/wall-loads.ts';
import { alongWalls } from '../post/wall-order.ts';
import { writeShared } from './shared-file.ts';
import { numberTable } from './tables.ts';
import { loadOf } from './wall-load.ts';

const AXES = ['x', 'y', 'z'];
const ROWS_AT_ONCE = 10_000;

/** The columns of a vector: `nx`, `ny` and so on for the stem `n`. */
const componentsOf = (stem: string, vector: readonly number[]): Record<string, number> =>
  Object.fromEntries(vector.map((value, k) => [stem + AXES[k], value]));

/**
 * One row for each quadrature point of the walls, body by body, and in 2D along each wall. In 2D `cf`
 * is positive clockwise round the body; in 3D it is the size of a vector, whose components follow.
 * In an inviscid stream, the loss of total pressure comes last, and in a turbulent flow y+.
 */
export function writeSurface(path: string, walls: readonly WallPoint[], field: Field): void {
  if (!ranks.some(walls.length)) return;
  const hasLoss = field.streamPressure !== undefined && ranks.some(walls[0]?.viscous.length === 0);
  const own = walls.map((wall) => ({
    ...loadOf(wall, field),
    loss: hasLoss ? flowAt(field, wall.element, wall.point).totalPressureLoss : null,
  }));
  const is3D = field.domain.min.length === 3;
  const names = loadNames(field);
  const rowOf = ({
    body,
    point,
    normal,
    area,
    pressure,
    shear,
    heatFlux,
    yPlus,
    loss,
  }: (typeof own)[number]): object => ({
    body,
    ...componentsOf('', point),
    ...componentsOf('n', normal),
    area,
    [names.pressure]: pressure,
    ...(!field.isScalar && {
      [names.shear]: is3D ? Math.hypot(...shear) : cross(shear, normal),
      ...componentsOf(names.shear, is3D ? shear : []),
    }),
    [names.heatFlux]: heatFlux,
    ...(field.viscosityLaw && { [names.yPlus]: yPlus }),
    ...(hasLoss && { totalPressureLoss: loss }),
  });
  const textOf = (loads: typeof own): Iterable<string> =>
    chunks(loads, ROWS_AT_ONCE)
      .values()
      .map((part) => numberTable(part.map(rowOf), false));
  const [sample] = ranks.all(own.slice(0, 1)).flat();
  writeShared(path, (file) => {
    file.addOnce(`${Object.keys(rowOf(sample)).join()}\n`);
    if (is3D) {
      const bodies = ranks.max(own.reduce((most, { body }) => Math.max(most, body + 1), 0));
      for (const body of range(bodies)) file.add(textOf(own.filter((load) => load.body === body)));
      return;
    }
    const [outline, loads] = [wholeOutline(field), ranks.all(own).flat()];
    file.add(ranks.isFirst ? textOf(alongWalls(outline, loads).flat()) : []);
  });
}

/** The walls of all ranks, each with the box of its patch. */
function wholeOutline(layout: Layout): Layout {
  const all = ranks
    .all(
      layout.walls.map((wall) => ({
        wall,
        patch: { ...layout.patches[wall.patch], polygons: undefined },
      })),
    )
    .flat();
  return {
    ...layout,
    patches: all.map(({ patch }) => patch),
    walls: all.map(({ wall }, patch) => ({ ...wall, patch })),
  };
}

export function readSurface(path: string, field: Field): WallLoad[] {
  const [first, ...lines] = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const [heading, names] = [first.split(','), loadNames(field)];
  const axes = AXES.slice(0, field.domain.min.length);
  const loads = lines.map((line, row): WallLoad => {
    const cells = line.split(',');
    const value = (name: string): number =>
      Number(cells[heading.indexOf(name)] ?? refuse(path, `line ${row + 2} has no ${name}`));
    const vector = (stem: string): number[] => axes.map((axis) => value(stem + axis));
    const normal = vector('n');
    const shearOf = (): number[] =>
      axes.length === 3
        ? vector(names.shear)
        : along([0, 0], [normal[1], -normal[0]], value(names.shear));
    return {
      body: value('body'),
      point: vector(''),
      normal,
      area: value('area'),
      pressure: value(names.pressure),
      shear: field.isScalar ? normal.map(() => 0) : shearOf(),
      heatFlux: value(names.heatFlux),
      ...(field.viscosityLaw && { yPlus: value(names.yPlus) }),
    };
  });
  // A run that diverged may have left what is no number.
  return loads.filter((load) => Object.values(load).flat().every(Number.isFinite));
}

/** The CSV of what is plotted: a row for each point, numbered by its curve. */
export function curveTable({ axes, curves }: WallCurves): string {
  const rows = curves.flatMap(({ body, side, points, values }, curve) =>
    points.map(([across, up], i) => ({
      curve,
      body,
      side,
      [axes[0]]: across,
      [axes[1]]: up,
      ...Object.fromEntries(Object.entries(values).map(([name, list]) => [name, list[i]])),
    })),
  );
  return numberTable(rows);
}
