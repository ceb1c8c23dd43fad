import { AIR_GAS_CONSTANT, airViscosity, standardAtmosphere } from '../physics/atmosphere.ts';
import type { Point } from '../numerics/space.ts';
import { knudsenNumber, machNumber, streamTemperature, windAxes } from '../physics/free-stream.ts';
import { siStream, type SiStream } from '../physics/units.ts';
import type { Scene } from './plan.ts';

/** What follows from the way that a case gives its stream. */
export interface StreamFacts {
  mach: number;
  /** On the reference length. Neither is known without a viscosity. */
  reynolds?: number;
  knudsen?: number;
  direction: Point;
  /** In kelvin. */
  temperature: number;
  si?: SiStream & { dynamicPressure: number; gasConstant: number };
  /** In air at sea level, that of the same Reynolds number, or with none of the same Mach number. */
  similarSpeed: number;
}

export function streamFacts({ case: input, gas }: Scene): StreamFacts | undefined {
  const mach = machNumber(input);
  if (mach === undefined) return undefined;
  const si = siStream(input);
  const reynolds = gas.mu > 0 ? input.reference.length / gas.mu : undefined;
  const { pressure, temperature } = standardAtmosphere(0);
  const density = pressure / (AIR_GAS_CONSTANT * temperature);
  return {
    mach,
    reynolds,
    knudsen: reynolds && knudsenNumber(gas.gamma, mach, reynolds),
    direction: windAxes(input).drag,
    temperature: streamTemperature(input) ?? temperature,
    si: si && {
      ...si,
      dynamicPressure: (si.density * si.speed ** 2) / 2,
      gasConstant: input.gas.gasConstant ?? AIR_GAS_CONSTANT,
    },
    similarSpeed: reynolds
      ? airViscosity(temperature) / (density * gas.mu)
      : mach * Math.sqrt((gas.gamma * pressure) / density),
  };
}
