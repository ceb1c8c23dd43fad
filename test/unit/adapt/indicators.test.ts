import { expect, test } from 'vitest';
import { featureIndicator } from '../../../solver/adapt/indicators.ts';
import { smoothElements } from '../../../solver/adapt/smoothness.ts';
import { project } from '../../../solver/dg/solution.ts';
import { best } from '../../../solver/numerics/arrays.ts';
import { boxGap } from '../../../solver/numerics/space.ts';
import { stateOf } from '../../../solver/run/conditions.ts';
import { initialSolution } from '../../../solver/run/initial.ts';
import { problemOf } from '../../support/solve.ts';

const box = (cells, more = {}) =>
  problemOf({
    flow: { mach: 0.3 },
    domain: { min: [-4, -4], max: [4, 4] },
    ...more,
    mesh: { cells: [cells, cells], ...more.mesh },
  });
const gapTo = ({ cell }, point) => boxGap(cell, { min: point, max: point });

/** A vortex, a hot spot and a compression, each in a place of its own. */
const places = { vorticity: [-2, -2], entropy: [2, -2], shock: [0.2, 2] };
function features({ discretisation, gas }) {
  return project(discretisation, 4, ([x, y]) => {
    const bump = ([a, b]) => Math.exp(-3 * ((x - a) ** 2 + (y - b) ** 2));
    const [swirl, sink] = [bump(places.vorticity), bump(places.shock)];
    const velocity = [-(y + 2) * swirl - (x - 0.2) * sink, (x + 2) * swirl - (y - 2) * sink];
    return stateOf(gas, { density: 1 - 0.5 * bump(places.entropy), velocity, pressure: 1 });
  });
}

test.each(Object.keys(places))('%s finds its feature, and falls with the cells', (name) => {
  for (const scheme of ['newton', 'ssprk53']) {
    const peaks = [16, 32].map((cells) => {
      const problem = box(cells, { solve: { scheme } });
      const values = featureIndicator(name, problem, features(problem));
      const first = best(values.keys(), (e) => values[e]);
      expect(gapTo(problem.discretisation.elements[first], places[name])).toBeLessThan(0.4);
      expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
      return values[first];
    });
    expect(peaks[1]).toBeLessThan(0.6 * peaks[0]);
  }
});

test.each(['cartesian', 'unstructured'])('curvature and corners on a %s mesh', (type) => {
  const points = [
    [1, -1],
    [3, -1],
    [2.1, 1.3],
  ];
  const ellipse = {
    implicit: { formula: '((x+2)/1.4)^2 + ((y-0.1)/0.9)^2 - 1', min: [-3.6, -1], max: [-0.4, 1.2] },
  };
  const problem = box(24, { bodies: [ellipse, { polygon: points }], mesh: { type } });
  const uniform = initialSolution(problem);
  const { elements } = problem.discretisation;
  const values = featureIndicator('curvature', problem, uniform);
  const near = (point) => Math.max(...values.filter((_, e) => gapTo(elements[e], point) < 0.05));
  expect(near([-3.4, 0.1])).toBeGreaterThan(1.5 * near([-2, 1]));
  expect(near([2, -1])).toBeLessThan(1e-6);
  const smooth = smoothElements(problem, uniform);
  const rough = elements.filter((_, e) => !smooth[e]);
  for (const point of points)
    expect(rough.some((element) => gapTo(element, point) < 0.4)).toBe(true);
  for (const element of rough)
    expect(points.some((point) => gapTo(element, point) < 0.4)).toBe(true);
});

test('a jump is not smooth, and a wave is', () => {
  const problem = box(16);
  const { discretisation, gas } = problem;
  const solution = project(discretisation, 4, ([x]) =>
    stateOf(gas, { density: 3 + Math.sin(x) + Number(x > 1.23), velocity: [0, 0], pressure: 1 }),
  );
  expect(smoothElements(problem, solution)).toEqual(
    discretisation.elements.map(({ cell }) => !(cell.min[0] < 1.23 && cell.max[0] > 1.23)),
  );
});
