import { innerProduct } from '../numerics/arrays.ts';
import { between, boundingBox, centre, distance, type Box, type Point } from '../numerics/space.ts';
import { chainsOf, endPoint } from './chains.ts';
import type { Field } from './field.ts';
import { bodiesBox, sizeOf, type Layout } from './layout.ts';
import { wholeLayout } from './mirror.ts';
import type { AxisPlane } from './picture.ts';
import { usualPlane } from './stage.ts';
import { loadMeans, loadNames, loadsPresent, type WallLoad } from './wall-loads.ts';
import { alongWalls } from './wall-order.ts';
import { wallSurface } from './wall-surface.ts';

/** One side of a wall in a plane, from front to back. */
export interface WallCurve {
  body: number;
  /** Whether it faces along the second axis, or against it. */
  side: 'upper' | 'lower';
  points: Point[];
  /** By name. Skin friction is positive toward the back, on either side. */
  values: Record<string, number[]>;
}

export interface WallCurves {
  /** The names of the plane's two axes. */
  axes: string[];
  /** The names of the values that are not zero throughout. */
  quantities: string[];
  curves: WallCurve[];
  /** In 3D: the plane of the section, and the box round the bodies. */
  section?: { plane: AxisPlane; bounds: Box };
}

/** Of a cell: how far the fluxes are averaged, in order to bring them onto a section. */
export const SECTION_REACH = 0.6;
/** Of a cell: a plane through the corners of facets is moved off them by this much. */
const NUDGE = 1e-7;
const SECTION_DETAIL = 4;
/** Of a wall's length along x. */
const AT_END = 0.01;

/** Where the walls meet a plane, in its two axes. Each list runs with the fluid on its right. */
function sectionLoads(
  layout: Layout,
  { axis, position }: AxisPlane,
  loadsAt: ReturnType<typeof loadMeans>,
): WallLoad[][] {
  const cell = layout.walls.reduce(
    (least, { patch }) => Math.min(least, sizeOf(layout.patches[patch])),
    Infinity,
  );
  const inward = position > centre(layout.domain)[axis] ? -1 : 1;
  const height = (point: Point): number => point[axis] - position - inward * NUDGE * cell;
  const flat = (vector: Point): Point => vector.toSpliced(axis, 1);
  const walls = layout.walls.filter(({ patch, facets }) =>
    facets.some(({ nodes }) => Math.abs(height(nodes[0])) < 2 * sizeOf(layout.patches[patch])),
  );
  const { grid, normals, bodies } = wallSurface({ ...layout, walls }, SECTION_DETAIL);
  const links = grid.ends.flatMap((_, triangle) => {
    const corners = grid.cell(triangle);
    const crossing = (isRising: boolean): Point[] =>
      corners.flatMap((corner, i) => {
        const [from, to] = [grid.points[corner], grid.points[corners[(i + 1) % 3]]];
        const [a, b] = [height(from), height(to)];
        return a < 0 === isRising && b < 0 !== isRising ? [between(from, to, a / (a - b))] : [];
      });
    // x and z, unlike the other pairs, make a left-handed set with the axis left out.
    const [[start], [end]] = [crossing(axis === 1), crossing(axis !== 1)];
    const [first] = corners;
    if (!start || distance(start, end) < 100 * NUDGE * cell) return [];
    return {
      start: flat(start),
      end: flat(end),
      body: bodies[first],
      size: sizeOf(layout.patches[grid.patches[first]]),
      loads: loadsAt(between(start, end, 0.5), normals[first]),
    };
  });
  return chainsOf(links).map((chain) =>
    chain.flatMap(({ start, end, body, loads }) => {
      const area = distance(start, end);
      const normal = [(end[1] - start[1]) / area, (start[0] - end[0]) / area];
      const point = between(start, end, 0.5);
      return loads ? { ...loads, shear: flat(loads.shear), body, point, normal, area } : [];
    }),
  );
}

/** Parts a wall at its foremost and hindmost points. */
function sidesOf(wall: readonly WallLoad[], field: Field): WallCurve[] {
  if (wall.length < 2) return [];
  const points = wall.map(({ point }) => point);
  const [front, rear] = [endPoint(points, -1), endPoint(points, 1)];
  // A wall that starts at its rear also ends there, and either end may have the hindmost point.
  const length = points[rear][0] - points[front][0];
  const isAtEnd = (turn: number): boolean =>
    [0, wall.length - 1].some(
      (end) => Math.abs(points[end][0] - points[turn][0]) <= AT_END * length,
    );
  const turns = [front, rear].filter((turn) => !isAtEnd(turn));
  const cuts = [...new Set([0, ...turns, wall.length - 1])].sort((a, b) => a - b);
  const names = loadNames(field);
  const curves = cuts.slice(1).map((last, i): WallCurve => {
    const isUpper = points[last][0] < points[cuts[i]][0];
    // A point at which the wall turns belongs to the side that it faces.
    const isOwn = (turn: number): boolean =>
      !turns.includes(turn) || wall[turn].normal[1] > 0 === isUpper;
    const loads = wall.slice(cuts[i] + Number(!isOwn(cuts[i])), last + Number(isOwn(last)));
    if (isUpper) loads.reverse();
    const backward = ([nx, ny]: Point): Point => (isUpper ? [ny, -nx] : [-ny, nx]);
    return {
      body: wall[0].body,
      side: isUpper ? 'upper' : 'lower',
      points: loads.map(({ point }) => point),
      values: {
        [names.pressure]: loads.map(({ pressure }) => pressure),
        ...(!field.isScalar && {
          [names.shear]: loads.map(({ shear, normal }) => innerProduct(shear, backward(normal))),
        }),
        [names.heatFlux]: loads.map(({ heatFlux }) => heatFlux),
        ...(field.viscosityLaw && { [names.yPlus]: loads.map(({ yPlus = 0 }) => yPlus) }),
      },
    };
  });
  return curves.filter((curve) => curve.points.length > 0);
}

/** The range of a load over its largest size. */
function variation(loads: readonly WallLoad[], name: 'pressure' | 'heatFlux'): number {
  const { min, max } = boundingBox(loads.map((load) => [load[name]]));
  return (max[0] - min[0]) / Math.max(-min[0], max[0]);
}

/** The loads along the walls of a 2D run, or along any section of those of a 3D one. */
export function wallCurves(
  field: Field,
  loads: readonly WallLoad[],
): (plane?: AxisPlane) => WallCurves {
  const quantities = loadsPresent(loads, field).map((load) => loadNames(field)[load]);
  // A wall that holds a scalar's value shows only the mesh's error in it, and one that sets its flux none.
  if (
    field.isScalar &&
    loads.length > 0 &&
    variation(loads, 'heatFlux') > variation(loads, 'pressure')
  )
    quantities.reverse();
  const curvesOf = (walls: WallLoad[][]): WallCurve[] =>
    walls.flatMap((wall) => sidesOf(wall, field));
  if (field.domain.min.length < 3) {
    const axes = ['x', field.isAxisymmetric ? 'r' : 'y'];
    const wetted = loads.filter(({ area }) => area > 0);
    return () => ({ axes, quantities, curves: curvesOf(alongWalls(field, wetted)) });
  }
  const whole = wholeLayout(field);
  const bounds = bodiesBox(whole) ?? whole.domain;
  const loadsAt = loadMeans(field, loads, SECTION_REACH);
  return (plane = usualPlane(whole, bounds)) => ({
    axes: ['x', 'y', 'z'].toSpliced(plane.axis, 1),
    quantities,
    curves: curvesOf(sectionLoads(whole, plane, loadsAt)),
    section: { plane, bounds },
  });
}
