import type { Case } from '../case/defaults.ts';
import type { Point } from '../numerics/space.ts';
import type { Gas, Primitives } from './gas.ts';

/** Kelvin: the standard atmosphere at sea level, and Sutherland's constant for air. */
const STANDARD_TEMPERATURE = 288.15;
const SUTHERLAND_TEMPERATURE = 110.4;

/** With a `flow`, the stream's density, speed and temperature are all 1. Without, p = rho T. */
function gasConstant({ flow, gas }: Case): number {
  return flow ? 1 / (gas.gamma * flow.mach ** 2) : 1;
}

export function gasOf(input: Case, referenceLength: number): Gas<number> {
  const { flow, gas } = input;
  return {
    gamma: gas.gamma,
    gasConstant: gasConstant(input),
    prandtl: gas.prandtl,
    mu: flow?.reynolds ? referenceLength / flow.reynolds : (gas.mu ?? 0),
    exponent: gas.exponent ?? 0,
    sutherland: SUTHERLAND_TEMPERATURE / (flow?.temperature ?? STANDARD_TEMPERATURE),
  };
}

/** Unit vectors along the stream and along positive lift. */
export function windAxes({ flow, dimension }: Case): { drag: Point; lift: Point } {
  const [alpha, beta] = [flow?.alpha ?? 0, flow?.beta ?? 0].map(
    (degrees) => (degrees * Math.PI) / 180,
  );
  const [cos, sin] = [Math.cos(alpha), Math.sin(alpha)];
  if (dimension < 3)
    return { drag: [cos, sin].slice(0, dimension), lift: [-sin, cos].slice(0, dimension) };
  return {
    drag: [cos * Math.cos(beta), Math.sin(beta), sin * Math.cos(beta)],
    lift: [-sin, 0, cos],
  };
}

/** Without a `flow`: gas at rest, of unit density and pressure. */
export function freeStream(input: Case): Primitives<number> {
  const velocity = windAxes(input).drag.map((component) => (input.flow ? component : 0));
  return { density: 1, velocity, pressure: gasConstant(input) };
}
