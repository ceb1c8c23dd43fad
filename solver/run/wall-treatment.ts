import { sideBoundary } from '../case/defaults.ts';
import { hasFriction, sideNames } from '../case/schema.ts';
import { wallHeight } from '../dg/wall-height.ts';
import type { Face, Mesh } from '../mesh/mesh.ts';
import { faceRule } from '../mesh/rules.ts';
import { flatParts, imageShifts, WallDistance } from '../mesh/wall-distance.ts';
import { innerProduct, range, total } from '../numerics/arrays.ts';
import { centroid, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Scene } from './plan.ts';
import type { SchemedCase } from './scheme.ts';
import { expectedLayer, type ExpectedLayer } from './wall-layer.ts';
import { mostYPlus, wallAxes, wallTreatment } from './wall-sizing.ts';

/** Of a wall cell's height: the depth of the layer that a wall function takes, times the degree. */
const DEPTH = 0.9;
/** How fast that depth may change along a wall. A step in it would show in the friction. */
const DEPTH_SLOPE = 0.05;
/** Cells that differ by more than this factor do not affect one another's depth. */
const DEPTH_RANGE = 8;

export interface WallFace {
  /** Its number on the rank that has it. */
  face: number;
  boundary: number;
  parts: Point[][];
  middle: Point;
  area: number;
  /** Of its cell. */
  height: number;
  /** Of the layer that a wall function takes. Otherwise 0. */
  depth: number;
}

/** The walls of a turbulent flow that have friction. Every rank has them all. */
export interface Walls {
  faces: WallFace[];
  layer: ExpectedLayer;
  /** Whether the case asked for the enrichment, and could not have it. */
  isDenied: boolean;
  /** With no walls, the distance is infinite. It counts from the bottom of a wall function's layer. */
  nearest(point: Point): { distance: number; wall?: WallFace };
}

/** By boundary number. */
export function boundaryNames(input: SchemedCase, named: readonly { name: string }[]): string[] {
  const own = [...input.bodies, ...named].map(({ name }) => name);
  return [...sideNames.slice(0, 2 * input.dimension), ...own];
}

function frictionFaces(
  input: SchemedCase,
  mesh: Mesh,
  named: readonly { name: string }[],
): WallFace[] {
  const given = new Map(Object.entries(input.domain.boundaries));
  const types = [
    ...range(2 * input.dimension).map((side) => sideBoundary(input, side).type),
    ...input.bodies.map(({ wall }) => wall.type),
    ...named.map(({ name }) => given.get(name)?.type),
  ];
  const own = mesh.faces.flatMap(({ boundary = -1, left, patch }, face) => {
    if (!hasFriction(types[boundary])) return [];
    const { points, weights, normals } = faceRule(patch, 0);
    // A vessel that is closed along the axis has no wall there.
    if (points.every(([, y]) => mesh.isAxisymmetric && y <= 0)) return [];
    const height = wallHeight(mesh.elements[left], normals[normals.length >> 1]);
    const parts = flatParts(patch, mesh.dimension, input.method.order);
    return {
      face,
      boundary,
      parts,
      middle: centroid(points),
      area: total(weights),
      height,
      depth: 0,
    };
  });
  return ranks.all(own).flat();
}

/** Each face takes the depth that its own cell needs, or what is left of a larger one's nearby. */
function withDepths(
  walls: readonly WallFace[],
  shifts: readonly Point[],
  order: number,
): WallFace[] {
  const byBoundary = Map.groupBy(walls, ({ boundary }) => boundary);
  return [...byBoundary.values()].flatMap((own) => {
    const classes = Map.groupBy(own, ({ height }) => Math.round(2 * Math.log2(height)));
    const sources = [...classes.values()].map((alike) => ({
      depth: ((DEPTH / order) * total(alike.map(({ height }) => height))) / alike.length,
      faces: new WallDistance(alike, shifts),
    }));
    return own.map((wall) => {
      const reached = sources
        .filter(({ depth }) => depth < (DEPTH_RANGE * DEPTH * wall.height) / order)
        .map(({ depth, faces }) => depth - DEPTH_SLOPE * faces.nearest(wall.middle).distance);
      return { ...wall, depth: Math.max(...reached) };
    });
  });
}

/** The most y+ across the wall cells that a turbulent case's treatment of them bears. */
export function bearableYPlus(scene: Scene): number {
  const { method } = scene.case;
  const { thickness, frictionSpeed, viscosity } = expectedLayer(scene);
  return mostYPlus(wallTreatment(method), method.order, (thickness * frictionSpeed) / viscosity);
}

/** Settles what the case left open. Cells that are too coarse get the wall law between the parallel sides of a duct, and elsewhere a wall function. */
function chooseTreatment(
  input: Scene['case'],
  walls: readonly WallFace[],
  { frictionSpeed, viscosity, isDeveloped }: ExpectedLayer,
): Pick<SchemedCase['method'], 'enrichment' | 'wallFunction'> {
  const { method, bodies, mesh, dimension } = input;
  const areas = walls.map(({ area }) => area);
  const height =
    innerProduct(
      walls.map((wall) => wall.height),
      areas,
    ) / total(areas);
  const isCoarse = (height * frictionSpeed) / viscosity > mostYPlus('resolved', method.order, 0);
  const isGrid = bodies.length === 0 && mesh.type === 'cartesian';
  const isDuct = isGrid && isDeveloped && wallAxes(input).length === 1;
  const isOpen = method.enrichment === 'auto';
  // Only boxes can be enriched in 3D.
  if (method.enrichment === 'wall-law' && dimension === 3 && !isGrid)
    return { enrichment: 'none', wallFunction: true };
  if (method.enrichment === 'wall-law' || (isOpen && isCoarse && isDuct && !method.wallFunction))
    return { enrichment: 'wall-law', wallFunction: false };
  const wallFunction = method.wallFunction ?? (isCoarse && (isOpen || bodies.length > 0));
  return { enrichment: 'none', wallFunction };
}

/** The walls of a turbulent case, and the case with their treatment settled. `scene` has it as it was wanted. */
export function treatWalls(
  scene: Scene,
  input: SchemedCase,
  mesh: Mesh,
  named: readonly { name: string }[],
): { case: SchemedCase; walls: Walls } {
  const { order } = input.method;
  const layer = expectedLayer(scene);
  const bare = frictionFaces(input, mesh, named);
  const method = { ...input.method, ...chooseTreatment(scene.case, bare, layer) };
  const shifts = imageShifts(mesh);
  const faces = method.wallFunction ? withDepths(bare, shifts, order) : bare;
  const isDenied = input.method.enrichment !== method.enrichment && method.wallFunction;
  const finder = new WallDistance(faces, shifts);
  const nearest: Walls['nearest'] = (point) => {
    const { distance, wall } = finder.nearest(point);
    return { distance: Math.max(distance + (wall?.depth ?? 0), 1e-9 * (wall?.height ?? 0)), wall };
  };
  return { case: { ...input, method }, walls: { faces, layer, isDenied, nearest } };
}

/** Where a turbulent case has no bodies, its walls stand in for them, and have their loads reported. */
export function reportWalls(
  mesh: Mesh,
  { faces }: Walls,
  names: readonly string[],
): { mesh: Mesh; bodyNames: string[] } {
  const boundaries = [...new Set(faces.map(({ boundary }) => boundary))].sort((a, b) => a - b);
  const marked = (face: Face): Face => {
    const body = boundaries.indexOf(face.boundary ?? -1);
    return body < 0 ? face : { ...face, body };
  };
  return {
    mesh: { ...mesh, faces: mesh.faces.map(marked) },
    bodyNames: boundaries.map((boundary) => names[boundary]),
  };
}
