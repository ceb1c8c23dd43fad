import { exponents } from '../basis/space.ts';
import type { Discretisation } from '../dg/discretisation.ts';
import type { Solution } from '../dg/solution.ts';
import { elementWidth } from '../dg/stiffness.ts';
import { range, total } from '../numerics/arrays.ts';

/** The mean square slope of a unit Legendre polynomial of this degree, over a unit length. */
const steepness = (degree: number): number => 2 * degree * (degree + 1) * (2 * degree + 1);

/**
 * A viscosity that acts within elements, by damping each mode as its slope asks. It leaves their
 * means alone, and so conserves everything.
 */
export class EddyDamping {
  /** For each damped element, the rate of each of its unknowns. */
  readonly rates = new Map<number, Float64Array>();
  /** As last set. */
  viscosities: ReadonlyMap<number, number> = new Map();
  private readonly discretisation: Discretisation;
  private readonly offsets: readonly number[];

  constructor(discretisation: Discretisation, offsets: readonly number[]) {
    this.discretisation = discretisation;
    this.offsets = offsets;
  }

  /** Takes the kinematic viscosity of each element that is to have one. */
  set(viscosities: ReadonlyMap<number, number>): void {
    this.viscosities = viscosities;
    this.rates.clear();
    for (const [element, viscosity] of viscosities) {
      const discrete = this.discretisation.elements[element];
      const degrees = exponents(discrete.space).map(total);
      const variables = (this.offsets[element + 1] - this.offsets[element]) / degrees.length;
      const rate = viscosity / elementWidth(discrete) ** 2;
      const rates = degrees.flatMap((degree) =>
        range(variables).map(() => rate * steepness(degree)),
      );
      this.rates.set(element, Float64Array.from(rates));
    }
  }

  damp(rate: Solution, state: Solution): void {
    for (const [element, rates] of this.rates) {
      const first = this.offsets[element];
      for (let i = 0; i < rates.length; i++) rate[first + i] -= rates[i] * state[first + i];
    }
  }
}
