import { best } from '../../numerics/arrays.ts';
import { boundingBox, extent, type Point } from '../../numerics/space.ts';
import { keyOf, type CellMesh } from '../cell-mesh.ts';
import { MAX_CELLS } from '../tree.ts';
import { pick } from '../unstructured/shapes.ts';
import type { ListedElement, Listing } from './listing.ts';

/** Of its width: how much z may vary over a plane mesh. Some are saved in single precision. */
const PLANE = 1e-6;

/** A face in several groups takes a name before a bare number, and then the smallest group's. */
function faceNames(
  faces: readonly ListedElement[],
  groupNames: Map<number, string>,
  numbers: Map<number, number>,
): Map<string, string> {
  const sizes = new Map<number, number>();
  const memberships = new Map<string, number[]>();
  for (const { kind, tags, groups } of faces) {
    const key = keyOf(tags.slice(0, kind.corners).map((tag) => numbers.get(tag) ?? -1));
    for (const group of groups) sizes.set(group, (sizes.get(group) ?? 0) + 1);
    if (!key.startsWith('-')) memberships.set(key, [...(memberships.get(key) ?? []), ...groups]);
  }
  const merit = (group: number): number =>
    Number(groupNames.has(group)) + 1 / (1 + (sizes.get(group) ?? 0));
  const names = new Map<string, string>();
  for (const [key, groups] of memberships) {
    const group = best(groups, merit);
    if (group !== undefined) names.set(key, groupNames.get(group) ?? String(group));
  }
  return names;
}

/** The elements of the highest dimension as cells, on the nodes that they use. */
export function assemble({ scanner, nodes: listed, elements, groupNames }: Listing): CellMesh {
  const highest = elements.reduce((most, { kind }) => Math.max(most, kind.dimension), 0);
  if (highest < 2) {
    scanner.refuse(
      'has no cells. If Gmsh saved it, mesh in 2D or 3D, and put the surfaces or volumes in a physical group too',
    );
  }
  const dimension = highest === 2 ? 2 : 3;
  const mesh: CellMesh = { dimension, nodes: [], cells: [], middles: new Map(), names: new Map() };
  const numbers = new Map<number, number>();
  const seen = new Set<string>();
  for (const { kind, tags, offset } of elements) {
    const points = tags.map(
      (tag) =>
        listed.get(tag) ?? scanner.fail(`an element has node ${tag}, which is not defined`, offset),
    );
    if (!kind.shape || kind.dimension < dimension) continue;
    const corners = tags.slice(0, kind.corners).map((tag, i) => {
      if (!numbers.has(tag)) numbers.set(tag, mesh.nodes.push(points[i]) - 1);
      return numbers.get(tag) ?? 0;
    });
    // Version 2 of Gmsh's format repeats a cell for each group that it is in.
    if (seen.size === seen.add(keyOf(corners)).size) continue;
    if (mesh.cells.push({ shape: kind.shape, corners }) > MAX_CELLS)
      scanner.refuse(`has more than the ${MAX_CELLS} cells that a mesh may have`);
    kind.middles.forEach((ends, i) => {
      if (ends.length <= 4) mesh.middles.set(keyOf(pick(corners, ends)), points[kind.corners + i]);
    });
  }
  const faces = elements.filter(({ kind }) => kind.dimension === dimension - 1);
  mesh.names = faceNames(faces, groupNames[dimension - 1], numbers);
  if (dimension === 3) return mesh;

  const [width, height, depth] = extent(boundingBox([...mesh.nodes, ...mesh.middles.values()]));
  if (depth > PLANE * Math.max(width, height)) {
    scanner.refuse(
      'is a surface mesh: it has no volume cells, and does not lie in a plane of constant z. If Gmsh saved it, mesh in 3D, and put the volumes in a physical group too',
    );
  }
  const flat = (point: Point): Point => point.slice(0, 2);
  const middles = new Map([...mesh.middles].map(([key, point]) => [key, flat(point)]));
  return { ...mesh, nodes: mesh.nodes.map(flat), middles };
}
