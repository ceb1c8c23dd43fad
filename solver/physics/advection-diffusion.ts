import { diffusivityOf, type Case } from '../case/defaults.ts';
import { finiteField } from '../case/formula.ts';
import { dot, mul } from '../kernels/expression.ts';
import { math } from '../kernels/formula.ts';
import type { Point } from '../numerics/space.ts';
import type { BoundaryCondition } from './boundary/condition.ts';
import { boundaryConditions, type ConditionName } from './boundary/index.ts';
import { neumann, open, sealed } from './boundary/scalar.ts';
import type { Diffusion, Equations } from './equations.ts';
import { streamOf, upwind } from './riemann/upwind.ts';

/** It gives a still element a finite time step. */
const LEAST_SPEED = 1e-30;
/** A value beyond this has come of an unstable march. */
const RUNAWAY = 1e60;

/** The sides that a flow has too, as they act on a scalar. */
const sides: Partial<Record<ConditionName, BoundaryCondition>> = {
  farfield: open,
  outflow: neumann,
  symmetry: sealed,
};

function velocityField({ scalar, dimension }: Case): (point: Point) => Point {
  const components = (scalar?.velocity ?? new Array<number>(dimension).fill(0)).map((formula, k) =>
    finiteField(formula, `scalar.velocity[${k}]`),
  );
  return (point) => components.map((component) => component(point));
}

/** ∂u/∂t + ∇·(a u) = ∇·(κ ∇u). The kernels find a at each point as the gas's stream, and κ as its `mu`. */
export function scalarEquations(input: Case): Equations {
  const { dimension, method } = input;
  const diffusion: Diffusion = {
    scheme: method.viscous ?? 'br1',
    penalty: method.penalty,
    count: 1,
    variables: (_, state) => [...state],
    flux: ({ mu }, _, gradient, normal) => [mul(mu, dot(gradient.flat(), normal))],
    hoopFlux: () => [0],
    diffusivity: ({ mu }) => mu,
    diffusedJump: ({ mu }, [left], [right]) => [math`${mu} * (${left} - ${right})`],
  };
  return {
    dimension,
    variables: 1,
    velocity: velocityField(input),
    flux: (gas, [u], normal) => [mul(dot(streamOf(gas, dimension), normal), u)],
    hoopFlux: () => [0],
    riemann: upwind,
    waveSpeed(gas, [u]) {
      const velocity = streamOf(gas, dimension);
      const speed = math`max(sqrt(${dot(velocity, velocity)}), ${LEAST_SPEED})`;
      return math`abs(${u}) < ${RUNAWAY} ? ${speed} : ${NaN}`;
    },
    boundary: (name) => sides[name] ?? boundaryConditions[name],
    diffusion: diffusivityOf(input) > 0 ? diffusion : undefined,
  };
}
