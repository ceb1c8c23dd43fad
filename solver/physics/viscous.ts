import type { Case } from '../case/defaults.ts';
import { dot, sum, type Expr } from '../kernels/expression.ts';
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

/** The viscous flux of momentum and energy along `normal`. `gradient` is [axis][diffused variable]. */
export function viscousFlux(
  gas: Gas,
  law: ViscosityLaw,
  diffused: Vector,
  gradient: readonly Vector[],
  normal: Vector,
): Expr[] {
  const { gamma, gasConstant: R, prandtl } = gas;
  const d = normal.length;
  const mu = law(gas, diffused[d]);
  const divergence = sum(gradient.map((row, k) => row[k]));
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

/** The largest of the diffusivities of momentum and heat. */
export function diffusivity(gas: Gas, law: ViscosityLaw, state: State): Expr {
  const mu = law(gas, temperature(gas, primitives(gas, state)));
  return math`max(4 / 3, ${gas.gamma} / ${gas.prandtl}) * ${mu} * (1 / ${state[0]})`;
}
