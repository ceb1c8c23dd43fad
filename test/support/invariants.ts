import { volumeRule } from '../../solver/dg/discretisation.ts';
import { fieldOf } from '../../solver/post/field.ts';
import { flowAt } from '../../solver/post/quantities.ts';
import { closedBox, GRID, randomBody, seeded } from './shapes.ts';
import { largestDifference, problemOf, takeSteps } from './solve.ts';

export const LIMITS = { rest: 1e-11, uniform: 1e-11, mass: 1e-12, stepRatio: 1 / 3 };
const STEPS = 100;

export function massOf({ discretisation, gas }, solution) {
  const field = fieldOf(discretisation, solution, gas);
  const masses = discretisation.elements.map((element, e) => {
    const { points, weights } = volumeRule(element);
    return points.reduce((sum, point, q) => sum + weights[q] * flowAt(field, e, point).density, 0);
  });
  return masses.reduce((sum, mass) => sum + mass);
}

/** A straight wall across the grid: at random, or along a grid line or a diagonal through nodes. */
function straightWall(seed) {
  const random = seeded(seed);
  const angle = seed % 3 === 0 ? 2 * Math.PI * random() : (Math.PI / 4) * Math.floor(8 * random());
  const offset = [0.3 * random(), GRID.size, GRID.size + 10 ** (-16 * random() - 2)][seed % 3];
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return {
    bodies: [
      {
        implicit: {
          formula: `${c} * (y - ${offset}) - ${s} * (x - ${offset})`,
          min: [-2, -2],
          max: [2, 2],
        },
        wall: 'slip',
      },
    ],
    initial: { velocity: [0.5 * c, 0.5 * s] },
    domain: GRID.domain,
  };
}

/** What a hundred steps on a random cut mesh do to the things that must not change. */
export async function checkInvariants(seed, options) {
  const random = seeded(seed + 1e6);
  const pick = (values) => values[Math.floor(random() * values.length)];
  const common = {
    gas: { mu: pick([0, 0.002, 0.2]) },
    mesh: { cells: GRID.cells },
    method: {
      order: pick([0, 1, 2, 3, 3, 4, 5]),
      space: pick(['tensor', 'total']),
      flux: pick(['hllc', 'lax-friedrichs', 'roe']),
    },
    solve: { endTime: 1 },
  };
  const boxed = { ...common, bodies: [randomBody(seed).body], domain: closedBox(), initial: {} };
  const atRest = await takeSteps(problemOf(boxed), STEPS, options);
  const uncut = await takeSteps(problemOf({ ...boxed, bodies: [] }), 0, options);
  const alongWall = await takeSteps(
    problemOf({ ...common, ...straightWall(seed) }),
    STEPS,
    options,
  );
  const pulse = problemOf({
    ...boxed,
    initial: { pressure: '1 + 0.1 * sin(3 * x + 1) * cos(2 * y)', density: '1 + 0.1 * x' },
  });
  const sloshed = await takeSteps(pulse, STEPS, options);
  return {
    rest: largestDifference(atRest.before, atRest.after),
    uniform: largestDifference(alongWall.before, alongWall.after),
    mass: Math.abs(massOf(pulse, sloshed.after) / massOf(pulse, sloshed.before) - 1),
    stepRatio: atRest.dt / uncut.dt,
  };
}
