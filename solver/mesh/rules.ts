import type { Region } from '../geometry/clip.ts';
import { continuesWall, cutEdge, type Edge } from '../geometry/curve.ts';
import { innerProduct, range, total } from '../numerics/arrays.ts';
import { lagrange } from '../numerics/polynomials.ts';
import {
  boxRule,
  gauss,
  joinRules,
  joinSurfaces,
  type Rule,
  type SurfaceRule,
} from '../numerics/quadrature.ts';
import { findRoot } from '../numerics/roots.ts';
import { along, difference, unitVector } from '../numerics/space.ts';
import { areaVector, facetCorners, facetRule } from './facet.ts';
import type { Face, Piece } from './mesh.ts';
import { simplexRule, simplexVolume } from './simplex.ts';

/**
 * The wall as a polynomial height of this degree over its chord, through points of the true curve.
 * Returns the height's nodes and values, in chord lengths towards the body.
 */
export function fitWall(
  edges: readonly Edge[],
  degree: number,
): { nodes: number[]; heights: number[] } {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  const chord = difference(last.end, first.start);
  const squared = innerProduct(chord, chord);
  const size = Math.hypot(...first.start);
  // On a chord as short as round-off, heights would be noise.
  if (!first.wall || !last.wall || first.wall.curve.straight || squared < (1e-7 * size) ** 2) {
    return { nodes: [0, 1], heights: [0, 0] };
  }
  const { curve, from } = first.wall;
  const { to } = last.wall;
  const nodes = range(degree + 1).map((i) => (1 - Math.cos((Math.PI * i) / degree)) / 2);
  const offset = (t: number): number[] => difference(curve.at(t), first.start);
  const heights = nodes.map((s, i) => {
    if (i === 0 || i === degree) return 0;
    const [dx, dy] = offset(
      findRoot((t) => innerProduct(offset(t), chord) / squared - s, from, to),
    );
    return (dx * chord[1] - dy * chord[0]) / squared;
  });
  return { nodes, heights };
}

function wallRule(
  edges: readonly Edge[],
  exactness: number,
  degree: number,
  leastCount: number,
): SurfaceRule {
  const { nodes, heights } = fitWall(edges, degree);
  const { start } = edges[0];
  const chord = difference(edges[edges.length - 1].end, start);
  const inward = [chord[1], -chord[0]];
  const line = gauss(Math.max(leastCount, Math.ceil(((exactness + 1) * (nodes.length - 1)) / 2)));
  const rule: SurfaceRule = { points: [], weights: [], normals: [] };
  line.nodes.forEach((s, i) => {
    const { values, slopes } = lagrange(nodes, s);
    const [tx, ty] = along(chord, inward, innerProduct(slopes, heights));
    const length = Math.hypot(tx, ty);
    rule.points.push(along(along(start, chord, s), inward, innerProduct(values, heights)));
    rule.weights.push(line.weights[i] * length);
    rule.normals.push([ty / length, -tx / length]);
  });
  return rule;
}

/** A facet is small if its face could hold this many of it. */
const CROWD = 24;

export const wallDegree = (degree: number): number => Math.max(2, degree + 1);

/**
 * A rule for a face between polynomials of this degree. On a wall, which is curved to one degree
 * more, it is exact for a polynomial of that degree times the normal. With `exactness` it is so for
 * polynomials of that other degree instead, on the same surface.
 */
export function faceRule(patch: Face['patch'], degree: number, exactness = degree): SurfaceRule {
  const count = Math.max(degree + 1, Math.ceil((exactness + 1) / 2));
  if (patch.kind === 'wall')
    return wallRule(patch.edges, exactness, patch.isStraight ? 1 : wallDegree(degree), count + 1);
  if (patch.kind === 'facets') {
    // In 3D the points add up, and only the lower degrees are needed to round-off.
    const exact = patch.facets[0].nodes[0].length === 3 ? degree : exactness;
    const least = Math.max(exactness, 2 * degree + 1);
    if (exactness > degree || patch.facets.length < CROWD)
      return joinSurfaces(patch.facets.map((facet) => facetRule(facet, exact, least)));
    // The higher degrees vary little over a small facet.
    const areas = patch.facets.map((facet) => Math.hypot(...areaVector(facetCorners(facet))));
    const small = patch.level === undefined ? total(areas) / CROWD : 0;
    return joinSurfaces(
      patch.facets.map((facet, i) =>
        facetRule(facet, exact, areas[i] < small ? degree + 1 : least),
      ),
    );
  }
  const rule = boxRule(patch, count, patch.axis);
  const normal = unitVector(patch.min.length, patch.axis, patch.sign);
  return { ...rule, normals: rule.points.map(() => normal) };
}

/** Gauss points on vertical lines through a region, in strips between its corners. */
function scanRegion(region: Region, count: number): Rule {
  const breaks = region.flatMap((loop) =>
    loop.flatMap((edge, i) => {
      const next = loop[(i + 1) % loop.length];
      const goesOn = (edge.end[0] - edge.start[0]) * (next.end[0] - next.start[0]) > 0;
      return continuesWall(edge, next) && goesOn ? [] : [edge.end[0]];
    }),
  );
  const strips = [...new Set(breaks)].sort((a, b) => a - b);
  const edges = region.flat();
  const { nodes, weights } = gauss(count);
  // Along a curved wall the integrand has about twice the degree.
  const lines = gauss(2 * count - 2);
  const rule: Rule = { points: [], weights: [] };
  for (let strip = 1; strip < strips.length; strip++) {
    const width = strips[strip] - strips[strip - 1];
    lines.nodes.forEach((node, i) => {
      const x = strips[strip - 1] + node * width;
      const crossings = edges
        .filter(({ start, end }) => start[0] <= x !== end[0] <= x)
        .map((edge) => cutEdge(edge, 0, x)[0].end[1])
        .sort((a, b) => a - b);
      for (let k = 1; k < crossings.length; k += 2) {
        const height = crossings[k] - crossings[k - 1];
        rule.points.push(...nodes.map((across) => [x, crossings[k - 1] + across * height]));
        rule.weights.push(...weights.map((weight) => weight * lines.weights[i] * width * height));
      }
    });
  }
  return rule;
}

/** A rule of about `budget` points, or one in each simplex, that is only roughly right. */
export function roughRule(pieces: readonly Piece[], count: number, budget: number): Rule {
  const volume = total(pieces.map((piece) => piece.volume));
  return joinRules(
    pieces.flatMap((piece) => {
      if (!piece.simplices) return sampleRule([piece], count);
      return piece.simplices.map((simplex) => {
        const due = (budget * simplexVolume(simplex.corners)) / volume;
        const across = Math.min(Math.ceil(due ** (1 / piece.cell.min.length)), count);
        return simplexRule(simplex, 2 * Math.max(across, 1) - 1);
      });
    }),
  );
}

/** A positive rule with its points in the fluid: exact on whole cells, and close on cut ones. */
export function sampleRule(pieces: readonly Piece[], count: number): Rule {
  return joinRules(
    pieces.flatMap(({ cell, region, simplices }) => {
      if (simplices) return simplices.map((simplex) => simplexRule(simplex, 2 * count - 1));
      return region ? scanRegion(region, count) : boxRule(cell, count);
    }),
  );
}
