import { parseCase } from '../../solver/case/parse.ts';
import { deepestHalving } from '../../solver/dg/level-steps.ts';
import { explicitSchemes } from '../../solver/march/schemes.ts';
import { Stepper } from '../../solver/march/stepper.ts';
import { fieldOf } from '../../solver/post/field.ts';
import { initialSolution } from '../../solver/run/initial.ts';
import { buildProblem } from '../../solver/run/problem.ts';
import { march, startEngine } from '../../solver/run/engine.ts';
import { marchOptions } from '../../solver/run/march-options.ts';

/** With no shock capturing unless the case asks, since its kernels would all be compiled twice. */
export function problemOf(written, ...options) {
  const method = written.scalar ? written.method : { shocks: 'none', ...written.method };
  return buildProblem(parseCase(JSON.stringify({ ...written, method })), ...options);
}

/** As `problemOf`, with an explicit scheme unless the case names one. */
export const explicitProblemOf = (written) =>
  problemOf({ ...written, solve: { scheme: 'ssprk53', ...written.solve } });

/** Runs `body` with the compiled problem and its initial state. */
export async function withEngine(problem, options, body) {
  const initial = initialSolution(problem);
  const engine = await startEngine(problem, initial, { threads: 1, ...options });
  try {
    return await body(engine, initial);
  } finally {
    await engine.core.close();
  }
}

/** Runs `body` with a stepper that holds the initial state of a case with an explicit scheme. */
export function withStepper(problem, options, body) {
  return withEngine(problem, options, ({ core: operator }, initial) => {
    const { scheme, cfl } = problem.case.solve;
    const stepper = new Stepper(operator, explicitSchemes[scheme], cfl);
    stepper.load(initial);
    return body(stepper, operator);
  });
}

/** The solution after so many of the shortest steps, and the first one's length. */
export function takeSteps(problem, steps, options = {}) {
  return withStepper(problem, options, (stepper, operator) => {
    const within = 2 ** deepestHalving(problem.discretisation);
    const [before, dt] = [operator.read(), stepper.stableStep / within];
    for (let i = 0; i < steps; i += within) stepper.step(stepper.stableStep);
    return { before, after: operator.read(), dt };
  });
}

/** Marches a problem as a run would, with no run folder. */
export function solve(problem, options = {}) {
  return withEngine(problem, options, async (engine, initial) => {
    const result = await march(engine, initial, marchOptions(problem));
    const field = fieldOf(problem.discretisation, result.solution, problem.gas);
    return { ...result, field, iterations: engine.core.iterations };
  });
}

export function largestDifference(a, b) {
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
