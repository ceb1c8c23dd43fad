import type { Case } from '../case/defaults.ts';
import { MACH_RANGE } from '../case/schema.ts';
import type { Point } from '../numerics/space.ts';
import { standardAtmosphere, SUTHERLAND_TEMPERATURE } from '../case/atmosphere.ts';
import type { Gas, Primitives } from './gas.ts';
import { siStream } from './units.ts';

export function machNumber(input: Case): number | undefined {
  return input.flow?.mach ?? siStream(input)?.mach;
}

/** The stream's temperature in kelvin, where the case has one. */
export function streamTemperature(input: Case): number | undefined {
  return input.flow?.temperature ?? siStream(input)?.temperature;
}

/**
 * With a `flow`, the stream's density, speed and temperature are all 1. Without, p = rho T. A slower
 * stream than the least is solved as that one, which changes its forces by about a millionth.
 */
function gasConstant(input: Case): number {
  const mach = machNumber(input);
  return mach ? 1 / (input.gas.gamma * Math.max(mach, MACH_RANGE.least) ** 2) : 1;
}

function viscosity(input: Case, referenceLength: number): number {
  const si = siStream(input);
  if (si) return si.viscosity / (si.density * si.speed);
  return input.flow?.reynolds ? referenceLength / input.flow.reynolds : (input.gas.mu ?? 0);
}

export function gasOf(input: Case, referenceLength: number): Gas<number> {
  const { gas } = input;
  return {
    gamma: gas.gamma,
    gasConstant: gasConstant(input),
    prandtl: gas.prandtl,
    mu: viscosity(input, referenceLength),
    exponent: gas.exponent ?? 0,
    sutherland:
      SUTHERLAND_TEMPERATURE / (streamTemperature(input) ?? standardAtmosphere(0).temperature),
  };
}

/** The mean free path of hard spheres, over the length of the Reynolds number. */
export function knudsenNumber(gamma: number, mach: number, reynolds: number): number {
  return (Math.sqrt((gamma * Math.PI) / 2) * mach) / reynolds;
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
