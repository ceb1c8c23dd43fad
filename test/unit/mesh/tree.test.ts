import { expect, test } from 'vitest';
import { buildMesh, treePieces } from '../../../solver/mesh/build.ts';
import { patchArea } from '../../../solver/mesh/faces.ts';
import { within } from '../../../solver/mesh/sizing.ts';
import { Tree } from '../../../solver/mesh/tree.ts';
import { problemOf } from '../../support/solve.ts';

test.each([1, 2, 3])(
  'a periodic tree in %iD is balanced, and its faces close every cell',
  (dimension) => {
    const all = (value) => new Array(dimension).fill(value);
    const tree = new Tree({ min: all(0), max: all(3) }, all(3), all(true));
    tree.refine([within({ min: all(0), max: all(0.01) }, 1 / 32)]);
    const { elements, faces } = buildMesh(treePieces(tree));
    const width = (element) =>
      elements[element].pieces[0].cell.max[0] - elements[element].pieces[0].cell.min[0];
    expect(Math.min(...elements.map((_, e) => width(e)))).toBeCloseTo(1 / 32, 12);
    for (const { left, right } of faces)
      expect(Math.abs(Math.log2(width(left) / width(right)))).toBeLessThan(1.001);
    elements.forEach((element, e) => {
      const surface = element.faces.reduce(
        (sum, { face }) => sum + patchArea(faces[face].patch),
        0,
      );
      expect(surface).toBeCloseTo(2 * dimension * width(e) ** (dimension - 1), 12);
    });
  },
);

function sizeAt(written, point) {
  const cells = problemOf(written).discretisation.mesh.elements.flatMap(({ pieces }) =>
    pieces.map(({ cell }) => cell),
  );
  const cell = cells.find(({ min, max }) => point.every((x, k) => min[k] <= x && x <= max[k]));
  return cell.max[0] - cell.min[0];
}

test('the wall is refined with the Reynolds number and the curvature, and the wake along the stream', () => {
  const cylinder = (flow) => ({
    bodies: [{ circle: { radius: 0.5 } }],
    flow: { mach: 0.1, ...flow },
  });
  expect(
    sizeAt(cylinder({ reynolds: 400 }), [0, 0.501]) /
      sizeAt(cylinder({ reynolds: 100 }), [0, 0.501]),
  ).toBeCloseTo(0.5, 2);
  const upward = cylinder({ reynolds: 40, alpha: 90 });
  expect(sizeAt(upward, [0.1, 6])).toBeLessThan(sizeAt(upward, [6, 0.1]));
  const ellipse = {
    bodies: [{ implicit: { formula: '4 * x^2 + 100 * y^2 - 1', min: [-1, -1], max: [1, 1] } }],
    flow: { mach: 0.1 },
  };
  expect(sizeAt(ellipse, [0.501, 0])).toBeLessThan(sizeAt(ellipse, [0, 0.101]) / 3);
});
