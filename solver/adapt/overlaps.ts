import { volumeRule, type DiscreteElement, type Discretisation } from '../dg/discretisation.ts';
import { cellVolume } from '../mesh/merge.ts';
import type { Mesh, Piece } from '../mesh/mesh.ts';
import { sampleRule } from '../mesh/rules.ts';
import { pointOf, simplexVolume } from '../mesh/simplex.ts';
import { best } from '../numerics/arrays.ts';
import type { Rule } from '../numerics/quadrature.ts';
import { boxGap, centre, extent, type Point } from '../numerics/space.ts';
import { layoutOf, type Layout } from '../post/layout.ts';
import { locate, patchesNear } from '../post/locate.ts';

/** A halved cell has half the volume or less, so one within this ratio is the same cell. */
const SAME_CELL = 1.4;

/** A piece of either mesh that lies within one element of each. */
interface Overlap {
  piece: Piece;
  source: number;
}

/** A rule on the part of a new element that an old one covers. */
export interface Part {
  source: number;
  rule: Rule;
}

function pointIn(piece: Piece): Point {
  const simplex = best(piece.simplices ?? [], ({ corners }) => simplexVolume(corners));
  if (simplex) {
    const { length } = simplex.corners;
    return pointOf(simplex, new Array<number>(length).fill(1 / length));
  }
  if (!piece.region) return centre(piece.cell);
  const { points, weights } = sampleRule([piece], 3);
  return points[best(points.keys(), (q) => weights[q]) ?? 0] ?? piece.region[0][0].start;
}

/** Finds the pieces of a mesh by their place. */
class PieceFinder {
  readonly pieces: { piece: Piece; element: number }[];
  private readonly layout: Layout;

  constructor(mesh: Mesh) {
    this.layout = layoutOf({ ...mesh, faces: [] });
    this.pieces = mesh.elements.flatMap(({ pieces }, element) =>
      pieces.map((piece) => ({ piece, element })),
    );
  }

  /** The piece at a point, or where this mesh has no fluid there, the nearest. */
  at(point: Point): PieceFinder['pieces'][number] {
    const { layout, pieces } = this;
    const place = { min: point, max: point };
    let number = locate(layout, point, 1)?.number;
    const width = Math.max(...extent(layout.domain));
    for (let reach = 1e-9 * width; number === undefined; reach *= 4)
      number = best(patchesNear(layout, place, reach), (i) => -boxGap(layout.patches[i], place));
    return pieces[number];
  }
}

/**
 * How the elements of two meshes of one case lie over each other. Both come from the same roots by
 * halving, so of two cells that overlap, one holds the other.
 */
export class Overlaps {
  /** For each old element, a new one that it overlaps. */
  readonly heirs: number[];
  private readonly old: PieceFinder;
  private readonly lists: Overlap[][];

  constructor(from: Mesh, to: Mesh) {
    const old = (this.old = new PieceFinder(from));
    if (from === to) {
      this.heirs = [...to.elements.keys()];
      this.lists = to.elements.map(({ pieces }, source) =>
        pieces.map((piece) => ({ piece, source })),
      );
      return;
    }
    const next = new PieceFinder(to);
    const isCoarser = (a: Piece, b: Piece): boolean =>
      cellVolume(a.cell) > SAME_CELL * cellVolume(b.cell);
    this.lists = to.elements.map(() => []);
    this.heirs = [];
    for (const { piece, element } of next.pieces) {
      const below = old.at(pointIn(piece));
      if (!isCoarser(piece, below.piece))
        this.lists[element].push({ piece, source: below.element });
    }
    for (const { piece, element } of old.pieces) {
      const above = next.at(pointIn(piece));
      this.heirs[element] ??= above.element;
      if (isCoarser(above.piece, piece)) this.lists[above.element].push({ piece, source: element });
    }
  }

  /** The old elements under a new one. */
  sources(e: number): number[] {
    return [...new Set(this.lists[e].map(({ source }) => source))];
  }

  /** Rules for the products of a new element's polynomials with the old ones: exact on whole, straight cells. */
  parts(e: number, from: Discretisation, to: Discretisation): Part[] {
    const { space } = to.elements[e];
    const { dimension, isAxisymmetric } = to.mesh;
    const sources = this.sources(e);
    if (sources.length === 1) {
      const { kind, degree } = from.elements[sources[0]].space;
      const reach = kind === 'tensor' && space.kind === 'total' ? dimension * degree : degree;
      if (reach <= space.degree) return [{ source: sources[0], rule: volumeRule(to.elements[e]) }];
    }
    return this.lists[e].map(({ piece, source }) => {
      const degree = Math.max(space.degree, from.elements[source].space.degree);
      const { points, weights } = sampleRule([piece], degree + (piece.region ? 3 : 1));
      const ringed = weights.map((weight, q) => 2 * Math.PI * points[q][1] * weight);
      return { source, rule: { points, weights: isAxisymmetric ? ringed : weights } };
    });
  }

  /** A new element's own rule, with each point sought in the old mesh. This needs no nested cells. */
  pointParts(element: DiscreteElement): Part[] {
    const { points, weights } = volumeRule(element);
    const bySource = Map.groupBy(points.keys(), (q) => this.old.at(points[q]).element);
    return [...bySource].map(([source, own]) => ({
      source,
      rule: { points: own.map((q) => points[q]), weights: own.map((q) => weights[q]) },
    }));
  }
}

/** For each element of a mesh, the highest of the degrees that another mesh has where its pieces lie. */
export function inheritedDegrees(from: Mesh, degrees: readonly number[], to: Mesh): number[] {
  if (from === to) return [...degrees];
  const old = new PieceFinder(from);
  return to.elements.map(({ pieces }) =>
    Math.max(...pieces.map((piece) => degrees[old.at(pointIn(piece)).element])),
  );
}
