import { multiIndices, product, range } from './arrays.ts';
import { legendre } from './polynomials.ts';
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

export function joinRules(rules: readonly Rule[]): Rule {
  return {
    points: rules.flatMap((rule) => rule.points),
    weights: rules.flatMap((rule) => rule.weights),
  };
}

export function joinSurfaces(rules: readonly SurfaceRule[]): SurfaceRule {
  return { ...joinRules(rules), normals: rules.flatMap((rule) => rule.normals) };
}
