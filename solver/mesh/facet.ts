import { longProduct, multiIndices, product, range, total } from '../numerics/arrays.ts';
import type { SurfaceRule } from '../numerics/quadrature.ts';
import { perpendicular, type Point } from '../numerics/space.ts';
import { referenceRule, spansOf } from './simplex.ts';

/**
 * A segment in 2D or a triangle in 3D, as a polynomial through the nodes of `lattice`. With corners
 * a, b and c its normal is to the right of b - a, or along (b - a) × (c - a).
 */
export interface Facet {
  degree: number;
  nodes: Point[];
}

const lattices: number[][][][] = [[], [], []];

/** The corners' shares in each node, times the degree. That of the second corner runs fastest. */
export function lattice(dimension: number, degree: number): number[][] {
  return (lattices[dimension][degree] ??= multiIndices(range(dimension).map(() => degree + 1))
    .filter((index) => total(index) <= degree)
    .map((index) => [degree - total(index), ...index]));
}

export function facetCorners({ degree, nodes }: Facet): Point[] {
  return [0, degree, nodes.length - 1].slice(0, nodes[0].length).map((i) => nodes[i]);
}

/** The normal of a flat facet, times its area. */
export function areaVector(corners: readonly Point[]): Point {
  return perpendicular(spansOf(corners)).map((component) => component / (corners.length - 1));
}

/** The flat facets between a facet's nodes, turned as it is. */
export function flatFacets({ degree, nodes }: Facet): Point[][] {
  if (nodes[0].length === 2) return range(degree).map((i) => nodes.slice(i, i + 2));
  const at = (i: number, j: number): Point => nodes[i + (j * (2 * degree + 3 - j)) / 2];
  return lattice(2, degree - 1).flatMap(([rest, i, j]) => [
    [at(i, j), at(i + 1, j), at(i, j + 1)],
    ...(rest > 0 ? [[at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]] : []),
  ]);
}

/** Each node's polynomial at a point, and then its slopes toward the second corner and the third. */
export function shapeFunctions(degree: number, shares: readonly number[]): Float64Array[] {
  const factors = shares.map((share) => {
    const [values, slopes] = [[1], [0]];
    for (let n = 0; n < degree; n++) {
      slopes.push((slopes[n] * (degree * share - n) + values[n] * degree) / (n + 1));
      values.push((values[n] * (degree * share - n)) / (n + 1));
    }
    return { values, slopes };
  });
  const nodes = lattice(shares.length - 1, degree);
  const part = (node: number[], corner: number): number =>
    product(node.map((n, i) => factors[i][i === corner ? 'slopes' : 'values'][n]));
  return shares.map((_, corner) =>
    Float64Array.from(nodes, (node) =>
      corner === 0 ? part(node, -1) : part(node, corner) - part(node, 0),
    ),
  );
}

const tables = new Map<string, { weights: number[]; shapes: Float64Array[][] }>();

/** Exact for the normal times any polynomial of degree `exactness`, and at least `least` when flat. */
export function facetRule({ degree, nodes }: Facet, exactness: number, least = 0): SurfaceRule {
  const dimension = nodes[0].length;
  const needed = Math.max(least, exactness * degree + (dimension - 1) * (degree - 1));
  const key = `${dimension} ${degree} ${needed}`;
  let table = tables.get(key);
  if (!table) {
    const { points, weights } = referenceRule(dimension - 1, needed);
    table = { weights, shapes: points.map((shares) => shapeFunctions(degree, shares)) };
    tables.set(key, table);
  }
  const [origin] = nodes;
  const offsets = range(dimension).map((k) =>
    Float64Array.from(nodes, (node) => node[k] - origin[k]),
  );
  const tangents = range(dimension - 1).map(() => [...origin]);
  const rule: SurfaceRule = { points: [], weights: [], normals: [] };
  for (let q = 0; q < table.weights.length; q++) {
    const [shapes, point] = [table.shapes[q], origin.slice()];
    for (let k = 0; k < dimension; k++) {
      point[k] += longProduct(shapes[0], offsets[k]);
      for (let t = 1; t < dimension; t++) tangents[t - 1][k] = longProduct(shapes[t], offsets[k]);
    }
    const normal = perpendicular(tangents);
    const stretch = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + (normal[2] ?? 0) ** 2);
    if (stretch === 0) continue;
    for (let k = 0; k < dimension; k++) normal[k] /= stretch;
    rule.points.push(point);
    rule.weights.push(table.weights[q] * stretch);
    rule.normals.push(normal);
  }
  return rule;
}
