import type { Case } from '../case/defaults.ts';
import { dot, mul, sum, type Expr } from '../kernels/expression.ts';
import { math } from '../kernels/formula.ts';
import { primitives, temperature, type Gas, type State, type Vector } from './gas.ts';

export type ViscosityLaw = (gas: Gas, temperature: Expr) => Expr;

export const viscosityLaws: Record<Case['gas']['viscosity'], ViscosityLaw> = {
  constant: ({ mu }) => mu,
  'power-law': ({ mu, exponent }, T) => math`${mu} * ${T}^${exponent}`,
  sutherland: ({ mu, sutherland: S }, T) =>
    math`${mu} * (1 + ${S}) * ${T} * sqrt(${T}) / (${T} + ${S})`,
};

/** The variables whose gradients the viscous flux needs: velocity, then temperature. */
export function diffusedVariables(gas: Gas, state: State): Expr[] {
  const flow = primitives(gas, state);
  return [...flow.velocity, temperature(gas, flow)];
}

function divergenceOf(diffused: Vector, gradient: readonly Vector[], hoop: Expr): Expr {
  return sum([...gradient.map((row, k) => row[k]), mul(hoop, diffused[1])]);
}

/**
 * The viscous flux of momentum and energy along `normal`. `gradient` is [axis][diffused variable].
 * `hoop` is 1 / y in an axisymmetric flow.
 */
export function viscousFlux(
  gas: Gas,
  law: ViscosityLaw,
  diffused: Vector,
  gradient: readonly Vector[],
  normal: Vector,
  hoop: Expr = 0,
): Expr[] {
  const { gamma, gasConstant: R, prandtl } = gas;
  const d = normal.length;
  const mu = law(gas, diffused[d]);
  const divergence = divergenceOf(diffused, gradient, hoop);
  const strain = (i: number, j: number): Expr =>
    i === j
      ? math`2 * ${gradient[i][i]} - 2 / 3 * ${divergence}`
      : math`${gradient[Math.min(i, j)][Math.max(i, j)]} + ${gradient[Math.max(i, j)][Math.min(i, j)]}`;
  const traction = normal.map(
    (_, i) =>
      math`${mu} * ${dot(
        normal.map((__, j) => strain(i, j)),
        normal,
      )}`,
  );
  const conductivity = math`${gamma} * ${R} / (${gamma} - 1) / ${prandtl} * ${mu}`;
  const heating = math`${conductivity} * ${dot(
    gradient.map((row) => row[d]),
    normal,
  )}`;
  return [...traction, math`${dot(traction, diffused)} + ${heating}`];
}

/** The same round the x axis, where only the hoop stress acts. */
export function viscousHoopFlux(
  gas: Gas,
  law: ViscosityLaw,
  diffused: Vector,
  gradient: readonly Vector[],
  hoop: Expr,
): Expr[] {
  const [, v, T] = diffused;
  const divergence = divergenceOf(diffused, gradient, hoop);
  return [0, math`${law(gas, T)} * (2 * ${hoop} * ${v} - 2 / 3 * ${divergence})`, 0];
}

/** The largest of the diffusivities of momentum and heat. */
export function diffusivity(gas: Gas, law: ViscosityLaw, state: State): Expr {
  const mu = law(gas, temperature(gas, primitives(gas, state)));
  return math`max(4 / 3, ${gas.gamma} / ${gas.prandtl}) * ${mu} * (1 / ${state[0]})`;
}
