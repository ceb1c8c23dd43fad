import type { Case } from '../case/defaults.ts';
import { AIR_GAS_CONSTANT, airViscosity, siMach, standardAtmosphere } from '../case/atmosphere.ts';

/** The free stream of a case that gives `flow.speed`, in SI. The solver works in ratios to it. */
export interface SiStream {
  speed: number;
  density: number;
  pressure: number;
  temperature: number;
  viscosity: number;
  mach: number;
}

export function siStream({ flow, gas }: Case): SiStream | undefined {
  if (flow?.speed === undefined) return undefined;
  const standard = standardAtmosphere(flow.altitude ?? 0);
  const { speed, pressure = standard.pressure, temperature = standard.temperature } = flow;
  const gasConstant = gas.gasConstant ?? AIR_GAS_CONSTANT;
  return {
    speed,
    density: pressure / (gasConstant * temperature),
    pressure,
    temperature,
    viscosity: gas.mu ?? airViscosity(temperature),
    mach: siMach({ flow, gas }) as number,
  };
}

/**
 * Pressure is kept as the stream's plus a multiple of ρU², so that it stays right where the solver
 * takes a higher Mach number than the stream's. `ambient` is the solver's own free-stream pressure.
 */
export function toPascals(pressure: number, ambient: number, stream: SiStream): number {
  return stream.pressure + (pressure - ambient) * stream.density * stream.speed ** 2;
}

export function fromPascals(pascals: number, ambient: number, stream: SiStream): number {
  return ambient + (pascals - stream.pressure) / (stream.density * stream.speed ** 2);
}
