import type { Level } from '../mesh/layered-rules.ts';
import { longProduct } from '../numerics/arrays.ts';
import { findRoot } from '../numerics/roots.ts';
import type { Profile } from './enriched.ts';
import { spaceGradients, spaceValues, type PolynomialSpace } from './space.ts';

// The function of Brill and Ihme: the sublayer's line, and beyond it the logarithmic law.
const [KARMAN, INTERCEPT] = [0.41, 5.2];
const logarithmic = (yPlus: number): number => Math.log(yPlus) / KARMAN + INTERCEPT;

/** The y+ at which the two meet. */
export const KINK = findRoot((yPlus) => logarithmic(yPlus) - yPlus, 5, 20);

export const wallLaw = (yPlus: number): number => (yPlus < KINK ? yPlus : logarithmic(yPlus));
export const wallLawSlope = (yPlus: number): number => (yPlus < KINK ? 1 : 1 / (KARMAN * yPlus));

/** Of y+: the factor over which one Gauss rule follows the logarithm. */
const STRETCH = 3;

/** The y+ below this one at which a rule must be split. */
export function lawBreaks(most: number): number[] {
  const breaks: number[] = [];
  for (let yPlus = KINK; yPlus < most; yPlus *= STRETCH)
    if (yPlus === KINK || yPlus < most / 1.3) breaks.push(yPlus);
  return breaks;
}

/** The signed distance from a wall in wall units, over one element, as coefficients of its Legendre products. */
export type WallUnits = Float64Array;

export function yPlusField(space: PolynomialSpace, units: WallUnits): Level {
  return {
    at: (point) => longProduct(units, spaceValues(space, point)),
    gradient: (point) => spaceGradients(space, point).map((row) => longProduct(units, row)),
  };
}

export function wallProfile(space: PolynomialSpace, units: WallUnits): Profile {
  const level = yPlusField(space, units);
  return (point) => {
    const yPlus = level.at(point);
    return { value: wallLaw(yPlus), slope: wallLawSlope(yPlus), direction: level.gradient(point) };
  };
}
