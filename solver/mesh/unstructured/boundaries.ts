import { refuse } from '../../errors/input-error.ts';
import { innerProduct, range } from '../../numerics/arrays.ts';
import {
  boundingBox,
  centroid,
  extent,
  formatPoint,
  type Box,
  type Point,
} from '../../numerics/space.ts';
import { keyOf, type CellMesh } from '../cell-mesh.ts';
import { areaVector } from '../facet.ts';
import { findContact } from './contacts.ts';
import { pick, rimOf, trianglesOf } from './shapes.ts';
import type { Side } from './sides.ts';

const SIDE_NAMES = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'];
/** Of a face's size: how far from a plane it may be and still lie in it. */
const IN_PLANE = 1e-6;

export interface NamedBoundary {
  name: string;
  /** Whether it all lies on holes in the mesh, as a body's wall does. */
  isInner: boolean;
  /** Whether it all lies on sides of the bounding box. */
  isOnBox: boolean;
}

/** The corners of a face, and the middles that its edges have. */
export function pointsOf({ nodes, middles }: CellMesh, { corners }: Side): Point[] {
  const curved = middles.size === 0 ? [] : rimOf(corners).map((edge) => middles.get(keyOf(edge)));
  return [...pick(nodes, corners), ...curved.filter((middle) => middle !== undefined)];
}

/** The side of the box that these points of a face lie on. */
export function sideOfBox(box: Box, points: readonly Point[]): number | undefined {
  const own = boundingBox(points);
  const tolerance = IN_PLANE * Math.max(...extent(own));
  const gap = (side: number, k = side >> 1): number =>
    side & 1 ? box.max[k] - own.min[k] : own.max[k] - box.min[k];
  const gaps = range(2 * box.min.length).map((side) => gap(side));
  const least = Math.min(...gaps);
  return least <= tolerance ? gaps.indexOf(least) : undefined;
}

/** Faces in groups that are joined by their corners. */
function components(nodeCount: number, faces: readonly Side[]): Side[][] {
  const parents = Int32Array.from(range(nodeCount));
  const rootOf = (start: number): number => {
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  for (const { corners } of faces)
    for (const node of corners) parents[rootOf(node)] = rootOf(corners[0]);
  return [...Map.groupBy(faces, ({ corners }) => rootOf(corners[0])).values()];
}

/**
 * Whether a connected border is a hole or a slit. Its volume is taken along the axes that are not
 * periodic, so that a body may pass through periodic sides.
 */
function isHole(
  { nodes }: CellMesh,
  faces: readonly Side[],
  box: Box,
  periodic: readonly boolean[],
): boolean {
  const axes = range(box.min.length).filter((k) => !periodic[k]);
  const own = boundingBox(faces.flatMap(({ corners }) => pick(nodes, corners)));
  const margin = 1e-9 * Math.max(...extent(own));
  if (axes.some((k) => own.min[k] <= box.min[k] + margin || own.max[k] >= box.max[k] - margin))
    return false;
  if (axes.length === 0) return true;
  const net = box.min.map(() => 0);
  let [volume, surface] = [0, 0];
  for (const part of faces.flatMap(({ corners }) => trianglesOf(corners))) {
    const [area, middle] = [areaVector(pick(nodes, part)), centroid(pick(nodes, part))];
    surface += Math.sqrt(innerProduct(area, area));
    for (const k of axes) {
      volume += area[k] * (middle[k] - own.min[k]);
      net[k] += area[k];
    }
  }
  // A wall that runs from one periodic side to the other encloses nothing.
  if (Math.hypot(...net) > 1e-6 * surface) return false;
  return volume <= margin * surface;
}

/** The number of each boundary face, and the names that follow `first`. */
export function numberBoundaries(
  mesh: CellMesh,
  faces: readonly Side[],
  { box, periodic, first }: { box: Box; periodic: readonly boolean[]; first: number },
): { numbers: Map<Side, number>; boundaries: NamedBoundary[] } {
  const numbers = new Map<Side, number>();
  const members: (NamedBoundary & { face: Side })[] = [];
  const nameless: Side[] = [];
  for (const component of components(mesh.nodes.length, faces)) {
    const isInner = isHole(mesh, component, box, periodic);
    for (const face of component) {
      const given = mesh.names.get(keyOf(face.corners));
      const onBox = sideOfBox(box, pointsOf(mesh, face));
      const side = given === undefined ? (onBox ?? -1) : SIDE_NAMES.indexOf(given);
      if (given === undefined && onBox === undefined) nameless.push(face);
      const name = given ?? (isInner ? 'inner' : 'outer');
      if (side >= 0 && side < 2 * mesh.dimension) numbers.set(face, side);
      else members.push({ face, name, isInner, isOnBox: onBox !== undefined });
    }
  }
  const contact = findContact(mesh.nodes, nameless);
  if (contact) {
    refuse(
      'mesh',
      `the cells at ${formatPoint(contact)} touch without sharing a face; make the mesh conforming, or name the faces if they are a thin wall`,
    );
  }
  const groups = [...Map.groupBy(members, ({ name }) => name)].sort(([a], [b]) => (a < b ? -1 : 1));
  const boundaries = groups.map(([name, group], i): NamedBoundary => {
    for (const { face } of group) numbers.set(face, first + i);
    return {
      name,
      isInner: group.every(({ isInner }) => isInner),
      isOnBox: group.every(({ isOnBox }) => isOnBox),
    };
  });
  return { numbers, boundaries };
}
