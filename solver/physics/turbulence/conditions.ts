import { add, dot, mean, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { BoundaryCondition, BoundaryPoint } from '../boundary/condition.ts';
import type { State, Vector } from '../gas.ts';
import { eddyPart, eddySpeed, flowPart, laminarPart, withEddy } from './variables.ts';

export const flowPoint = (point: BoundaryPoint): BoundaryPoint => ({
  ...point,
  inside: flowPart(point.inside),
  given: flowPart(point.given),
});

/** A flux of the flow, with the turbulence that its mass brings from upwind. */
function carrying(flux: Vector, left: State, right: State): Expr[] {
  const [mass] = flux;
  return withEddy(flux, math`${mass} * (${mass} < 0 ? ${eddySpeed(right)} : ${eddySpeed(left)})`);
}

/** Of the mass flux along a face: how strongly a jump of turbulence across it is damped. */
const SIDEWAYS = 0.1;

/**
 * The same between two elements. No mass crosses the long sides of thin cells in a stream, so upwinding
 * alone would leave the turbulence there free to zigzag, which stalls Newton's method.
 */
export function carryingAcross(flux: Vector, left: State, right: State): Expr[] {
  const momentum = mean(left, right).slice(1, -2);
  const speed = math`sqrt(${dot(momentum, momentum)} + 1e-30)`;
  const carried = carrying(flux, left, right);
  const damping = math`${SIDEWAYS} * ${speed} * (${eddySpeed(left)} - ${eddySpeed(right)})`;
  return carried.with(-2, add(eddyPart(carried), damping));
}

/** Turbulence is held wherever the velocity is, and is free elsewhere. */
export function turbulentCondition(laminar: BoundaryCondition): BoundaryCondition {
  const holds = (point: BoundaryPoint): Expr => laminar.holds?.(flowPoint(point)) ?? 0;
  return {
    flux: (point) => carrying(laminar.flux(flowPoint(point)), point.inside, point.given),
    diffused(point) {
      const w = math`${holds(point)} ? ${eddySpeed(point.given)} : ${eddySpeed(point.inside)}`;
      return [point.inside[0], ...withEddy(laminar.diffused(flowPoint(point)), w)];
    },
    viscousFlux(point, flux) {
      const passed = laminar.viscousFlux(flowPoint(point), laminarPart(flux));
      return [0, ...withEddy(passed, math`${holds(point)} ? ${eddyPart(flux)} : 0`)];
    },
  };
}
