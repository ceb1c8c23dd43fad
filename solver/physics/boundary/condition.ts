import type { Expr } from '../../kernels/expression.ts';
import { eulerFlux } from '../euler.ts';
import {
  conserved,
  temperature,
  type Gas,
  type Primitives,
  type State,
  type Vector,
} from '../gas.ts';

/** What a condition sees at a point. The normal points out of the fluid. */
export interface BoundaryPoint {
  gas: Gas;
  inside: State;
  /** The state that the case gives for this point. Each condition takes what it needs from it. */
  given: State;
  normal: Vector;
}

export interface BoundaryCondition {
  /** The inviscid flux out of the fluid. */
  flux(point: BoundaryPoint): Expr[];
  /** Velocity and temperature on the boundary. */
  diffused(point: BoundaryPoint): Expr[];
  /** What passes of the viscous flux that those values and the inner gradient give. */
  viscousFlux(point: BoundaryPoint, flux: Vector): Vector;
}

/** An open boundary, which is wholly described by the state on it. */
export function openBoundary(stateOn: (point: BoundaryPoint) => Primitives): BoundaryCondition {
  return {
    flux: (point) => eulerFlux(point.gas, conserved(point.gas, stateOn(point)), point.normal),
    diffused: (point) => {
      const state = stateOn(point);
      return [...state.velocity, temperature(point.gas, state)];
    },
    viscousFlux: (_, flux) => flux,
  };
}
