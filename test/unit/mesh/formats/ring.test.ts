import { expect, test } from 'vitest';
import { backgroundOf } from '../../../../solver/mesh/unstructured/background.ts';
import { EXAMPLE_RING, ringMesh } from '../../../support/ring-mesh.ts';
import { divergenceGap, OPTIONS, volumeOf } from '../unstructured/meshes.ts';
import { readContent } from './writers.ts';

test.each([
  ['triangle', 1],
  ['triangle', 2],
  ['quadrilateral', 1],
  ['quadrilateral', 2],
] as const)('the area of a ring of %ss of order %i converges at twice that', (shape, order) => {
  const [coarse, fine] = [16, 32].map((around) => {
    const text = ringMesh({ around, outward: 4, outerRadius: 3, shape, order, wakeBias: 0.3 });
    const background = backgroundOf(readContent(text), OPTIONS);
    expect(background.pieces).toHaveLength(around * (shape === 'triangle' ? 8 : 4));
    expect(divergenceGap(background)).toBeLessThan(1e-13);
    expect(background.boundaries).toEqual([
      { name: 'cylinder', isInner: true, isOnBox: false },
      { name: 'far', isInner: false, isOnBox: false },
    ]);
    return volumeOf(background) - Math.PI * (3 ** 2 - 0.5 ** 2);
  });
  expect(Math.log2(coarse / fine)).toBeCloseTo(2 * order, 1);
});

test('the example mesh is the ring that it is said to be', async () => {
  const text = ringMesh(EXAMPLE_RING);
  await expect(text).toMatchFileSnapshot('../../../../resources/examples/cylinder-ring.msh');
  const area = volumeOf(backgroundOf(readContent(text), OPTIONS));
  expect(area / (Math.PI * (100 ** 2 - 0.5 ** 2))).toBeCloseTo(1, 4);
});
