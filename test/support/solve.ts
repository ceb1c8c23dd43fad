import { parseCase } from '../../solver/case/parse.ts';
import { march } from '../../solver/march/march.ts';
import { explicitSchemes } from '../../solver/march/schemes.ts';
import { Stepper } from '../../solver/march/stepper.ts';
import { fieldOf } from '../../solver/post/field.ts';
import { initialSolution } from '../../solver/run/initial.ts';
import { buildProblem } from '../../solver/run/problem.ts';
import { startEngine } from '../../solver/run/resources.ts';

export const problemOf = (written) => buildProblem(parseCase(JSON.stringify(written)));

/** Runs `body` with a stepper that holds the case's initial state. */
export async function withStepper(problem, options, body) {
  const { operator } = await startEngine(problem, { threads: 1, ...options });
  try {
    const { scheme, cfl } = problem.case.solve;
    const stepper = new Stepper(
      operator,
      explicitSchemes[scheme === 'rk4' ? 'rk4' : 'ssprk53'],
      cfl,
    );
    stepper.load(initialSolution(problem));
    return await body(stepper, operator);
  } finally {
    await operator.close();
  }
}

/** The solution after so many global steps, and the first step's length. */
export function takeSteps(problem, steps, options = {}) {
  return withStepper(problem, options, (stepper, operator) => {
    const [before, dt] = [operator.read(), stepper.stableStep];
    for (let i = 0; i < steps; i++) stepper.step(stepper.stableStep);
    return { before, after: operator.read(), dt };
  });
}

/** Marches a problem as a run would, with no run folder. */
export async function solve(problem, options = {}) {
  const { operator } = await startEngine(problem, { threads: 1, ...options });
  try {
    const result = await march(operator, initialSolution(problem), { solve: problem.case.solve });
    return { ...result, field: fieldOf(problem.discretisation, result.solution, problem.gas) };
  } finally {
    await operator.close();
  }
}

export function largestDifference(a, b) {
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
