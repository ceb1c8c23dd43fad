import type { Level } from '../geometry/levels.ts';
import { projector, type Guide } from '../geometry/projection.ts';
import { range } from '../numerics/arrays.ts';
import { lagrange } from '../numerics/polynomials.ts';
import { along, between, centroid, distance, type Point } from '../numerics/space.ts';
import { lattice, type Facet } from './facet.ts';
import type { Vertex } from './marching.ts';
import { edgesOf, pointOf, type Simplex } from './simplex.ts';

/** The farthest that a node may move, over the length of its edge. Beyond it the wall is not resolved. */
const REACH = 0.37;

/** A flat facet of a wall. */
export interface WallFacet {
  corners: number[];
  level: number;
}

/**
 * Bends the flat walls of one cell onto their levels, and with them all that shares an edge with a
 * wall, so that each piece stays closed. What happens on a side of the cell depends on that side alone.
 */
export class Curving {
  private readonly points: Point[];
  private readonly levels: readonly Level[];
  private readonly degree: number;
  /** For each bent edge, from its lower vertex: the shift of each inner node, over t (1 - t). */
  private readonly edges = new Map<number, Point[]>();
  private readonly nodes: number[];

  constructor(
    vertices: readonly Vertex[],
    walls: readonly WallFacet[],
    levels: readonly Level[],
    guides: readonly Guide[],
    degree: number,
  ) {
    this.points = vertices.map(({ point }) => point);
    this.levels = levels;
    this.degree = degree;
    this.nodes = range(degree - 1).map((i) => (i + 1) / degree);
    const bendable = (touched: Set<number>): Level[] | undefined => {
      const list = [...touched].sort((a, b) => a - b).map((level) => levels[level]);
      return list.every((level) => level.isPlane) ? undefined : list;
    };
    const [atVertex, atEdge] = [new Map<number, Set<number>>(), new Map<number, Set<number>>()];
    for (const { corners, level } of walls) {
      for (const v of corners) atVertex.set(v, (atVertex.get(v) ?? new Set<number>()).add(level));
      for (const key of this.keysOf(corners))
        atEdge.set(key, (atEdge.get(key) ?? new Set<number>()).add(level));
    }
    for (const [v, touched] of atVertex) {
      const { point, facets, signs, span } = vertices[v];
      const onto = bendable(touched);
      // A root of one level alone is on it already. Others lie on the chord of an earlier one.
      if (!onto || signs.filter((sign) => sign === 0).length < 2) continue;
      const shift = projector(onto, point, guides[facets[0]])(point, REACH * span);
      if (shift) this.points[v] = along(point, shift, 1);
    }
    for (const [key, touched] of degree > 1 ? atEdge : []) {
      const ends = [Math.floor(key / vertices.length), key % vertices.length];
      const [a, b] = ends.map((v) => this.points[v]);
      const onto = bendable(touched);
      if (!onto) continue;
      const facet = vertices[ends[0]].facets.find((f) => vertices[ends[1]].facets.includes(f));
      const project = projector(onto, between(a, b, 0.5), guides[facet ?? -1]);
      const shifts = this.nodes.map((t) =>
        project(between(a, b, t), REACH * distance(a, b))?.map((x) => x / (t * (1 - t))),
      );
      if (shifts.every((shift) => shift !== undefined)) this.edges.set(key, shifts);
    }
  }

  /** With `level`, a wall, whose inside is brought onto that too. */
  facet(corners: readonly number[], level?: number): Facet {
    const flat = corners.map((v) => this.points[v]);
    if (!this.keysOf(corners).some((key) => this.edges.has(key))) return { degree: 1, nodes: flat };
    const { degree } = this;
    const onto = level === undefined || flat.length < 3 ? undefined : this.levels[level];
    const project = onto && projector([onto], centroid(flat));
    const reach = REACH * Math.max(...edgesOf(flat).map(([i, j]) => distance(flat[i], flat[j])));
    const nodes = lattice(flat.length - 1, degree).map((counts) => {
      if (counts.includes(degree)) return flat[counts.indexOf(degree)];
      const shares = counts.map((count) => count / degree);
      const node = edgesOf(corners).reduce(
        (point: Point, [i, j]) => {
          const blend = shares[i] * shares[j];
          const shift =
            blend && this.shift(corners[i], corners[j], (1 + shares[j] - shares[i]) / 2);
          return shift ? along(point, shift, blend) : point;
        },
        pointOf({ corners: flat }, shares),
      );
      const rest = counts.includes(0) ? undefined : project?.(node, reach);
      return rest ? along(node, rest, 1) : node;
    });
    return { degree, nodes };
  }

  simplex(vertices: readonly number[]): Simplex {
    const corners = vertices.map((v) => this.points[v]);
    const bends = edgesOf(vertices).map(([i, j]) =>
      this.shift(vertices[i], vertices[j], 0.5)?.map((x) => x / 4),
    );
    return bends.some(Boolean) ? { corners, bends } : { corners };
  }

  private keysOf(corners: readonly number[]): number[] {
    return edgesOf(corners).map(([i, j]) => this.keyOf(corners[i], corners[j]));
  }

  private keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.points.length + Math.max(a, b);
  }

  private shift(from: number, to: number, t: number): Point | undefined {
    const shifts = this.edges.get(this.keyOf(from, to));
    if (!shifts) return undefined;
    const { values } = lagrange(this.nodes, from < to ? t : 1 - t);
    return shifts[0].map((_, k) => shifts.reduce((sum, shift, i) => sum + values[i] * shift[k], 0));
  }
}
