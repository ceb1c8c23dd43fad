import { functionDegrees } from '../basis/space.ts';
import type { Discretisation } from '../dg/discretisation.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import type { Solution } from '../dg/solution.ts';
import { elementWidth } from '../dg/stiffness.ts';
import { bodyForces, totalForces, type ForceFrame } from '../march/forces.ts';
import type { ImplicitSystem } from '../march/implicit-system.ts';
import { longProduct, norm, total } from '../numerics/arrays.ts';
import { Adjoint, mapOutputs, type Output } from './adjoint.ts';
import { SHARP_CORNER } from './smoothness.ts';
import { wallTurns } from './wall-turns.ts';

/** The fall of each adjoint's residual. The drag's error is a far smaller share of its sensitivity. */
const TOLERANCES: Record<Output, number> = { cd: 1e-4, cl: 3e-3, cm: 3e-3 };
/**
 * The adjoint fades over so many cells, since dead air and sealed regions make it singular. Each is
 * tried in turn. Against a supersonic stream it has only a few cells to go.
 */
const REACHES = { usual: [1e6, 1e3, 100], oneWay: [1e3, 100] };
/**
 * The whole error over what one more degree removes of it. Where the flow is smooth, that is two
 * thirds or more. At a sharp corner the error falls only as (p + 1)⁻², so it is about a third.
 */
const WHOLE = { smooth: 1.5, corner: 3 };
/** Of the sum of the parts' sizes: the least error of a flow with shocks, whose parts cancel by where those lie in their cells. */
const SHOCKED_SHARE = 0.5;

/** A steady solution, with the viscosities that it was given beside its own. */
export interface Solved {
  walls: readonly WallPoint[];
  shockViscosity?: Float64Array;
  eddyViscosity?: ReadonlyMap<number, number>;
}

export interface OutputError {
  /** What one more degree, with no artificial viscosity, would add to the output. */
  correction: number;
  /** Where that arises: each element's part, with its sign. */
  parts: Float64Array;
  /** The error that is reported. */
  bar: number;
}

/** Parts of opposite sign may cancel by chance at one degree and not at the next, so their scatter counts too. */
function errorBar(correction: number, parts: Float64Array, corners: readonly number[]): number {
  const atCorners = total(corners.map((e) => parts[e]));
  const rest = (WHOLE.corner - WHOLE.smooth) * Math.abs(atCorners);
  return WHOLE.smooth * Math.abs(correction) + rest + norm(parts);
}

/** The elements that touch a sharp corner of a wall, and their neighbours. */
function nearCorners(discretisation: Discretisation): number[] {
  const isSharp = Array.from(wallTurns(discretisation).kinks, (kink) => kink >= SHARP_CORNER);
  const near = discretisation.mesh.faces.flatMap(({ left, right = left }) =>
    isSharp[left] || isSharp[right] ? [left, right] : [],
  );
  return [...new Set(near)];
}

/**
 * The residual of each element's top degree, and of the others what artificial viscosity leaves. The
 * rest of theirs is fluxes that cancel between neighbours, and says nothing of where the error is.
 */
function localResidual(system: ImplicitSystem, pure: Solution, damped: Solution): Solution {
  const { discretisation, equations } = system.setup;
  const local = pure.slice();
  discretisation.elements.forEach(({ space }, e) =>
    functionDegrees(space).forEach((degree, i) => {
      if (degree === space.degree) return;
      const first = system.offsets[e] + i * equations.variables;
      for (let at = first; at < first + equations.variables; at++) local[at] -= damped[at];
    }),
  );
  return local;
}

/** Says whether there is any. */
function addViscosities(system: ImplicitSystem, solved: Solved): boolean {
  const { shockViscosity = [], eddyViscosity = new Map<number, number>() } = solved;
  const { viscosity } = system.operator;
  viscosity?.values.set(shockViscosity);
  viscosity?.apply();
  system.eddies.set(eddyViscosity);
  return eddyViscosity.size > 0 || shockViscosity.some((value) => value > 0);
}

function solveAdjoints(
  system: ImplicitSystem,
  state: Solution,
  frame: ForceFrame,
): Record<Output, Solution> | undefined {
  const { discretisation, equations } = system.setup;
  for (const reach of REACHES[equations.isOneWay ? 'oneWay' : 'usual']) {
    discretisation.elements.forEach(
      (element, e) => (system.shifts[e] = 1 / (reach * elementWidth(element))),
    );
    const all = new Adjoint(system, state, frame).solveAll(TOLERANCES);
    if (all) return all;
  }
  return undefined;
}

/**
 * The dual-weighted residual (Becker and Rannacher, 2001). `system` is one degree above the solution,
 * and `state` is that solution in its space. Nothing is returned if an adjoint cannot be found.
 */
export function estimateErrors(
  system: ImplicitSystem,
  state: Solution,
  solved: Solved,
  frame: ForceFrame,
): Record<Output, OutputError> | undefined {
  const { offsets } = system;
  system.bound(state);
  const pure = system.evaluate(state);
  if (pure.spoilt !== undefined) return undefined;
  const damped = addViscosities(system, solved) ? system.evaluate(state) : pure;
  const adjoints = solveAdjoints(system, state, frame);
  if (!adjoints) return undefined;
  const local = localResidual(system, pure.rate, damped.rate);
  const [before, after] = [solved.walls, pure.walls].map((walls) =>
    totalForces(bodyForces(walls, frame)),
  );
  const hasShocks = solved.shockViscosity?.some((value) => value > 0);
  const corners = nearCorners(system.setup.discretisation);
  return mapOutputs((output) => {
    const weights = adjoints[output];
    const correction = longProduct(weights, pure.rate) + after[output] - before[output];
    const parts = system.shifts.map((_, e) =>
      longProduct(weights.subarray(offsets[e], offsets[e + 1]), local.subarray(offsets[e])),
    );
    const least = hasShocks ? SHOCKED_SHARE * total([...parts.map(Math.abs)]) : 0;
    return { correction, parts, bar: Math.max(least, errorBar(correction, parts, corners)) };
  });
}
