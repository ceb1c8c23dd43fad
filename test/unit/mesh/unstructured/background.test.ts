import { describe, expect, test } from 'vitest';
import { keyOf, type CellMesh } from '../../../../solver/mesh/cell-mesh.ts';
import { facetCorners } from '../../../../solver/mesh/facet.ts';
import { simplexVolume } from '../../../../solver/mesh/simplex.ts';
import { backgroundOf } from '../../../../solver/mesh/unstructured/background.ts';
import { pick, TOPOLOGIES } from '../../../../solver/mesh/unstructured/shapes.ts';
import { range, total } from '../../../../solver/numerics/arrays.ts';
import { centre, contains, distance, type Point } from '../../../../solver/numerics/space.ts';
import { divergenceGap, gridMesh, OPTIONS, randomNumbers, SHAPES, volumeOf } from './meshes.ts';

/** A quarter of a ring with radii 1 and 2, twisted about its axis in 3D. */
function ring([r, t, z]: Point): Point {
  const angle = (Math.PI / 2) * t + 0.3 * (z ?? 0);
  const plane = [(1 + r) * Math.cos(angle), (1 + r) * Math.sin(angle)];
  return z === undefined ? plane : [...plane, z];
}

const wavy = (point: Point): Point =>
  point.map((x, k) => {
    const phase = 2 * Math.PI * total(point.toSpliced(k, 1));
    return x + 0.04 * Math.sin(2 * Math.PI * x) * Math.cos(phase + k);
  });

const MIRRORS = {
  triangle: [0, 2, 1],
  quadrilateral: [2, 1, 0, 3],
  tetrahedron: [3, 1, 2, 0],
  hexahedron: [4, 5, 6, 7, 0, 1, 2, 3],
  prism: [3, 4, 5, 0, 1, 2],
  pyramid: [2, 1, 0, 3, 4],
};

/** The same mesh with other numbers for its nodes and cells, and half its cells inverted. */
function scrambled(mesh: CellMesh): CellMesh {
  const random = randomNumbers(3);
  const shuffled = (count: number) => {
    const keys = range(count).map(random);
    return range(count).sort((a, b) => keys[a] - keys[b]);
  };
  const order = shuffled(mesh.nodes.length);
  const numbers = order.map((_, node) => order.indexOf(node));
  const cells = pick(mesh.cells, shuffled(mesh.cells.length)).map(({ shape, corners }) => ({
    shape,
    corners: pick(numbers, random() < 0.5 ? corners : pick(corners, MIRRORS[shape])),
  }));
  return { ...mesh, nodes: pick(mesh.nodes, order), cells };
}

describe.each(SHAPES)('%s', (shape) => {
  const { dimension } = TOPOLOGIES[shape];

  test('warped cells fill the box, are watertight, and number its sides', () => {
    const background = backgroundOf(scrambled(gridMesh(shape, 3, { map: wavy })), OPTIONS);
    expect(volumeOf(background)).toBeCloseTo(1, 12);
    expect(divergenceGap(background)).toBeLessThan(1e-13);
    expect(background.boundaries).toEqual([]);
    for (const { boundary, right, patch } of background.faces) {
      expect(boundary === undefined).toBe(right !== undefined);
      if (boundary === undefined || patch.kind !== 'facets') continue;
      for (const corner of patch.facets.flatMap(facetCorners))
        expect(corner[boundary >> 1]).toBeCloseTo(boundary & 1, 14);
    }
    for (const { simplices = [], cell } of background.pieces) {
      expect(Math.min(...simplices.map(({ corners }) => simplexVolume(corners)))).toBeGreaterThan(
        0,
      );
      expect(simplices.every(({ corners }) => corners.every((at) => contains(cell, at)))).toBe(
        true,
      );
    }
  });

  test('volume converges at fourth order with middles, and at second without', () => {
    for (const isStraight of [false, true]) {
      const [coarse, fine] = [2, 4].map((count) => {
        const mesh = gridMesh(shape, count, { map: ring, isCurved: true });
        const background = backgroundOf(mesh, { ...OPTIONS, isStraight });
        expect(divergenceGap(background)).toBeLessThan(1e-13);
        return Math.abs(volumeOf(background) - 0.75 * Math.PI);
      });
      expect(Math.abs(Math.log2(coarse / fine) - (isStraight ? 2 : 4))).toBeLessThan(0.3);
    }
  });

  test('simplices and facets do not depend on the numbering', () => {
    const mesh = gridMesh(shape, 2);
    const [a, b] = [mesh, scrambled(mesh)].map((each) => backgroundOf(each, OPTIONS));
    expect(b.pieces.map((piece) => piece.simplices)).toEqual(a.pieces.map((p) => p.simplices));
    const faces = [a, b].map((each) => each.faces.map((face) => JSON.stringify(face)).sort());
    expect(faces[1]).toEqual(faces[0]);
  });

  test.each([1, 3])('periodic sides of %i boxes are joined, in spite of noise', (count) => {
    const random = randomNumbers(count);
    const map = (point: Point) => wavy(point).map((x) => x + 1e-8 * random());
    const mesh = gridMesh(shape, count, { map, isCurved: true });
    const background = backgroundOf(mesh, { ...OPTIONS, periodic: [true, true, true] });
    expect(background.faces.every(({ right }) => right !== undefined)).toBe(true);
    expect(divergenceGap(background)).toBeLessThan(1e-13);
    const shifts = background.faces.flatMap(({ shift }) => (shift ? [shift] : []));
    expect(new Set(shifts.map((shift) => shift.findIndex(Boolean))).size).toBe(dimension);
  });

  test('blocks that touch without sharing their faces are refused', () => {
    const mesh = gridMesh(shape, 3);
    const other = gridMesh(shape, 2, { map: (point) => point.with(0, point[0] + 1) });
    for (const { corners } of other.cells)
      mesh.cells.push({ shape, corners: corners.map((node) => node + mesh.nodes.length) });
    mesh.nodes.push(...other.nodes);
    expect(() => backgroundOf(mesh, OPTIONS)).toThrow(/cells at \(1, .*\) touch without sharing/);
  });

  test('an unnamed hole is inner', () => {
    const mesh = gridMesh(shape, 3, { keeps: (box) => box.some((i) => i !== 1) });
    const { boundaries, faces } = backgroundOf(mesh, OPTIONS);
    expect(boundaries).toEqual([{ name: 'inner', isInner: true, isOnBox: false }]);
    expect(faces.filter(({ boundary }) => boundary === 10).length).toBeGreaterThanOrEqual(4);
  });
});

test('names take the numbers after the first, except those of sides', () => {
  const mesh = gridMesh('quadrilateral', 2, { keeps: ([i, j]) => i + j < 2 });
  mesh.names
    .set(keyOf([0, 1]), 'floor')
    .set(keyOf([0, 3]), 'ymax')
    .set(keyOf([1, 4]), 'within');
  const { boundaries, faces } = backgroundOf(mesh, OPTIONS);
  expect(boundaries).toEqual([
    { name: 'floor', isInner: false, isOnBox: true },
    { name: 'outer', isInner: false, isOnBox: false },
  ]);
  const numbers = faces.flatMap(({ boundary }) => boundary ?? []).sort((a, b) => a - b);
  expect(numbers).toEqual([0, 1, 2, 3, 3, 10, 11, 11]);
});

test('a body that runs between periodic sides is a hole', () => {
  const mesh = gridMesh('hexahedron', 3, { keeps: ([i, j]) => i !== 1 || j !== 1 });
  const { boundaries } = backgroundOf(mesh, { ...OPTIONS, periodic: [false, false, true] });
  expect(boundaries).toEqual([{ name: 'inner', isInner: true, isOnBox: false }]);
});

test('neighbours along the curve are close', () => {
  const { pieces } = backgroundOf(scrambled(gridMesh('quadrilateral', 16)), OPTIONS);
  const steps = pieces
    .slice(1)
    .map(({ cell }, i) => distance(centre(cell), centre(pieces[i].cell)));
  expect(total(steps) / steps.length).toBeLessThan(2 / 16);
});

test('a quadrilateral with a reflex corner is filled from that corner', () => {
  const mesh = gridMesh('quadrilateral', 1);
  mesh.nodes[1] = [0.3, 0.6];
  const background = backgroundOf(mesh, OPTIONS);
  expect(volumeOf(background)).toBeCloseTo(0.35, 14);
  expect(divergenceGap(background)).toBeLessThan(1e-14);
});

test.each<[string, (mesh: CellMesh) => unknown, RegExp]>([
  [
    'a flat cell',
    (mesh) => (mesh.cells = [{ shape: 'triangle', corners: [0, 1, 3] }]),
    /triangle at \(.*\) is degenerate/,
  ],
  ['a repeated node', ({ cells }) => (cells[0].corners = [0, 1, 1]), /same node at two corners/],
  [
    'a cell given twice',
    ({ cells }) => cells.push(cells[0]),
    /face at \(.*\) .*(overlap|manifold)/,
  ],
  ['a node beyond its neighbours', ({ nodes }) => (nodes[5] = [0.9, 0.4]), /overlap/],
  ['a fold', ({ middles }) => middles.set(keyOf([0, 1]), [0.17, 0.3]), /folds over/],
  ['no cells', (mesh) => (mesh.cells = []), /no cells/],
  [
    'a hanging node',
    ({ nodes, cells }) => {
      const middle = nodes.push([0.5, 0.5]) - 1;
      cells[8].corners = [5, 6, middle];
      cells.push({ shape: 'triangle', corners: [6, 10, middle] });
    },
    /touch without sharing a face/,
  ],
])('%s is refused', (_, spoil, message) => {
  const mesh = gridMesh('triangle', 3);
  spoil(mesh);
  expect(() => backgroundOf(mesh, OPTIONS)).toThrow(message);
});

test('periodic sides that differ are refused', () => {
  const mesh = gridMesh('triangle', 2);
  mesh.nodes[5] = [1, 0.6];
  expect(() => backgroundOf(mesh, { ...OPTIONS, periodic: [true, false] })).toThrow(
    /xmin and xmax are periodic, but the mesh's face at \(1, 0.\d\) has no twin/,
  );
});
