import { writeFileSync } from 'node:fs';
import { range } from '../../solver/numerics/arrays.ts';
import { gauss } from '../../solver/numerics/quadrature.ts';
import { locate } from '../../solver/post/locate.ts';
import { stateAt } from '../../solver/post/state.ts';

/** Bulk and centre U+ of the model in a channel, by Re_tau. */
export const CHANNELS = { 200: [16.11, 18.65], 590: [18.59, 20.89], 2000: [21.52, 23.78] };
/** Cf of the flat plate at Mach 0.2 and Re 5e6 for a unit length, and where it has that. */
export const PLATE = { cf: 0.0027056, x: 0.97 };

/** Lines from 0 to `length`, whose gaps grow by one factor from about `first`. */
export function gradedLines(length, first, count) {
  let growth = 1.5;
  for (let i = 0; i < 200; i++) growth = (1 + (length * (growth - 1)) / first) ** (1 / count);
  return range(count + 1).map((i) => (length * (growth ** i - 1)) / (growth ** count - 1));
}

/** An SU2 file of rectangles. `nameOf` gives the name of a border's edge from its middle. */
export function writeGrid(path, xs, ys, nameOf) {
  const [nx, ny] = [xs.length - 1, ys.length - 1];
  const node = (i, j) => j * (nx + 1) + i;
  const points = ys.flatMap((y) => xs.map((x) => [x, y]));
  const cells = range(ny).flatMap((j) =>
    range(nx).map((i) => [9, node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]),
  );
  const edges = [
    ...[0, ny].flatMap((j) => range(nx).map((i) => [node(i, j), node(i + 1, j)])),
    ...[0, nx].flatMap((i) => range(ny).map((j) => [node(i, j), node(i, j + 1)])),
  ];
  const named = Map.groupBy(edges, ([a, b]) =>
    nameOf(points[a].map((x, k) => (x + points[b][k]) / 2)),
  );
  named.delete(undefined);
  const lines = [
    'NDIME= 2',
    `NELEM= ${cells.length}`,
    ...cells.map((cell) => cell.join(' ')),
    `NPOIN= ${points.length}`,
    ...points.map((point) => point.join(' ')),
    `NMARK= ${named.size}`,
    ...[...named].flatMap(([name, own]) => [
      `MARKER_TAG= ${name}`,
      `MARKER_ELEMS= ${own.length}`,
      ...own.map((edge) => `3 ${edge.join(' ')}`),
    ]),
  ];
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

/** A unit force drives a channel of half height 1, so that the friction velocity must come out as 1. */
export function channelCase(reynolds, cells, method = {}, mach = 0.05) {
  const temperature = (20 / mach) ** 2 / 1.4;
  const wall = { type: 'isothermal', temperature };
  return {
    equations: 'rans-sa',
    gas: { mu: 1 / reynolds },
    bodyForce: cells.map((_, k) => (k === 0 ? 1 : 0)),
    initial: { pressure: temperature },
    domain: {
      min: cells.map(() => 0),
      max: [2 * Math.PI, 2, Math.PI].slice(0, cells.length),
      boundaries: {
        xmin: 'periodic',
        ymin: wall,
        ymax: wall,
        ...(cells[2] && { zmin: 'periodic' }),
      },
    },
    mesh: { cells },
    method,
  };
}

/** The same on cells that thin out towards the walls, down to y+ of 2. */
export function resolvedChannel(path, reynolds, count = 14) {
  const half = gradedLines(1, 2 / reynolds, count);
  const ys = [
    ...half,
    ...half
      .slice(0, -1)
      .map((y) => 2 - y)
      .reverse(),
  ];
  const file = writeGrid(path, [0, Math.PI, 2 * Math.PI], ys, () => undefined);
  return { ...channelCase(reynolds, [1, 1], { order: 3 }), mesh: { file } };
}

export function speedAt(field, y) {
  const point = [1, y, 1].slice(0, field.domain.min.length);
  return stateAt(field, locate(field, point).patch.element, point).velocity[0];
}

export function bulkSpeed(field) {
  const { nodes, weights } = gauss(3);
  const lines = gradedLines(1, 1e-4, 400);
  let sum = 0;
  for (const [i, low] of lines.slice(0, -1).entries()) {
    const width = lines[i + 1] - low;
    nodes.forEach((node, q) => {
      const y = low + node * width;
      sum += (weights[q] * width * (speedAt(field, y) + speedAt(field, 2 - y))) / 2;
    });
  }
  return sum;
}

/** The plate of NASA's Turbulence Modeling Resource, from x = 0 to 2, on a mesh that resolves it. */
export function fittedPlate(path, [along, across] = [24, 24]) {
  const ahead = gradedLines(1 / 3, 5e-4, along / 3).slice(1);
  const xs = [...ahead.map((x) => -x).reverse(), ...gradedLines(2, 5e-4, along)];
  const nameOf = ([x, y]) =>
    y === 0 ? (x < 0 ? 'approach' : 'plate') : y === 1 ? 'top' : x < 0 ? 'inlet' : 'outlet';
  return {
    equations: 'rans-sa',
    flow: { mach: 0.2, reynolds: 5e6 },
    reference: { length: 1 },
    mesh: { file: writeGrid(path, xs, gradedLines(1, 1e-5, across), nameOf) },
    domain: { boundaries: { approach: 'symmetry', plate: 'adiabatic', outlet: 'outflow' } },
  };
}

/** A thin plate with sharp ends, immersed at so many degrees to the grid, with the stream along it. */
export function inclinedPlate(degrees, more = {}) {
  const [length, taper, half] = [1.25, 0.1, 0.0005];
  const upper = [
    [length - taper, half],
    [taper, half],
  ];
  const polygon = [[0, 0], ...upper.map(([x, y]) => [x, -y]).reverse(), [length, 0], ...upper];
  return {
    equations: 'rans-sa',
    flow: { mach: 0.2, reynolds: 5e6, alpha: degrees },
    reference: { length: 1 },
    bodies: [{ polygon, rotate: degrees }],
    ...more,
  };
}

export const airfoilCase = (alpha) => ({
  equations: 'rans-sa',
  flow: { mach: 0.15, reynolds: 6e6, alpha },
  bodies: [{ naca: '0012' }],
});

/** A spheroid six times as long as it is thick, at Re 1e6. */
export function spheroidCase(dimension, more = {}) {
  const [formula, half] = dimension === 3 ? ['y^2 + z^2', [0.51, 0.1, 0.1]] : ['y^2', [0.51, 0.1]];
  const implicit = {
    formula: `4 * x^2 + 144 * (${formula}) - 1`,
    min: half.map((x) => -x),
    max: half,
  };
  return {
    dimension,
    equations: 'rans-sa',
    flow: { mach: 0.15, reynolds: 1e6 },
    bodies: [{ implicit }],
    ...more,
  };
}
