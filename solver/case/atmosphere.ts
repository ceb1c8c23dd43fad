import type { WrittenCase } from './schema.ts';

/** Of dry air, in J/(kg K). */
export const AIR_GAS_CONSTANT = 287.05287;
/** In J/(mol K). */
export const MOLAR_GAS_CONSTANT = 8.314462618;
/** Kelvin. */
export const SUTHERLAND_TEMPERATURE = 110.4;

const GRAVITY = 9.80665;
/** The layers of the standard atmosphere of 1976: their tops in metres, and kelvin per metre. */
const LAYERS = [
  { top: 11_000, lapse: -0.0065 },
  { top: 20_000, lapse: 0 },
  { top: 32_000, lapse: 0.001 },
  { top: 47_000, lapse: 0.0028 },
  { top: 51_000, lapse: 0 },
  { top: 71_000, lapse: -0.0028 },
  { top: Infinity, lapse: -0.002 },
];

/** Pascals and kelvin at a geopotential altitude. */
export function standardAtmosphere(altitude: number): { pressure: number; temperature: number } {
  let [base, pressure, temperature] = [0, 101_325, 288.15];
  for (const { top, lapse } of LAYERS) {
    const rise = Math.min(altitude, top) - base;
    const inverseTemperatures = lapse
      ? Math.log1p((lapse * rise) / temperature) / lapse
      : rise / temperature;
    pressure *= Math.exp((-GRAVITY / AIR_GAS_CONSTANT) * inverseTemperatures);
    temperature += lapse * rise;
    base += rise;
  }
  return { pressure, temperature };
}

/** In Pa s, by the standard's form of Sutherland's law. */
export function airViscosity(temperature: number): number {
  return (1.458e-6 * temperature ** 1.5) / (temperature + SUTHERLAND_TEMPERATURE);
}

/** Of a stream in SI. */
export function siMach({ flow, gas }: Pick<WrittenCase, 'flow' | 'gas'>): number | undefined {
  if (flow?.speed === undefined) return undefined;
  const { temperature = standardAtmosphere(flow.altitude ?? 0).temperature } = flow;
  return flow.speed / Math.sqrt(gas.gamma * (gas.gasConstant ?? AIR_GAS_CONSTANT) * temperature);
}
