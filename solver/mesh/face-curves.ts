import { innerProduct, range } from '../numerics/arrays.ts';
import { lagrange } from '../numerics/polynomials.ts';
import { along, between, difference, type Point } from '../numerics/space.ts';
import type { Facet } from './facet.ts';
import type { Face } from './mesh.ts';
import { fitWall, wallDegree } from './rules.ts';

/** A smooth stretch of a 2D face, from 0 to 1, with the face's normal on its right. */
export interface FaceCurve {
  at(share: number): Point;
  slope(share: number): Point;
  isStraight: boolean;
}

function curveThrough(shares: readonly number[], points: readonly Point[]): FaceCurve {
  const [start] = points;
  const offsets = [0, 1].map((k) => points.map((point) => point[k] - start[k]));
  const combined = (factors: ArrayLike<number>): Point =>
    offsets.map((row) => innerProduct(row, factors));
  return {
    at: (share) =>
      points.length === 2
        ? between(start, points[1], share)
        : along(start, combined(lagrange(shares, share).values), 1),
    slope: (share) => combined(lagrange(shares, share).slopes),
    isStraight: points.length === 2,
  };
}

const facetCurve = ({ degree, nodes }: Facet): FaceCurve =>
  curveThrough(
    range(degree + 1).map((i) => i / degree),
    nodes,
  );

/** The very surface that `faceRule` integrates over. */
export function faceCurves(patch: Face['patch'], degree: number): FaceCurve[] {
  if (patch.kind === 'facets') return patch.facets.map(facetCurve);
  if (patch.kind === 'flat') {
    const ends = [patch.min, patch.max];
    return [curveThrough([0, 1], patch.sign > 0 === (patch.axis === 0) ? ends : ends.reverse())];
  }
  const { edges, isStraight } = patch;
  const { nodes, heights } = fitWall(edges, isStraight ? 1 : wallDegree(degree));
  const { start } = edges[0];
  const chord = difference(edges[edges.length - 1].end, start);
  const points = nodes.map((s, i) =>
    along(along(start, chord, s), [chord[1], -chord[0]], heights[i]),
  );
  return [curveThrough(nodes, points)];
}
