import { expect, test } from 'vitest';
import { summariseMesh } from '../../../solver/dg/mesh-summary.ts';
import { slopeAt } from '../../../solver/dg/tables.ts';
import { seeds } from '../../support/long.ts';
import { closedBox, GRID, randomBody } from '../../support/shapes.ts';
import { problemOf } from '../../support/solve.ts';

test.each(seeds(5, 30, 1000))(
  'seed %i: rules are positive, in the fluid, and obey the divergence theorem',
  (seed) => {
    const { body, area } = randomBody(seed);
    const order = 1 + (seed % 5);
    const { discretisation, geometry } = problemOf({
      bodies: [body],
      initial: {},
      domain: closedBox(),
      mesh: { cells: GRID.cells },
      method: { order },
    });
    const own = discretisation.elements.filter(({ template }) => template.kind === 'own');
    let [divergence, mass] = [0, 0];
    for (const { template, rule } of own) {
      const { weights, values, faceWeights, traces, normals } = template.tables;
      const integral = (shares, f) => shares.reduce((sum, share, q) => sum + share * f(q), 0);
      expect(Math.min(...weights)).toBeGreaterThan(0);
      // A point may lie on the wall, where a piece is as thin as round-off.
      const isBuried = ([x, y]) =>
        [1e-9, -1e-9].every(
          (d) => geometry.inside([x + d, y + d]) && geometry.inside([x + d, y - d]),
        );
      expect(rule.points.filter(isBuried)).toEqual([]);
      template.basis.forEach((_, i) => {
        for (const k of [0, 1]) {
          const gap =
            integral(weights, (q) => slopeAt(template.tables, values[q], k, i)) -
            integral(faceWeights, (q) => traces[q][i] * normals[q][k]);
          divergence = Math.max(divergence, Math.abs(gap) * GRID.size);
        }
        for (let j = 0; j <= i; j++)
          mass = Math.max(
            mass,
            Math.abs(integral(weights, (q) => values[q][i] * values[q][j]) - Number(i === j)),
          );
      });
    }
    expect(own.length).toBeGreaterThan(0);
    expect(divergence).toBeLessThan(1e-11);
    expect(mass).toBeLessThan(1e-12);
    if (area)
      expect(Math.abs(summariseMesh(discretisation).bodyVolume - area)).toBeLessThan(
        2e-3 / 8 ** order,
      );
  },
);
