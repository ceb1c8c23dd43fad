import { innerProduct } from '../../numerics/arrays.ts';
import {
  along,
  between,
  centroid,
  difference,
  distance,
  perpendicular,
  type Point,
} from '../../numerics/space.ts';
import { keyOf, type CellMesh } from '../cell-mesh.ts';
import { lattice, type Facet } from '../facet.ts';
import { edgesOf, type Simplex } from '../simplex.ts';
import { lexicographicRanks } from './ordering.ts';
import { pick, rimOf } from './shapes.ts';

/** Of an edge's length: a smaller bend is the round-off of a straight edge. */
const STRAIGHT = 1e-9;

/** The nodes of a mesh, and the curves between them that all their cells agree on. */
export class CurvedNodes {
  readonly points: Point[];
  readonly ranks: Int32Array;
  private readonly middles: Map<string, Point>;
  private readonly bends = new Map<number, Point>();
  /** Whether a bent edge ends at each node. Most have none, and need no look-up. */
  private readonly hasBend: Uint8Array;

  constructor({ nodes, middles }: Pick<CellMesh, 'nodes' | 'middles'>) {
    this.points = nodes;
    this.ranks = lexicographicRanks(nodes);
    this.middles = middles;
    this.hasBend = new Uint8Array(nodes.length);
    for (const [key, middle] of middles) {
      const ends = key.split(' ').map(Number);
      if (ends.length === 2) this.curve(ends[0], ends[1], middle);
    }
  }

  /** How far the middle between two nodes lies from their chord, if at all. */
  bend(a: number, b: number): Point | undefined {
    return this.hasBend[a] && this.hasBend[b] ? this.bends.get(this.edgeKey(a, b)) : undefined;
  }

  /** Those of the edges of a simplex, unless all are straight. */
  bendsOf(corners: number[]): Simplex['bends'] {
    if (!corners.some((node) => this.hasBend[node])) return undefined;
    const bends = edgesOf(corners).map(([i, j]) => this.bend(corners[i], corners[j]));
    return bends.some(Boolean) ? bends : undefined;
  }

  middle(a: number, b: number): Point {
    const [middle, bend] = [between(this.points[a], this.points[b], 0.5), this.bend(a, b)];
    return bend ? along(middle, bend, 1) : middle;
  }

  /** Of a four-sided face: as given, or else that of the Coons patch on its edges. */
  centre(corners: number[]): Point {
    const given = this.middles.size > 0 && this.middles.get(keyOf(corners));
    if (given) return given;
    const rim = centroid(rimOf(corners).map(([a, b]) => this.middle(a, b)));
    return between(centroid(pick(this.points, corners)), rim, 2);
  }

  /** Takes the diagonals of a four-sided face through its centre, unless it is a flat polygon. */
  curveDiagonals(corners: number[]): void {
    const [a, b, c, d] = pick(this.points, corners);
    const centre = this.centre(corners);
    const isLevel = (): boolean => {
      const normal = perpendicular([difference(c, a), difference(d, b)]);
      const limit = STRAIGHT * Math.hypot(...normal) * distance(a, c);
      return [b, centre].every((at) => Math.abs(innerProduct(difference(at, a), normal)) <= limit);
    };
    if (!rimOf(corners).some(([i, j]) => this.bend(i, j)) && (a.length === 2 || isLevel())) return;
    this.curve(corners[0], corners[2], centre);
    this.curve(corners[1], corners[3], centre);
  }

  /** Takes the line between two nodes through this middle. */
  curve(a: number, b: number, middle: Point): void {
    const [start, end] = [this.points[a], this.points[b]];
    const bend = difference(middle, between(start, end, 0.5));
    if (Math.hypot(...bend) <= STRAIGHT * distance(start, end)) return;
    this.bends.set(this.edgeKey(a, b), bend);
    this.hasBend[a] = this.hasBend[b] = 1;
  }

  /** The same polygon from its lowest corner, which is where its diagonal starts. */
  fromLowest(corners: number[]): number[] {
    if (corners.length === 2) return corners;
    let first = 0;
    for (let i = 1; i < corners.length; i++)
      if (this.ranks[corners[i]] < this.ranks[corners[first]]) first = i;
    return corners.map((_, i) => corners[(first + i) % corners.length]);
  }

  facet(corners: number[]): Facet {
    if (!this.bendsOf(corners)) return { degree: 1, nodes: pick(this.points, corners) };
    const nodes = lattice(corners.length - 1, 2).map((shares) => {
      const [a, b] = corners.filter((_, i) => shares[i] > 0);
      return b === undefined ? this.points[a] : this.middle(a, b);
    });
    return { degree: 2, nodes };
  }

  private edgeKey(a: number, b: number): number {
    return Math.min(a, b) * this.points.length + Math.max(a, b);
  }
}
