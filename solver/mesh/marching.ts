import type { Level } from '../geometry/levels.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { findRoot } from '../numerics/roots.ts';
import {
  between,
  boundingBox,
  boxGap,
  centroid,
  difference,
  distance,
  type Box,
  type Point,
} from '../numerics/space.ts';
import { edgesOf, simplexVolume } from './simplex.ts';

/** Breaks ties between the lengths of edges, in the same way wherever they lie. */
const SKEW = [0.0731, 0.1179, 0.1613];
/** Where along an edge a second crossing is looked for. */
const PROBES = [0.5, 0.25, 0.75];

export interface Vertex {
  point: Point;
  /** The facets of the cell's border that it lies on. */
  facets: number[];
  /** For each level taken so far: -1, 1, or 0 on it. */
  signs: number[];
  /** The length of the edge that it was found on. */
  span: number;
}

/** A cell in simplices, each a list of vertices in positive order. */
export interface Subdivision {
  vertices: Vertex[];
  simplices: number[][];
}

/** A cell whose border is these outward facets: itself if a simplex, or else a cone from its middle. */
export function subdivide(border: readonly Point[][], size: number): Subdivision {
  const vertices: Vertex[] = [];
  const tolerance = 1e-9 * size;
  const sides = border.map((corners, facet) =>
    corners.map((point) => {
      let index = vertices.findIndex((vertex) => distance(vertex.point, point) <= tolerance);
      if (index < 0) index = vertices.push({ point, facets: [], signs: [], span: 0 }) - 1;
      vertices[index].facets.push(facet);
      return index;
    }),
  );
  if (border.length === border[0].length + 1) {
    const corners = [...vertices.keys()];
    const isPositive = simplexVolume(vertices.map(({ point }) => point)) > 0;
    return { vertices, simplices: [isPositive ? corners : [1, 0, ...corners.slice(2)]] };
  }
  const point = centroid(vertices.map((vertex) => vertex.point));
  const apex = vertices.push({ point, facets: [], signs: [], span: 0 }) - 1;
  return { vertices, simplices: sides.map((side) => [apex, ...side]) };
}

/** The edges that are near a level and pass a test, longest first, each from its lower end. */
function edgesWhere(
  { vertices, simplices }: Subdivision,
  reach: Box,
  test: (a: Vertex, b: Vertex) => boolean,
): number[][] {
  const found = new Map<number, { ends: number[]; rank: number }>();
  for (const simplex of simplices) {
    for (const [i, j] of edgesOf(simplex)) {
      const [a, b] = [Math.min(simplex[i], simplex[j]), Math.max(simplex[i], simplex[j])];
      const key = a * vertices.length + b;
      if (found.has(key) || !test(vertices[a], vertices[b])) continue;
      const points = [vertices[a].point, vertices[b].point];
      if (boxGap(boundingBox(points), reach) > 0) continue;
      const span = difference(points[1], points[0]);
      const slant = innerProduct(span, SKEW);
      found.set(key, {
        ends: slant > 0 ? [a, b] : [b, a],
        rank: innerProduct(span, span) + slant ** 2,
      });
    }
  }
  return [...found.values()].sort((a, b) => b.rank - a.rank).map(({ ends }) => ends);
}

/** Puts a vertex on an edge, with this sign for the latest level. */
function split(
  { vertices, simplices }: Subdivision,
  ends: number[],
  point: Point,
  sign: number,
): void {
  const [a, b] = ends.map((v) => vertices[v]);
  const added = vertices.length;
  vertices.push({
    point,
    facets: a.facets.filter((facet) => b.facets.includes(facet)),
    signs: a.signs.map((own, i) => own || b.signs[i]).with(-1, sign),
    span: distance(a.point, b.point),
  });
  for (let s = simplices.length - 1; s >= 0; s--) {
    const simplex = simplices[s];
    const [i, j] = [simplex.indexOf(ends[0]), simplex.indexOf(ends[1])];
    if (i < 0 || j < 0) continue;
    simplices.push(simplex.with(i, added));
    simplex[j] = added;
  }
}

/**
 * Marching triangles and tetrahedra, as the halving of each edge that a level crosses, at its root.
 * Edges go by length, so two cells divide the side between them alike, and levels may follow each other.
 */
export function march(subdivision: Subdivision, level: Level, reach: Box): void {
  const { vertices } = subdivision;
  const last = vertices[0].signs.length;
  const signAt = (point: Point): number => (level.at(point) < 0 ? -1 : 1);
  const agree = (a: Vertex, b: Vertex): boolean => a.signs[last] === b.signs[last];
  for (const vertex of vertices) vertex.signs.push(signAt(vertex.point));
  // A curved surface may cross an edge twice, and would then be bent through the side of its cell.
  for (const ends of level.isPlane ? [] : edgesWhere(subdivision, reach, agree)) {
    const [a, b] = ends.map((v) => vertices[v]);
    const t = PROBES.find((share) => signAt(between(a.point, b.point, share)) !== a.signs[last]);
    if (t) split(subdivision, ends, between(a.point, b.point, t), -a.signs[last]);
  }
  for (const ends of edgesWhere(subdivision, reach, (a, b) => !agree(a, b))) {
    const [a, b] = ends.map((v) => vertices[v].point);
    const at = (t: number): Point => (t === 1 ? b : between(a, b, t));
    split(subdivision, ends, at(findRoot((t) => level.at(at(t)), 0, 1)), 0);
  }
}
