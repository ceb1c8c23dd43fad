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

/**
 * Marching triangles and tetrahedra, as the halving of each edge that a level crosses, at its root.
 * Edges go by length, so two cells divide the side between them alike, and levels may follow each other.
 */
export function march({ vertices, simplices }: Subdivision, level: Level, reach: Box): void {
  const last = vertices[0].signs.length;
  for (const vertex of vertices) vertex.signs.push(level.at(vertex.point) < 0 ? -1 : 1);
  const crossed = new Map<number, { inner: number; outer: number; rank: number }>();
  for (const simplex of simplices) {
    for (const [i, j] of edgesOf(simplex)) {
      const side = vertices[simplex[i]].signs[last];
      if (side === vertices[simplex[j]].signs[last]) continue;
      const [inner, outer] = side < 0 ? [simplex[i], simplex[j]] : [simplex[j], simplex[i]];
      const key = inner * vertices.length + outer;
      const ends = [vertices[inner].point, vertices[outer].point];
      if (crossed.has(key) || boxGap(boundingBox(ends), reach) > 0) continue;
      const span = difference(ends[1], ends[0]);
      const rank = innerProduct(span, span) + innerProduct(span, SKEW) ** 2;
      crossed.set(key, { inner, outer, rank });
    }
  }
  for (const { inner, outer } of [...crossed.values()].sort((a, b) => b.rank - a.rank)) {
    const [a, b] = [vertices[inner], vertices[outer]];
    const at = (t: number): Point => (t === 1 ? b.point : between(a.point, b.point, t));
    const root = vertices.length;
    vertices.push({
      point: at(findRoot((t) => level.at(at(t)), 0, 1)),
      facets: a.facets.filter((facet) => b.facets.includes(facet)),
      signs: a.signs.map((sign, i) => (i === last ? 0 : sign || b.signs[i])),
      span: distance(a.point, b.point),
    });
    for (let s = simplices.length - 1; s >= 0; s--) {
      const simplex = simplices[s];
      const [i, j] = [simplex.indexOf(inner), simplex.indexOf(outer)];
      if (i < 0 || j < 0) continue;
      simplices.push(simplex.with(i, root));
      simplex[j] = root;
    }
  }
}
