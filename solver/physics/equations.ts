import { isScalarCase, isViscousGas, type Case } from '../case/defaults.ts';
import { dot, mean, type Expr } from '../kernels/expression.ts';
import { math } from '../kernels/formula.ts';
import type { Point } from '../numerics/space.ts';
import { scalarEquations } from './advection-diffusion.ts';
import { bodyForceOf } from './body-force.ts';
import type { BoundaryCondition } from './boundary/condition.ts';
import { conditionOf, type ConditionName } from './boundary/index.ts';
import { eulerFlux, eulerHoopFlux, type RiemannSolver } from './euler.ts';
import { machNumber } from './free-stream.ts';
import { primitives, soundSpeed, type Gas, type State, type Vector } from './gas.ts';
import { riemannSolvers } from './riemann/index.ts';
import { wallPressureLaws } from './riemann/wall-pressure.ts';
import { turbulentEquations } from './turbulence/equations.ts';
import {
  diffusedVariables,
  diffusivity,
  viscosityLaws,
  viscousFlux,
  viscousHoopFlux,
} from './viscous.ts';

/** The terms of second order. They act on the last `count` equations. */
export interface Diffusion {
  scheme: NonNullable<Case['method']['viscous']>;
  /** Where an interior penalty gets its trace constants. */
  penalty: Case['method']['penalty'];
  count: number;
  /** The first so many of those have no flux. Absent for 0. */
  idle?: number;
  variables(gas: Gas, state: State): Expr[];
  /** `hoop` is 1 / y in an axisymmetric mesh, and otherwise 0. */
  flux(
    gas: Gas,
    variables: Vector,
    gradient: readonly Vector[],
    normal: Vector,
    hoop: Expr,
  ): Expr[];
  hoopFlux(gas: Gas, variables: Vector, gradient: readonly Vector[], hoop: Expr): Expr[];
  diffusivity(gas: Gas, state: State): Expr;
  /** The jump of the state, times the diffusivity between the two sides. */
  diffusedJump(gas: Gas, left: State, right: State): Expr[];
}

/** What capturing shocks adds. Positivity is kept wherever this is present. */
export interface Capturing {
  /** Absent where no viscosity is added. */
  sensor?: Case['method']['sensor'];
  /** The conserved variables among a row of the operator's. */
  stateIn(row: Vector): State;
}

/** A term of the rate that depends on the state at a point. */
export interface Source {
  /** How many numbers it needs of each place, and their values. */
  fields: number;
  at(point: Point): number[];
  /** `gradient` is that of the diffused variables. */
  rate(gas: Gas, state: State, data: Vector, gradient: readonly Vector[]): Expr[];
}

/** A conservation law, as all that the operator knows of it. */
export interface Equations {
  dimension: number;
  variables: number;
  /** Only of a scalar: the velocity that carries it. At each point, the kernels give it as the gas's stream. */
  velocity?(point: Point): Point;
  flux(gas: Gas, state: State, normal: Vector): Expr[];
  /** The flux round the axis of an axisymmetric mesh. */
  hoopFlux(gas: Gas, state: State): Expr[];
  riemann: RiemannSolver;
  /** How much more the right side of a face is given than the left one loses. Absent for 0. */
  fluxJump?: RiemannSolver;
  /** The fastest signal in any direction: NaN for a state that is not physical. */
  waveSpeed(gas: Gas, state: State): Expr;
  boundary(name: ConditionName): BoundaryCondition;
  /** Whether elements and faces of degree 1 linearise their inviscid flux about their mean state. */
  isTaylor?: boolean;
  diffusion?: Diffusion;
  capturing?: Capturing;
  source?: Source;
  /** Whether the stream is so fast that it carries nearly all signals one way. */
  isOneWay?: boolean;
}

function waveSpeed(gas: Gas, state: State): Expr {
  const flow = primitives(gas, state);
  const speed = math`sqrt(${dot(flow.velocity, flow.velocity)}) + ${soundSpeed(gas, flow)}`;
  return math`0 < ${flow.density} ? ${speed} : ${NaN}`;
}

const ONE_WAY_MACH = 1.5;

export function equationsOf(input: Case): Equations {
  if (isScalarCase(input)) return scalarEquations(input);
  const laminar = flowEquations(input);
  return input.equations === 'rans-sa' ? turbulentEquations(input, laminar) : laminar;
}

export function flowEquations(input: Case): Equations {
  const { dimension, equations, gas, method } = input;
  const law = viscosityLaws[gas.viscosity];
  const diffusion: Diffusion = {
    scheme: method.viscous ?? 'br1',
    penalty: method.penalty,
    count: dimension + 1,
    variables: diffusedVariables,
    flux: (properties, variables, gradient, normal, hoop) =>
      viscousFlux(properties, law, variables, gradient, normal, hoop),
    hoopFlux: (properties, variables, gradient, hoop) =>
      viscousHoopFlux(properties, law, variables, gradient, hoop),
    diffusivity: (properties, state) => diffusivity(properties, law, state),
    diffusedJump(properties, left, right) {
      const nu = diffusivity(properties, law, mean(left, right));
      return left.map((value, v) => math`${nu} * (${value} - ${right[v]})`);
    },
  };
  return {
    dimension,
    variables: dimension + 2,
    flux: eulerFlux,
    hoopFlux: eulerHoopFlux,
    riemann: riemannSolvers[method.flux ?? 'hllc'],
    waveSpeed,
    boundary: (name) => conditionOf(name, wallPressureLaws[method.wallPressure]),
    isTaylor: method.quadrature === 'taylor',
    diffusion: isViscousGas(input) ? diffusion : undefined,
    source: bodyForceOf(input),
    // Diffusion rules the thin gas behind a viscous body, and in 2D a coarse level for it costs little.
    isOneWay:
      (machNumber(input) ?? 0) >= ONE_WAY_MACH && (equations === 'euler' || dimension === 3),
    capturing:
      method.shocks === 'viscosity' || method.shocks === 'limiter'
        ? {
            sensor: method.shocks === 'viscosity' ? method.sensor : undefined,
            stateIn: (row) => row,
          }
        : undefined,
  };
}
