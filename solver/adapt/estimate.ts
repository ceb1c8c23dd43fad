import { exponents, spaceValues } from '../basis/space.ts';
import type { Discretisation } from '../dg/discretisation.ts';
import type { WallPoint } from '../dg/operator.ts';
import { legendreCoefficients, project, solutionOffsets, type Solution } from '../dg/solution.ts';
import { elementWidth } from '../dg/stiffness.ts';
import type { Backend } from '../kernels/backend.ts';
import { bodyForces, totalForces, type ForceFrame } from '../march/forces.ts';
import type { ImplicitSystem } from '../march/implicit-system.ts';
import { longProduct, norm, total } from '../numerics/arrays.ts';
import { Adjoint, mapOutputs, type Output } from './adjoint.ts';

const TOLERANCE = Number(process.env.TOL ?? 1e-3);
const CFL = Number(process.env.CFL ?? 1e6);

/** A steady solution, with the viscosities that it was given beside its own. */
export interface Solved {
  walls: readonly WallPoint[];
  shockViscosity?: Float64Array;
  eddyViscosity?: ReadonlyMap<number, number>;
}

export interface OutputError {
  /** What one more degree, with no artificial viscosity, would add to the output. */
  correction: number;
  /** Each element's part in that, with its sign. */
  parts: Float64Array;
  reduction: number;
}

/** The same polynomials, in a discretisation of the same mesh that holds them. */
export function inject(
  from: Discretisation,
  solution: Solution,
  to: Discretisation,
  variables: number,
): Solution {
  const offsets = solutionOffsets(from, variables);
  const rows = from.elements.map((element, e) =>
    legendreCoefficients(element, solution.subarray(offsets[e], offsets[e + 1])),
  );
  return project(to, variables, (point, e) => {
    const values = spaceValues(from.elements[e].space, point);
    return rows[e].map((row) => longProduct(row, values));
  });
}

/** For each element, which of its functions are of its top degree. */
function topFunctions({ elements }: Discretisation): boolean[][] {
  const known = new Map<number[][], boolean[]>();
  return elements.map(({ space }) => {
    const list = exponents(space);
    const isTop = (powers: number[]): boolean =>
      (space.kind === 'total' ? total(powers) : Math.max(...powers)) === space.degree;
    if (!known.has(list)) known.set(list, list.map(isTop));
    return known.get(list) as boolean[];
  });
}

/**
 * The dual-weighted residual (Becker and Rannacher, 2001). `system` is one degree above the solution,
 * and `state` is that solution in its space.
 */
export async function estimateErrors(
  system: ImplicitSystem,
  state: Solution,
  solved: Solved,
  frame: ForceFrame,
  backend: Backend,
): Promise<Record<Output, OutputError>> {
  const { offsets, setup } = system;
  const { elements } = setup.discretisation;
  const { variables } = setup.equations;
  const { viscosity } = system.operator;
  system.bound(state);
  const pure = system.evaluate(state);
  const isDamped = solved.eddyViscosity?.size || solved.shockViscosity?.some((value) => value > 0);
  if (solved.shockViscosity) viscosity?.values.set(solved.shockViscosity);
  viscosity?.apply();
  if (solved.eddyViscosity) system.eddies.set(solved.eddyViscosity);
  const damped = isDamped ? system.evaluate(state) : pure;
  elements.forEach((element, e) => (system.shifts[e] = 1 / (CFL * elementWidth(element))));
  const adjoint = await Adjoint.create(system, state, frame, backend);
  const [before, after] = [solved.walls, pure.walls].map((walls) =>
    totalForces(bodyForces(walls, frame)),
  );
  const tops = topFunctions(setup.discretisation);
  return mapOutputs((output) => {
    const it = system.iterations;
    const { weights, reduction } = adjoint.solve(output, TOLERANCE);
    // The lower equations differ from the solution's by fluxes that cancel between neighbours.
    const parts = Float64Array.from(tops, (isTop, e) => {
      let sum = 0;
      for (let i = offsets[e]; i < offsets[e + 1]; i++) {
        const own = isTop[Math.floor((i - offsets[e]) / variables)] ? 0 : damped.rate[i];
        sum += weights[i] * (pure.rate[i] - own);
      }
      return sum;
    });
    const correction = longProduct(weights, pure.rate) + after[output] - before[output];
    if (process.env.DBG)
      console.log(
        '   ',
        output,
        before[output].toPrecision(8),
        'corr',
        correction.toExponential(2),
        'sum',
        total([...parts]).toExponential(2),
        'L2',
        norm(parts).toExponential(2),
        'L1',
        total([...parts.map(Math.abs)]).toExponential(2),
        'its',
        system.iterations - it,
        reduction.toExponential(1),
      );
    return { correction, parts, reduction };
  });
}
