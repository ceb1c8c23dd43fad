import { describe, expect, test } from 'vitest';
import { simplexVolume, spansOf } from '../../../../solver/mesh/simplex.ts';
import type { Demand } from '../../../../solver/mesh/tree.ts';
import { backgroundOf } from '../../../../solver/mesh/unstructured/background.ts';
import { generateSimplices } from '../../../../solver/mesh/unstructured/generate.ts';
import { pick } from '../../../../solver/mesh/unstructured/shapes.ts';
import { range, total } from '../../../../solver/numerics/arrays.ts';
import {
  boundingBox,
  boxGap,
  contains,
  distance,
  extent,
  type Point,
} from '../../../../solver/numerics/space.ts';
import { divergenceGap, OPTIONS, randomNumbers, volumeOf } from './meshes.ts';

const near =
  (point: Point, size: number): Demand =>
  (cell) =>
    Math.max(...extent(cell)) > size + boxGap(cell, { min: point, max: point });

describe.each([2, 3])('%iD', (dimension) => {
  const all = <T>(value: T): T[] => range(dimension).map(() => value);
  const cube = (half: number) => ({ min: all(-half), max: all(half) });
  const base = {
    domain: cube(1),
    isRound: false,
    shape: all(2),
    periodic: all(false),
    demands: [],
  };

  test.each(range(6))('seed %i: a graded box is conforming and meets its demands', (seed) => {
    const random = randomNumbers(seed);
    const shape = all(0).map(() => 1 + Math.floor(3 * random()));
    const periodic = all(0).map(() => random() < 0.6);
    const demands = [
      near(
        all(0)
          .map(random)
          .with(seed % dimension, -1),
        0.05,
      ),
    ];
    const mesh = generateSimplices({ ...base, shape, periodic, demands });
    const background = backgroundOf(mesh, { ...OPTIONS, periodic });
    expect(background.boundaries).toEqual([]);
    expect(background.faces.some(({ boundary = -2 }) => periodic[boundary >> 1])).toBe(false);
    expect(volumeOf(background)).toBeCloseTo(2 ** dimension, 11);
    expect(background.pieces.some(({ cell }) => demands[0](cell))).toBe(false);
    const sizes = background.pieces.map(({ cell }) => Math.max(...extent(cell)));
    expect(Math.max(...sizes)).toBeGreaterThan(8 * Math.min(...sizes));
  });

  test('the number of shapes does not grow with refinement', () => {
    const mesh = generateSimplices({ ...base, demands: [near(all(0.3), 1e-3)] });
    const shapes = backgroundOf(mesh, OPTIONS).pieces.map(({ cell, simplices = [] }) =>
      spansOf(simplices[0].corners)
        .flatMap((span) => span.map((x) => x / Math.max(...extent(cell))))
        .join(),
    );
    expect(new Set(shapes).size).toBeLessThanOrEqual(dimension === 2 ? 8 : 72);
  });

  test.each([1, 4, 5, 6, 7])('a round domain of %i boxes is well shaped', (count) => {
    const random = randomNumbers(count);
    const core = cube(count % 3 === 1 ? 9 : 3);
    const demands = [
      near(all(0), 0.3),
      near(
        all(0).map(() => 3 + 3 * random()),
        0.4,
      ),
    ];
    const request = { ...base, domain: cube(10), isRound: true, shape: all(count), demands, core };
    const mesh = generateSimplices(request);
    const background = backgroundOf(mesh, OPTIONS);
    expect(background.boundaries).toEqual([{ name: 'outer', isInner: false, isOnBox: false }]);
    const exact = dimension === 2 ? 100 * Math.PI : (4000 * Math.PI) / 3;
    expect(Math.abs(volumeOf(background) / exact - 1)).toBeLessThan(1e-3);
    const border = background.faces.flatMap(({ boundary, patch }) =>
      boundary !== undefined && patch.kind === 'facets' ? patch.facets[0].nodes : [],
    );
    expect(border.every((node) => Math.abs(Math.hypot(...node) - 10) < 1e-12)).toBe(true);
    const boxes = mesh.cells.map(({ corners }) => boundingBox(pick(mesh.nodes, corners)));
    expect(boxes.some((box) => demands.some((demand) => demand(box)))).toBe(false);
    // The mean ratio, which is 1 for a regular simplex.
    const qualities = background.pieces.map(({ cell, simplices = [] }) => {
      const squares = (cell.shape?.edges ?? []).map(([a, b]) => distance(a, b) ** 2);
      const regular = dimension === 2 ? 3 ** 0.5 / 4 : 2 ** 0.5 / 12;
      const volume = simplexVolume(simplices[0].corners);
      return (volume / regular) ** (2 / dimension) / (total(squares) / squares.length);
    });
    expect(Math.min(...qualities)).toBeGreaterThan(0.25);
    const step = 20 / count / 2 ** 10;
    const isOnGrid = (x: number) => Math.abs((x + 10) / step - Math.round((x + 10) / step)) < 1e-9;
    const inCore = mesh.nodes.filter((node) => contains(cube(2.9), node));
    expect(inCore.flat().every(isOnGrid)).toBe(true);
  });

  test('the cells of a round domain are watertight', () => {
    const mesh = generateSimplices({ ...base, isRound: true });
    expect(divergenceGap(backgroundOf(mesh, OPTIONS))).toBeLessThan(1e-13);
  });

  test('too many cells, and a round domain that is oblong or periodic, are refused', () => {
    const fine: Demand = (cell) => extent(cell)[0] > 1e-4;
    expect(() => generateSimplices({ ...base, demands: [fine] })).toThrow(/more than 400000 cells/);
    expect(() => generateSimplices({ ...base, shape: all(1e5) })).toThrow(/more than 400000 cells/);
    expect(() => generateSimplices({ ...base, demands: [() => true] })).toThrow(/too small/);
    const round = { ...base, isRound: true };
    const domain = { min: all(0), max: all(1).with(0, 2) };
    expect(() => generateSimplices({ ...round, domain })).toThrow(/same length/);
    expect(() => generateSimplices({ ...round, periodic: all(true) })).toThrow(/no periodic/);
  });
});
