import type { Edge } from '../geometry/curve.ts';
import { facetCorners, type Facet } from '../mesh/facet.ts';
import type { Face, FlatPatch, Mesh, Piece } from '../mesh/mesh.ts';
import { EDGES, type Simplex } from '../mesh/simplex.ts';
import { best, range } from '../numerics/arrays.ts';
import {
  along,
  between,
  boundingBox,
  centre,
  centroid,
  distance,
  extent,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';

/** Where an element's polynomial holds: a whole box, or what `polygons` or `simplices` fill of it. */
export interface Patch extends Box {
  element: number;
  isCut: boolean;
  /** An outer border, and then its holes. */
  polygons?: Point[][];
  simplices?: Simplex[];
}

/** A part of a body's wall. The normals of its facets point into the body. */
export interface Wall {
  /** The nearest patch of the element that it bounds. */
  patch: number;
  body: number;
  facets: Facet[];
}

/** A plane beyond which the flow continues as its own reflection. */
export interface Mirror {
  axis: number;
  level: number;
}

/** The shape of a mesh, as far as pictures and probes need it. */
export interface Layout {
  domain: Box;
  isAxisymmetric?: boolean;
  /** The axis of an axisymmetric mesh, and the symmetry planes that cut the bodies. */
  mirrors: Mirror[];
  /** In the order of their elements, each host first. */
  patches: Patch[];
  walls: Wall[];
}

/** Its longest side. */
export function sizeOf({ min, max }: Box): number {
  let size = 0;
  for (let k = 0; k < min.length; k++) size = Math.max(size, max[k] - min[k]);
  return size;
}

export function wallPoints({ walls }: Pick<Layout, 'walls'>): Point[] {
  return walls.flatMap(({ facets }) => facets.flatMap((facet) => facet.nodes));
}

export function bodiesBox(layout: Pick<Layout, 'walls'>): Box | undefined {
  const points = wallPoints(layout);
  return points.length > 0 ? boundingBox(points) : undefined;
}

/** The Bézier points of a simplex, whose convex hull holds it. */
export function hullOf({ corners, bends = [] }: Simplex): Point[] {
  const hull = [...corners];
  bends.forEach((bend, e) => {
    if (bend) hull.push(along(between(corners[EDGES[e][0]], corners[EDGES[e][1]], 0.5), bend, 2));
  });
  return hull;
}

/** Of a cell: how far a chord of a picture may stray from the wall. */
const SAG = 5e-4;

/** The points of an edge but its end: enough of a curved one to follow it. */
function chordsOf({ start, end, wall }: Edge, cellSize: number): Point[] {
  if (!wall || wall.curve.straight) return [start];
  const at = (share: number): Point => wall.curve.at(wall.from + share * (wall.to - wall.from));
  const sag = distance(at(0.5), between(start, end, 0.5));
  const count = Math.max(1, Math.ceil(Math.sqrt(sag / (SAG * cellSize))));
  return range(count).map((i) => (i === 0 ? start : at(i / count)));
}

function patchOf({ cell, isCut = false, region, simplices }: Piece, element: number): Patch {
  const bent = simplices?.filter((simplex) => simplex.bends) ?? [];
  const { min, max } =
    bent.length > 0 ? boundingBox([cell.min, cell.max, ...bent.flatMap(hullOf)]) : cell;
  const polygons = region?.map((loop) => loop.flatMap((edge) => chordsOf(edge, sizeOf(cell))));
  return { min, max, element, isCut, polygons, simplices };
}

/** Of a side of the domain that stands in for a body. */
function sideFacets({ min, max, axis, sign }: FlatPatch): Facet[] {
  const [u, v] = [1, 2].map((step) => (axis + step) % 3);
  const loops =
    min.length === 2
      ? [axis === 0 ? [min, max] : [max, min]]
      : [
          [min, min.with(u, max[u]), max],
          [min, max, min.with(v, max[v])],
        ];
  return loops.map((nodes) => ({ degree: 1, nodes: sign > 0 ? nodes : nodes.toReversed() }));
}

function facetsOf(patch: Face['patch']): Facet[] {
  if (patch.kind === 'facets') return patch.facets;
  if (patch.kind === 'flat') return sideFacets(patch);
  return patch.edges.map(({ start, end, wall }) =>
    wall && !wall.curve.straight
      ? { degree: 2, nodes: [start, wall.curve.at((wall.from + wall.to) / 2), end] }
      : { degree: 1, nodes: [start, end] },
  );
}

/** A body that spans the domain between two planes is a slab of an endless one, and has no mirror there. */
function mirrorsOf(
  { domain, faces, isAxisymmetric }: Mesh,
  walls: Wall[],
  isSymmetry: (boundary: number) => boolean,
): Mirror[] {
  if (isAxisymmetric) return domain.min[1] === 0 ? [{ axis: 1, level: 0 }] : [];
  const corners = ranks.all(bodiesBox({ walls })).flatMap((box) => (box ? [box.min, box.max] : []));
  if (corners.length === 0) return [];
  const bodies = boundingBox(corners);
  const isAt = (x: number, level: number): boolean =>
    Math.abs(x - level) <= 1e-6 * Math.max(...extent(bodies));
  const sides = faces
    .filter(({ boundary }) => boundary !== undefined && isSymmetry(boundary))
    .map(({ patch }) =>
      patch.kind === 'flat' ? patch : boundingBox(facetsOf(patch).flatMap(({ nodes }) => nodes)),
    );
  return domain.min.flatMap((_, axis) => {
    const levels = (['min', 'max'] as const)
      .filter((end) => isAt(bodies[end][axis], domain[end][axis]))
      .map((end) => domain[end][axis])
      .filter((x) =>
        ranks.some(sides.some(({ min, max }) => isAt(min[axis], x) && isAt(max[axis], x))),
      );
    return levels.length === 1 ? [{ axis, level: levels[0] }] : [];
  });
}

/** `boundaries` gives the condition for each number of a boundary. */
export function layoutOf(
  mesh: Mesh,
  boundaries: readonly ({ condition: string } | undefined)[] = [],
): Layout {
  const { domain, elements, faces, isAxisymmetric } = mesh;
  const patches: Patch[] = [];
  const hosts = elements.map(({ pieces }, element) => {
    const host = patches.length;
    patches.push(...pieces.map((piece) => patchOf(piece, element)));
    return host;
  });
  const walls = faces.flatMap(({ left, body, patch }) => {
    const facets = body === undefined ? [] : facetsOf(patch);
    if (body === undefined || facets.length === 0) return [];
    // Where a vessel is closed along the axis, its wall has no area.
    if (isAxisymmetric && facets.every(({ nodes }) => nodes.every(([, r]) => r === 0))) return [];
    const middle = centroid(facets.flatMap(facetCorners));
    const { pieces } = elements[left];
    const cut = [...pieces.keys()].filter((i) => pieces[i].isCut);
    const piece = best(cut, (i) => -distance(centre(pieces[i].cell), middle)) ?? 0;
    return [{ patch: hosts[left] + piece, body, facets }];
  });
  const mirrors = mirrorsOf(mesh, walls, (side) => boundaries[side]?.condition === 'symmetry');
  return { domain, isAxisymmetric, mirrors, patches, walls };
}

/** 0 for a whole cell, 1 for a cut one, and 2 for a piece that is merged into a neighbour. */
export function cellKind({ patches }: Layout, patch: number): number {
  if (patches[patch - 1]?.element === patches[patch].element) return 2;
  return patches[patch].isCut ? 1 : 0;
}
