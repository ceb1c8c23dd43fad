import type { Case } from '../case/defaults.ts';
import { AIR_GAS_CONSTANT, airViscosity, standardAtmosphere } from '../case/atmosphere.ts';
import type { Point } from '../numerics/space.ts';
import {
  assumedTemperature,
  gasOf,
  machNumber,
  stagnationTemperature,
  viscousNumbers,
  windAxes,
} from '../physics/free-stream.ts';
import { siStream, type SiStream } from '../physics/units.ts';

/** What follows from the way that a case gives its stream. */
export interface StreamFacts {
  mach: number;
  /** On the reference length. Neither is known without a viscosity. */
  reynolds?: number;
  knudsen?: number;
  /** Degrees. */
  alpha: number;
  beta?: number;
  direction: Point;
  /** In kelvin. */
  temperature: number;
  stagnationTemperature: number;
  si?: SiStream & { dynamicPressure: number; gasConstant: number };
  /** In air at sea level, that of the same Reynolds number, or with none of the same Mach number. */
  similarSpeed?: number;
}

/** It needs no geometry. Without `usualLength`, the default reference length, it leaves out what rests on that. */
export function streamFacts(input: Case, usualLength?: number): StreamFacts | undefined {
  const [{ flow }, mach, si] = [input, machNumber(input), siStream(input)];
  if (!flow || mach === undefined) return undefined;
  const length = input.reference.length ?? usualLength;
  const { mu, gamma } = gasOf(input, length ?? 1);
  const { pressure, temperature } = standardAtmosphere(0);
  const density = pressure / (AIR_GAS_CONSTANT * temperature);
  return {
    mach,
    ...viscousNumbers(input, length),
    alpha: flow.alpha,
    beta: flow.beta,
    direction: windAxes(input).drag,
    temperature: assumedTemperature(input),
    stagnationTemperature: assumedTemperature(input) * stagnationTemperature(input),
    si: si && {
      ...si,
      dynamicPressure: (si.density * si.speed ** 2) / 2,
      gasConstant: input.gas.gasConstant ?? AIR_GAS_CONSTANT,
    },
    similarSpeed:
      mu > 0
        ? length && airViscosity(temperature) / (density * mu)
        : mach * Math.sqrt((gamma * pressure) / density),
  };
}
