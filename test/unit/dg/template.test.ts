import { expect, test } from 'vitest';
import { boxFrame } from '../../../solver/basis/frame.ts';
import { faceBounds } from '../../../solver/dg/bounds.ts';
import { elementStiffness } from '../../../solver/dg/stiffness.ts';
import { boxStiffness, denseTemplate } from '../../../solver/dg/template.ts';
import { faceRule } from '../../../solver/mesh/rules.ts';
import { multiIndices, range } from '../../../solver/numerics/arrays.ts';
import { boxRule } from '../../../solver/numerics/quadrature.ts';
import { closedBox, GRID } from '../../support/shapes.ts';
import { explicitProblemOf, withStepper } from '../../support/solve.ts';

/** The unit cube, with each side in `parts` by `parts` faces. */
function cube(kind, degree, parts) {
  const box = { min: [0, 0, 0], max: [1, 1, 1] };
  const faces = range(6).flatMap((side) =>
    multiIndices([parts, parts]).map((index) => {
      const [axis, end] = [side >> 1, side & 1];
      const [min, max] = [0, 1].map((step) =>
        index.map((i) => (i + step) / parts).toSpliced(axis, 0, end),
      );
      return faceRule({ kind: 'flat', min, max, axis, sign: 2 * end - 1 }, degree);
    }),
  );
  const space = { kind, degree, frame: boxFrame(box) };
  return denseTemplate('own', space, boxRule(box, degree + 1), faces);
}

test.each([1, 2, 3])('the bounds of a cube at degree %i are the known ones', (degree) => {
  const { convective } = cube('tensor', degree, 1).stiffness;
  expect(convective / boxStiffness(degree, [1, 1, 1]).convective).toBeCloseTo(1, 2);
  expect(faceBounds(cube('total', degree, 1).tables).overlap).toBeCloseTo(degree / (degree + 1), 1);
});

test('the penalty covers faces that lift alike, and stays far below their number', () => {
  const [plain, split] = [1, 2].map((parts) => cube('total', 2, parts));
  expect(plain.penalty).toBe(2);
  expect(split.penalty).toBeGreaterThan(4 * faceBounds(plain.tables).overlap);
  expect(split.penalty).toBeLessThan(24 / 4);
});

test('an element with a pace takes that share of the step, and does not shorten it', async () => {
  const problem = explicitProblemOf({
    initial: { pressure: '1 + 0.1 * sin(3 * x + y)' },
    domain: closedBox(),
    mesh: { cells: GRID.cells, refine: [{ min: [0, 0], max: [0.1, 0.1], size: GRID.size / 2 }] },
    method: { order: 1 },
  });
  const { discretisation } = problem;
  const bounds = discretisation.elements.map((element) => elementStiffness(element).convective);
  const paces = bounds.map((bound) => Math.min(...bounds) / bound);
  const elements = discretisation.elements.map((element, e) => ({ ...element, pace: paces[e] }));
  const tinyStep = (variant) =>
    withStepper(variant, { backend: 'wasm' }, (stepper, operator) => {
      const [before, { stableStep }] = [operator.read(), stepper];
      stepper.step(1e-8);
      return { stableStep, change: operator.read().map((value, i) => (value - before[i]) / 1e-8) };
    });
  const plain = await tinyStep(problem);
  const paced = await tinyStep({ ...problem, discretisation: { ...discretisation, elements } });
  expect(paced.stableStep / plain.stableStep).toBeGreaterThan(1.9);
  const size = plain.change.length / elements.length;
  plain.change.forEach((change, i) =>
    expect(paced.change[i]).toBeCloseTo(paces[Math.floor(i / size)] * change, 5),
  );
});
