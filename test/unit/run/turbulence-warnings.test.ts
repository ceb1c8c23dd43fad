import { expect, test } from 'vitest';
import { range } from '../../../solver/numerics/arrays.ts';
import { stallWarnings, treatmentWarnings } from '../../../solver/run/turbulence-warnings.ts';
import { problemOf } from '../../support/solve.ts';

const boxed = (body, cells, method) =>
  problemOf({
    equations: 'rans-sa',
    flow: { mach: 0.1, reynolds: 1e6 },
    bodies: [body],
    domain: { min: cells.map(() => -1), max: cells.map(() => 1) },
    mesh: { cells },
    method: { order: 1, ...method },
  });

test('a steady run is told how much of its walls the flow has left', () => {
  const problem = boxed({ circle: { radius: 0.4 } }, [6, 6]);
  // The scheme's viscous flux opposes the gas that runs along a wall.
  const plate = (reversed) =>
    range(20).map((i) => ({
      weight: 1,
      normal: [0, -1],
      inviscid: [0, 0, 0, 0, 0],
      viscous: [i < reversed ? 1 : -1, 0, 0, 0],
    }));
  expect(stallWarnings(problem, plate(1))).toEqual([]);
  expect(stallWarnings(problem, plate(6))).toEqual([expect.stringContaining('from 30 % of')]);
});

test('a 3D body that asks for the enrichment gets a wall function, and is told so', () => {
  const problem = boxed({ sphere: { radius: 0.45 } }, [4, 4, 4], { enrichment: 'wall-law' });
  expect(problem.case.method).toMatchObject({ enrichment: 'none', wallFunction: true });
  expect(treatmentWarnings(problem)).toEqual([expect.stringContaining('wall function is used')]);
});
