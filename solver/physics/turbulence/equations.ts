import type { Case } from '../../case/defaults.ts';
import { conductsHeat, hasFriction } from '../../case/schema.ts';
import { dot, mean, mul, scale, sum, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { Point } from '../../numerics/space.ts';
import type { Diffusion, Equations, Source } from '../equations.ts';
import type { Gas, State, Vector } from '../gas.ts';
import { viscosityLaws, viscousFlux, viscousHoopFlux, type ViscosityLaw } from '../viscous.ts';
import { carryingAcross, turbulentCondition } from './conditions.ts';
import { eddyRatio, eddySource, spreadRatio, TURBULENT_PRANDTL } from './spalart-allmaras.ts';
import { eddyPart, flowPart, laminarPart, turbulentVariables, withEddy } from './variables.ts';
import { wallFunction } from './wall-function.ts';

/** Of the rate at which viscosity acts over `eddyLength`: the least vorticity, whose size then has a derivative. */
const LEAST_SPIN = 1e-4;

/** The viscosities, which are dynamic ones: of the gas alone, of momentum, of heat over cp, and of w. */
function transport(
  gas: Gas,
  law: ViscosityLaw,
  variables: Vector,
): Record<'molecular' | 'momentum' | 'heat' | 'eddies', Expr> {
  const mu = law(gas, variables[variables.length - 1]);
  const chi = math`${variables[0]} * ${eddyPart(variables)} * ${gas.eddyLength} * (1 / ${mu})`;
  return {
    molecular: mu,
    momentum: math`${mu} * (1 + ${eddyRatio(chi)})`,
    heat: math`${mu} * (1 / ${gas.prandtl} + ${eddyRatio(chi)} * ${1 / TURBULENT_PRANDTL})`,
    eddies: mul(mu, spreadRatio(chi)),
  };
}

function turbulentDiffusion(laminar: Diffusion, law: ViscosityLaw): Diffusion {
  function diffusivity(gas: Gas, state: State): Expr {
    const { momentum, heat, eddies } = transport(gas, law, turbulentVariables(gas, state));
    return math`max(4 / 3 * ${momentum}, ${gas.gamma} * ${heat}, ${eddies}) * (1 / ${state[0]})`;
  }
  return {
    ...laminar,
    count: laminar.count + 2,
    idle: 1,
    variables: turbulentVariables,
    flux(gas, variables, gradient, normal, hoop) {
      const { momentum, heat, eddies } = transport(gas, law, variables);
      const flux = viscousFlux(
        { ...gas, prandtl: math`${momentum} / ${heat}` },
        () => momentum,
        laminarPart(variables),
        gradient.map(laminarPart),
        normal,
        hoop,
      );
      return [0, ...withEddy(flux, mul(eddies, dot(gradient.map(eddyPart), normal)))];
    },
    hoopFlux(gas, variables, gradient, hoop) {
      const { momentum } = transport(gas, law, variables);
      const [values, slopes] = [laminarPart(variables), gradient.map(laminarPart)];
      return [
        0,
        ...withEddy(
          viscousHoopFlux(gas, () => momentum, values, slopes, hoop),
          0,
        ),
      ];
    },
    diffusivity,
    diffusedJump: (gas, left, right) =>
      left.map(
        (value, v) => math`${diffusivity(gas, mean(left, right))} * (${value} - ${right[v]})`,
      ),
  };
}

/** The model's own source, which is added to any other. */
export function withEddySource(
  input: Case,
  other: Source | undefined,
  wallDistance: (point: Point) => number,
): Source {
  const law = viscosityLaws[input.gas.viscosity];
  return {
    fields: 1 + (other?.fields ?? 0),
    at: (point) => [wallDistance(point) ** -2, ...(other?.at(point) ?? [])],
    rate(gas, state, [nearness, ...rest], gradient) {
      const variables = turbulentVariables(gas, state);
      const [density] = state;
      const { eddyLength } = gas;
      const curls = gradient.flatMap((row, i) =>
        gradient.slice(0, i).map((earlier, k) => math`(${row[1 + k]} - ${earlier[1 + i]})^2`),
      );
      const slopes = scale(eddyLength, gradient.map(eddyPart));
      const gain = eddySource({
        working: mul(eddyPart(variables), eddyLength),
        nu: math`${transport(gas, law, variables).molecular} * (1 / ${density})`,
        spin: math`sqrt(${sum(curls)} + (${LEAST_SPIN} * ${gas.mu} / ${eddyLength}^2)^2)`,
        nearness,
        steepness: dot(slopes, slopes),
        layering: math`${dot(
          slopes,
          gradient.map(([slope]) => slope),
        )} * (1 / ${density})`,
      });
      const flow = flowPart(state);
      const others = other?.rate(gas, flow, rest, []) ?? flow.map(() => 0);
      return withEddy(others, math`${density} * ${gain} / ${eddyLength}`);
    },
  };
}

/** The Reynolds-averaged form of a viscous flow's equations. Its source needs the walls, and is added later. */
export function turbulentEquations(input: Case, laminar: Equations): Equations {
  const law = viscosityLaws[input.gas.viscosity];
  const { diffusion, capturing } = laminar;
  return {
    ...laminar,
    variables: laminar.variables + 1,
    flux: (gas, state, normal) => {
      const flux = laminar.flux(gas, flowPart(state), normal);
      return withEddy(flux, math`${flux[0]} * ${eddyPart(turbulentVariables(gas, state))}`);
    },
    hoopFlux: (gas, state) => withEddy(laminar.hoopFlux(gas, flowPart(state)), 0),
    riemann: (gas, left, right, normal) =>
      carryingAcross(laminar.riemann(gas, flowPart(left), flowPart(right), normal), left, right),
    waveSpeed: (gas, state) => laminar.waveSpeed(gas, flowPart(state)),
    boundary(name) {
      const condition = turbulentCondition(laminar.boundary(name));
      return input.method.wallFunction && hasFriction(name)
        ? wallFunction(condition, law, conductsHeat(name))
        : condition;
    },
    diffusion: diffusion && turbulentDiffusion(diffusion, law),
    capturing: capturing && { ...capturing, stateIn: flowPart },
  };
}
