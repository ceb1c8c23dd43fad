import { countUnknowns } from '../../solver/run/memory.ts';
import { problemOf, withStepper } from '../support/solve.ts';

export const STAGES = 5;

/** A vortex in a periodic box, with HLLC and SSPRK(5,3). */
export function box({
  equations = 'navier-stokes',
  cells = 8,
  dimension = 3,
  order = 3,
  space = 'tensor',
  type,
}) {
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  const velocity = [
    ['0.5 * sin(x)'],
    ['sin(x) * cos(y)', '-cos(x) * sin(y)'],
    ['sin(x) * cos(y) * cos(z)', '-cos(x) * sin(y) * cos(z)', 0],
  ];
  return problemOf({
    equations,
    flow: { mach: 0.1, reynolds: 1600 },
    initial: { velocity: velocity[dimension - 1] },
    domain: {
      min: axes.map(() => 0),
      max: axes.map(() => 2 * Math.PI),
      boundaries: Object.fromEntries(axes.map((axis) => [`${axis}min`, 'periodic'])),
    },
    mesh: { type, cells: axes.map(() => cells) },
    method: { order, space },
    solve: { scheme: 'ssprk53' },
  });
}

/** A solution point, or in a modal basis a function, has one unknown for each variable. */
export const pointsOf = (problem) => countUnknowns(problem) / problem.equations.variables;

/** Runs `body` with a stepper for each of these problems and their options. */
export function withSteppers([first, ...rest], body, made = []) {
  if (!first) return body(made);
  const { problem, ...options } = first;
  return withStepper(problem, options, (stepper, operator) =>
    withSteppers(rest, body, [...made, { problem, stepper, operator }]),
  );
}

/** A function that takes whole steps for so many points, and gives their ns per point and stage. */
export function stageTimer({ problem, stepper }, work = 3e5) {
  const points = pointsOf(problem);
  const steps = Math.ceil(work / points);
  return () => {
    const start = performance.now();
    for (let i = 0; i < steps; i++) stepper.step(stepper.stableStep);
    if (!stepper.isPhysical) throw new Error('The benchmark diverged');
    return ((performance.now() - start) * 1e6) / (steps * STAGES * points);
  };
}

/** The least that each timer gives. They take turns, so that a slow spell of the machine meets them alike. */
export function bestInTurn(timers, rounds) {
  const all = Array.from({ length: rounds }, () => timers.map((timer) => timer()));
  return timers.map((_, i) => Math.min(...all.map((times) => times[i])));
}

/** Each is timed for as long as the others, since a short time more often falls between slow spells. */
export const stageTimes = (runs, rounds = 12) =>
  withSteppers(runs, (made) => {
    const work = Math.max(3e5, ...runs.map(({ problem }) => pointsOf(problem)));
    return bestInTurn(
      made.map((run) => stageTimer(run, work)),
      rounds,
    );
  });
