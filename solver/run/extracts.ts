import type { Case } from '../case/defaults.ts';
import { refuse } from '../errors/input-error.ts';
import type { Moment } from '../io/snapshots.ts';
import { range } from '../numerics/arrays.ts';
import { formatPoint, type Point } from '../numerics/space.ts';
import { usualDetail, type Field } from '../post/field.ts';
import { flowOn, type Grid, type PointData } from '../post/grid.ts';
import { isoSurface } from '../post/iso-surface.ts';
import type { AxisPlane } from '../post/picture.ts';
import { quantitiesOf } from '../post/quantities.ts';
import { sliceOf, type Plane } from '../post/slice.ts';
import { smoothIsoSurface } from '../post/smooth-iso-surface.ts';
import { streamlines, usualSeeds } from '../post/streamlines.ts';
import { wallExtract } from './extract-wall.ts';

export type Slice = Plane | AxisPlane;
export type Level = { quantity: string; level: number };

export interface Cuts {
  /** Tiles along each axis of a cell. */
  detail?: number;
  slices?: Slice[];
  isoSurfaces?: Level[];
  /** Whether they are of their quantities smoothed over about a cell. */
  smooth?: boolean;
  /** Whether to trace streamlines from the usual seeds, if there are no `seeds`. */
  streamlines?: boolean;
  seeds?: Point[];
}

export interface Extract {
  name: string;
  grid: Grid;
  dataAt: PointData;
  /** The points in the order of the table's rows, if that is not their own. */
  order?: number[];
  /** Why it might be empty. */
  whyEmpty?: string;
}

function checkDimension(field: Field, key: string, points: readonly Point[]): void {
  const { length } = field.domain.min;
  if (length === 1) refuse(key, 'needs a 2D or 3D run, and this one is 1D');
  if (points.some((point) => point.length !== length))
    refuse(key, `this run is ${length}D; give that many coordinates`);
}

const flowExtract = (field: Field, name: string, grid: Grid, whyEmpty: string): Extract => ({
  name,
  grid,
  dataAt: (index) => flowOn(field, grid, index),
  whyEmpty,
});

function sliceExtract(field: Field, wanted: Slice, name: string, detail: number): Extract {
  const onAxis = (axis: number, value: number): Point =>
    field.domain.min.map((_, k) => (k === axis ? value : 0));
  const plane =
    'axis' in wanted
      ? { normal: onAxis(wanted.axis, 1), origin: onAxis(wanted.axis, wanted.position) }
      : wanted;
  checkDimension(field, '--slice', [plane.normal, plane.origin]);
  if (plane.normal.every((component) => component === 0))
    refuse('--slice', 'axis' in wanted ? 'this run is 2D, and has no z' : 'its normal is zero');
  const { grid } = sliceOf(field, plane, detail);
  const { min, max } = field.domain;
  const why = `its plane meets no fluid between ${formatPoint(min)} and ${formatPoint(max)}`;
  const extract = flowExtract(field, name, grid, why);
  if (grid.dimension > 1) return extract;
  const [nx, ny] = plane.normal;
  const sign = Math.sign(ny) || -Math.sign(nx);
  const reach = grid.points.map(([x, y]) => sign * (x * ny - y * nx));
  return { ...extract, order: range(reach.length).sort((a, b) => reach[a] - reach[b]) };
}

function isoExtract(
  field: Field,
  { quantity, level }: Level,
  name: string,
  detail: number,
  isSmooth = false,
): Extract {
  checkDimension(field, '--iso', []);
  const known = quantitiesOf(field);
  const valueOf =
    known.get(quantity) ??
    refuse(
      '--iso',
      `this run has no "${quantity}"; expected one of ${[...known.keys()].join(', ')}`,
    );
  const grid = isSmooth
    ? smoothIsoSurface(field, valueOf, level)
    : isoSurface(field, valueOf, level, detail);
  return flowExtract(field, name, grid, `${quantity} is nowhere ${level}`);
}

function streamlineExtract(field: Field, seeds: Point[]): Extract {
  checkDimension(field, '--seed', seeds);
  const grid = streamlines(field, seeds);
  const lines = grid.ends.flatMap((_, line) => grid.cell(line).map(() => line));
  return {
    name: 'streamlines',
    grid,
    dataAt: (index) => ({ line: lines[index], ...flowOn(field, grid, index) }),
    whyEmpty: 'no seed lies in moving fluid',
  };
}

/** The surfaces and lines that are asked for, cut from a flow. With its `moment`, the wall too. */
export function extractsOf(field: Field, input: Case, cuts: Cuts, moment?: Moment): Extract[] {
  const { slices = [], isoSurfaces = [], seeds, detail = usualDetail(field) } = cuts;
  if (field.isScalar && (seeds || cuts.streamlines))
    refuse(seeds ? '--seed' : '--streamlines', 'needs a flow, and this run is advection-diffusion');
  if (cuts.streamlines) checkDimension(field, '--streamlines', []);
  return [
    ...slices.map((plane, i) => sliceExtract(field, plane, `slice-${i + 1}`, detail)),
    ...isoSurfaces.map((iso, i) => isoExtract(field, iso, `iso-${i + 1}`, detail, cuts.smooth)),
    ...(seeds || cuts.streamlines ? [streamlineExtract(field, seeds ?? usualSeeds(field))] : []),
    ...(moment && field.walls.length > 0 ? [wallExtract(field, input, detail, moment)] : []),
  ];
}
