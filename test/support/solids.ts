import { summariseMesh } from '../../solver/dg/mesh-summary.ts';
import { seeded } from './shapes.ts';
import { problemOf } from './solve.ts';

const CUBE = { min: [-1, -1, -1], max: [1, 1, 1] };

/** Bodies in a cube of side 2, on a uniform mesh of cubes or of six tetrahedra to each. */
export const solidProblem = (bodies, cells, method = {}, type = 'cartesian', threads = 1) =>
  problemOf(
    {
      bodies,
      flow: { mach: 0.2 },
      domain: CUBE,
      mesh: { type, cells: [cells, cells, cells] },
      method,
      reference: { area: 1 },
    },
    threads,
    true,
  );

export const measured = (...args) => summariseMesh(solidProblem(...args).discretisation);

export function sphere(radius, center) {
  return {
    body: { sphere: { radius, center } },
    volume: (4 / 3) * Math.PI * radius ** 3,
    area: 4 * Math.PI * radius ** 2,
  };
}

export function torus(major, minor, [x, y, z]) {
  const reach = [major + minor, major + minor, minor].map((half) => 1.05 * half);
  return {
    body: {
      implicit: {
        formula: `(hypot(x - ${x}, y - ${y}) - ${major})^2 + (z - ${z})^2 - ${minor ** 2}`,
        min: [x, y, z].map((middle, k) => middle - reach[k]),
        max: [x, y, z].map((middle, k) => middle + reach[k]),
      },
    },
    volume: 2 * Math.PI ** 2 * major * minor ** 2,
    area: 4 * Math.PI ** 2 * major * minor,
  };
}

/** One of several kinds of solid, placed at random, on grid lines, or a hair off them. */
export function randomSolid(seed, cellSize) {
  const random = seeded(seed);
  const snap = (x) => {
    const hair = (random() - 0.5) * 10 ** (-2 - 14 * random());
    return [x, x, Math.round(x / cellSize) * cellSize][seed % 3] + (seed % 6 === 5 ? hair : 0);
  };
  const center = [0, 1, 2].map(() => snap(0.5 * (random() - 0.5)));
  const size = () => Math.max(0.3, snap(0.35 + 0.3 * random()));
  const half = [size(), size(), size()];
  const box = { min: center.map((x, k) => x - half[k]), max: center.map((x, k) => x + half[k]) };
  const ball = sphere(half[0], center).body;
  const disc = { circle: { radius: half[0], center: center.slice(0, 2) } };
  const kinds = [
    ball,
    torus(0.5, 0.25, center).body,
    { box },
    { extrude: { ...disc, from: box.min[2], to: box.max[2] } },
    { subtract: [{ box }, sphere(half[1], box.max).body] },
    { union: [ball, sphere(0.3, center.with(1, center[1] + half[0])).body] },
    { revolve: { box: { min: [box.min[0], 0], max: [box.max[0], half[1]] } } },
  ];
  return kinds[seed % kinds.length];
}

/** The worst gap between ∫ ∇φ and ∮ φ n over all elements and basis functions, per unit of surface. */
export function divergenceError({ elements }) {
  let worst = 0;
  for (const { tables } of new Set(elements.map(({ template }) => template))) {
    const { weights, values, slopes, slopeSize, faceWeights, normals, traces } = tables;
    const surface = faceWeights.reduce((sum, weight) => sum + weight);
    const size = values[0].length;
    const means = [...values[0].subarray(0, slopeSize).keys()].map((m) =>
      weights.reduce((sum, weight, q) => sum + weight * values[q][m], 0),
    );
    for (const k of normals[0].keys()) {
      for (const i of traces[0].keys()) {
        const inside = means.reduce(
          (sum, mean, m) => sum + mean * slopes[(k * slopeSize + m) * size + i],
          0,
        );
        const through = faceWeights.reduce(
          (sum, w, q) => sum + w * normals[q][k] * traces[q][i],
          0,
        );
        worst = Math.max(worst, Math.abs(inside - through) / surface);
      }
    }
  }
  return worst;
}
