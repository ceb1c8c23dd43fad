import { multiIndices, product, range, total } from './arrays.ts';
import { jacobi, lagrange, legendre } from './polynomials.ts';
import { findRoot } from './roots.ts';
import { extent, type Box, type Point } from './space.ts';

export interface Rule {
  points: Point[];
  weights: number[];
}

/** A rule on a surface, with unit normals. */
export interface SurfaceRule extends Rule {
  normals: Point[];
}

export interface LineRule {
  nodes: number[];
  weights: number[];
}

const gaussRules: LineRule[] = [];

function computeGauss(count: number): LineRule {
  const roots = range(count).map((i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let iteration = 0; iteration < 8; iteration++) {
      const { values, slopes } = legendre(count, x);
      x -= values[count] / slopes[count];
    }
    return x;
  });
  return {
    nodes: roots.map((x) => (x + 1) / 2),
    weights: roots.map(
      (x) => (2 * count + 1) / ((1 - x * x) * legendre(count, x).slopes[count] ** 2),
    ),
  };
}

/** The Gauss-Legendre rule on [0, 1], exact to degree 2 count - 1. */
export function gauss(count: number): LineRule {
  return (gaussRules[count] ??= computeGauss(count));
}

/** The Gauss rule on [0, 1] for the weight (1 - x)^power. */
export function gaussJacobi(count: number, power: number): LineRule {
  if (power === 0) return gauss(count);
  let nodes: number[] = [];
  for (let n = 1; n <= count; n++) {
    const ends = [0, ...nodes, 1];
    nodes = range(n).map((i) => findRoot((x) => jacobi(n, power, 2 * x - 1), ends[i], ends[i + 1]));
  }
  const fine = gauss(count + power);
  const shares = fine.nodes.map((x) => lagrange(nodes, x).values);
  const factors = fine.weights.map((weight, q) => weight * (1 - fine.nodes[q]) ** power);
  const weights = nodes.map((_, i) => total(shares.map((row, q) => factors[q] * row[i] ** 2)));
  return { nodes, weights };
}

/** The product Gauss rule on a box, or on a face of one: a box that is flat along `flatAxis`. */
export function boxRule(box: Box, count: number, flatAxis = -1): Rule {
  const { nodes, weights } = gauss(count);
  const size = extent(box);
  const indices = multiIndices(size.map((_, k) => (k === flatAxis ? 1 : count)));
  return {
    points: indices.map((index) => index.map((i, k) => box.min[k] + nodes[i] * size[k])),
    weights: indices.map((index) =>
      product(index.map((i, k) => (k === flatAxis ? 1 : weights[i] * size[k]))),
    ),
  };
}

/** Several times as fast as `flat`. */
function joined<T>(lists: readonly T[][]): T[] {
  const all: T[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}

export function joinRules(rules: readonly Rule[]): Rule {
  return {
    points: joined(rules.map((rule) => rule.points)),
    weights: joined(rules.map((rule) => rule.weights)),
  };
}

export function joinSurfaces(rules: readonly SurfaceRule[]): SurfaceRule {
  return { ...joinRules(rules), normals: joined(rules.map((rule) => rule.normals)) };
}
