import { linearise } from '../kernels/derivative.ts';
import type { Expr } from '../kernels/expression.ts';
import type { BoundaryCondition, BoundaryPoint } from './boundary/condition.ts';
import type { Diffusion, Equations } from './equations.ts';
import type { Vector } from './gas.ts';

/** The values of a list in which each is followed by its change. */
export const primal = <T>(paired: readonly T[]): T[] => paired.filter((_, i) => i % 2 === 0);

/** Applies a function to paired lists, and pairs its results with their changes. */
function carry(lists: readonly Vector[], f: (...lists: Expr[][]) => Vector): Expr[] {
  const all = lists.flat();
  const { values, along } = linearise((args) => {
    let next = 0;
    return f(...lists.map((list) => args.slice(next, (next += list.length / 2))));
  }, primal(all));
  const changes = along(primal(all.slice(1)));
  return values.flatMap((value, i) => [value, changes[i]]);
}

function tangentCondition(condition: BoundaryCondition): BoundaryCondition {
  const at = (point: BoundaryPoint, inside: Vector): BoundaryPoint => ({
    ...point,
    given: primal(point.given),
    inside,
  });
  const { taylorFlux } = condition;
  return {
    taylorFlux:
      taylorFlux &&
      ((point, centre) =>
        carry([point.inside, centre.inside], (u, inside) =>
          taylorFlux(at(point, u), { ...centre, inside }),
        )),
    flux: (point) => carry([point.inside], (u) => condition.flux(at(point, u))),
    diffused: (point) => carry([point.inside], (u) => condition.diffused(at(point, u))),
    viscousFlux: (point, flux) =>
      carry([point.inside, flux], (u, f) => condition.viscousFlux(at(point, u), f)),
  };
}

function tangentDiffusion(diffusion: Diffusion): Diffusion {
  return {
    scheme: diffusion.scheme,
    penalty: diffusion.penalty,
    count: 2 * diffusion.count,
    idle: 2 * (diffusion.idle ?? 0),
    variables: (gas, state) => carry([state], (u) => diffusion.variables(gas, u)),
    flux: (gas, variables, gradient, normal, hoop) =>
      carry([variables, ...gradient], (w, ...slopes) =>
        diffusion.flux(gas, w, slopes, normal, hoop),
      ),
    hoopFlux: (gas, variables, gradient, hoop) =>
      carry([variables, ...gradient], (w, ...slopes) => diffusion.hoopFlux(gas, w, slopes, hoop)),
    diffusivity: (gas, state) => diffusion.diffusivity(gas, primal(state)),
    diffusedJump: (gas, left, right) =>
      carry([left, right], (uL, uR) => diffusion.diffusedJump(gas, uL, uR)),
  };
}

/**
 * The system in which each variable is followed by a small change of it. The one operator, run on
 * this, gives the rate and the exact product of its Jacobian with that change.
 */
export function tangentEquations(equations: Equations): Equations {
  const { fluxJump, source, capturing } = equations;
  return {
    dimension: equations.dimension,
    variables: 2 * equations.variables,
    velocity: equations.velocity,
    flux: (gas, state, normal) => carry([state], (u) => equations.flux(gas, u, normal)),
    hoopFlux: (gas, state) => carry([state], (u) => equations.hoopFlux(gas, u)),
    riemann: (gas, left, right, normal) =>
      carry([left, right], (uL, uR) => equations.riemann(gas, uL, uR, normal)),
    fluxJump:
      fluxJump &&
      ((gas, left, right, normal) =>
        carry([left, right], (uL, uR) => fluxJump(gas, uL, uR, normal))),
    waveSpeed: (gas, state) => equations.waveSpeed(gas, primal(state)),
    boundary: (name) => tangentCondition(equations.boundary(name)),
    isTaylor: equations.isTaylor,
    diffusion: equations.diffusion && tangentDiffusion(equations.diffusion),
    capturing: capturing && { ...capturing, stateIn: (row) => capturing.stateIn(primal(row)) },
    source: source && {
      ...source,
      rate: (gas, state, data, gradient) =>
        carry([state, ...gradient], (u, ...slopes) => source.rate(gas, u, data, slopes)),
    },
  };
}
