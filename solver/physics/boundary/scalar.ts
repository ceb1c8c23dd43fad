import { dot, mul, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { streamOf, upwind } from '../riemann/upwind.ts';
import type { BoundaryCondition, BoundaryPoint } from './condition.ts';

/** Of the speed: a smaller part of it along the normal is the round-off of a velocity along the boundary. */
export const GRAZING = 1e-9;

/** The scalar has the given value. Where the velocity leaves, only diffusion can hold it there. */
export const dirichlet: BoundaryCondition = {
  flux: ({ gas, inside, given, normal }) => upwind(gas, inside, given, normal),
  diffused: ({ given }) => [...given],
  viscousFlux: (_, flux) => flux,
};

/** Its derivative along the normal is the given one. */
export const neumann: BoundaryCondition = {
  flux: ({ gas, inside, normal }) => upwind(gas, inside, inside, normal),
  diffused: ({ inside }) => [...inside],
  viscousFlux: ({ gas, given }) => [mul(gas.mu, given[0])],
};

/** Nothing passes. */
export const sealed: BoundaryCondition = { ...neumann, flux: () => [0], viscousFlux: () => [0] };

function leaves({ gas, normal }: BoundaryPoint): Expr {
  const velocity = streamOf(gas, normal.length);
  return math`${GRAZING} * sqrt(${dot(velocity, velocity)}) < ${dot(velocity, normal)}`;
}

/** It has the given value, except where the velocity leaves: there it is free, and does not diffuse. */
export const open: BoundaryCondition = {
  flux: dirichlet.flux,
  diffused: (point) => [math`${leaves(point)} ? ${point.inside[0]} : ${point.given[0]}`],
  viscousFlux: (point, [flux]) => [math`${leaves(point)} ? 0 : ${flux}`],
};
