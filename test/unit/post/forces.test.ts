import { expect, test } from 'vitest';
import { bodyForces } from '../../../solver/march/forces.ts';
import { forceFrame } from '../../../solver/run/march-options.ts';
import { explicitProblemOf, withStepper } from '../../support/solve.ts';

test('a pressure that falls with height lifts each body by its area, about its centroid', async () => {
  const problem = explicitProblemOf({
    bodies: [
      { circle: { radius: 0.3, center: [-0.5, 0.1] } },
      { box: { min: [0.2, -0.2], max: [0.7, 0.1] } },
    ],
    flow: { mach: 0.2, alpha: 30 },
    // The stream's pressure is 1 / (1.4 · 0.2²), so this gradient is -1.
    initial: { velocity: [0, 0], pressure: '1 - 0.056 * y' },
    reference: { length: 2 },
    domain: { min: [-1, -1], max: [1, 1] },
    mesh: { cells: [16, 16] },
  });
  const walls = await withStepper(problem, {}, (_, operator) =>
    operator.evaluate(new Float64Array(operator.size)),
  );
  const forces = bodyForces(walls, forceFrame(problem));
  [
    { area: 0.09 * Math.PI, x: -0.5 },
    { area: 0.15, x: 0.45 },
  ].forEach(({ area, x }, body) => {
    expect(forces[body].cd).toBeCloseTo(area / 2, 6);
    expect(forces[body].cl).toBeCloseTo((area * Math.sqrt(3)) / 2, 6);
    expect(forces[body].cm).toBeCloseTo((-area * x) / 2, 6);
  });
});
