import { adsorptionOf, type Case } from '../case/defaults.ts';
import { MACH_RANGE, type Boundary } from '../case/schema.ts';
import type { Point } from '../numerics/space.ts';
import {
  MOLAR_GAS_CONSTANT,
  standardAtmosphere,
  SUTHERLAND_TEMPERATURE,
} from '../case/atmosphere.ts';
import type { Gas, Primitives } from './gas.ts';
import { siStream } from './units.ts';

/** Of the force between two molecules of air or nitrogen: c in equation 17 of Xiao et al. */
const COLLISION_CONSTANT = 1.1908;

export function machNumber(input: Case): number | undefined {
  return input.flow?.mach ?? siStream(input)?.mach;
}

/** The stream's temperature in kelvin, where the case has one. */
export function streamTemperature(input: Case): number | undefined {
  return input.flow?.temperature ?? siStream(input)?.temperature;
}

/** The same, or else that of air at sea level. */
export function assumedTemperature(input: Case): number {
  return streamTemperature(input) ?? standardAtmosphere(0).temperature;
}

/** Over the stream's own temperature. */
export function stagnationTemperature(input: Case): number {
  return 1 + ((input.gas.gamma - 1) / 2) * (machNumber(input) ?? 0) ** 2;
}

/** Over the stream's temperature, where there is a stream. */
export function wallTemperature(
  input: Case,
  { temperature }: Pick<Boundary, 'temperature'>,
): number {
  return temperature === undefined ? 1 : temperature / (streamTemperature(input) ?? 1);
}

/**
 * With a `flow`, the stream's density, speed and temperature are all 1. Without, p = rho T. A slower
 * stream than the least is solved as that one, which changes its forces by about a millionth.
 */
function gasConstant(input: Case): number {
  const mach = machNumber(input);
  return mach ? 1 / (input.gas.gamma * Math.max(mach, MACH_RANGE.least) ** 2) : 1;
}

/** Kn Re, for the mean free path of hard spheres: Xiao et al., equation 15. */
function rarefaction(input: Case): number {
  return Math.sqrt((input.gas.gamma * Math.PI) / 2) * (machNumber(input) ?? 0);
}

function viscosity(input: Case, referenceLength: number): number {
  const si = siStream(input);
  if (si) return si.viscosity / (si.density * si.speed);
  const { reynolds, knudsen } = input.flow ?? {};
  if (knudsen) return (referenceLength * knudsen) / rarefaction(input);
  return reynolds ? referenceLength / reynolds : (input.scalar?.diffusivity ?? input.gas.mu ?? 0);
}

/** On the reference length, of a stream that has a viscosity. A number that is given stays exact. */
export function viscousNumbers(
  input: Case,
  referenceLength?: number,
): { reynolds: number; knudsen: number } | undefined {
  const { flow } = input;
  if (flow?.knudsen) return { reynolds: rarefaction(input) / flow.knudsen, knudsen: flow.knudsen };
  const reynolds = flow && (flow.reynolds ?? (referenceLength ?? NaN) / viscosity(input, 1));
  return reynolds && reynolds < Infinity
    ? { reynolds, knudsen: rarefaction(input) / reynolds }
    : undefined;
}

/** The factors of equation 17 of Xiao et al. that are the same on every wall. */
function adsorption(input: Case, referenceLength: number): number {
  const { knudsen } = viscousNumbers(input, referenceLength) ?? {};
  const factor = (Math.sqrt(Math.PI / 32) * Math.PI) / COLLISION_CONSTANT ** 2;
  return knudsen ? factor / (freeStream(input).pressure * knudsen) : 0;
}

export function gasOf(input: Case, referenceLength: number): Gas<number> {
  const { gas } = input;
  const { molecule, adsorptionHeat } = adsorptionOf(gas);
  const [streamX, streamY = 0, streamZ = 0] = freeStream(input).velocity;
  return {
    gamma: gas.gamma,
    gasConstant: gasConstant(input),
    prandtl: gas.prandtl,
    mu: viscosity(input, referenceLength),
    exponent: gas.exponent ?? 0,
    sutherland: SUTHERLAND_TEMPERATURE / assumedTemperature(input),
    adsorption: adsorption(input, referenceLength),
    adsorptionHeat: adsorptionHeat / (MOLAR_GAS_CONSTANT * assumedTemperature(input)),
    atoms: molecule === 'monatomic' ? 1 : 2,
    streamX,
    streamY,
    streamZ,
    eddyLength: 1,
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
