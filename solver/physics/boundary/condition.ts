import type { Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { eulerFlux } from '../euler.ts';
import { conserved, type Gas, type Primitives, type State, type Vector } from '../gas.ts';
import { diffusedVariables } from '../viscous.ts';

/** What a condition sees at a point. The normal points out of the fluid. */
export interface BoundaryPoint {
  gas: Gas;
  inside: State;
  /** The state that the case gives for this point. Each condition takes what it needs from it. */
  given: State;
  normal: Vector;
}

/** The means over a face. */
export type FaceCentre = Pick<BoundaryPoint, 'inside' | 'normal'>;

export interface BoundaryCondition {
  /** The inviscid flux out of the fluid. */
  flux(point: BoundaryPoint): Expr[];
  /** The same under Taylor quadrature. Absent where it is `flux`. */
  taylorFlux?(point: BoundaryPoint, centre: FaceCentre): Expr[];
  /** Velocity and temperature on the boundary. */
  diffused(point: BoundaryPoint): Expr[];
  /** Whether that velocity is the given one. Absent where it never is. */
  holds?(point: BoundaryPoint): Expr;
  /** What passes of the viscous flux that those values and the inner gradient give. */
  viscousFlux(point: BoundaryPoint, flux: Vector): Vector;
}

/**
 * An open boundary, with the inviscid flux of the state on it. Where `holds` is true, velocity and
 * temperature are the given ones. Elsewhere they are free, and no viscous flux passes. Leaving both
 * a value and its flux to the inside would be ill posed, and grow at low Reynolds numbers.
 */
export function openBoundary(
  stateOn: (point: BoundaryPoint) => Primitives,
  holds: (point: BoundaryPoint) => Expr,
): BoundaryCondition {
  return {
    holds,
    flux: (point) => eulerFlux(point.gas, conserved(point.gas, stateOn(point)), point.normal),
    diffused: (point) => {
      const [given, inside] = [point.given, point.inside].map((state) =>
        diffusedVariables(point.gas, state),
      );
      return given.map((value, i) => math`${holds(point)} ? ${value} : ${inside[i]}`);
    },
    viscousFlux: (point, flux) => flux.map((value) => math`${holds(point)} ? ${value} : 0`),
  };
}
