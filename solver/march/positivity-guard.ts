import type { Discretisation } from '../dg/discretisation.ts';
import type { Solution } from '../dg/solution.ts';
import { modalTables } from '../dg/template.ts';
import { range } from '../numerics/arrays.ts';

/** An element is in trouble where its density or pressure falls below this share of its mean's. */
const LEAST_SHARE = 0.5;

/**
 * A polynomial density or pressure passes through zero long before its mean does. In elements where
 * that is near, the higher modes are damped as fast as sound crosses them, which conserves everything.
 */
export class PositivityGuard {
  /** Each guarded element, with its rate of damping and the places of the damped modes in a solution. */
  readonly guarded = new Map<number, { rate: number; modes: number[] }>();
  private readonly discretisation: Discretisation;
  private readonly offsets: readonly number[];
  private readonly soundSpeed: number;

  constructor(discretisation: Discretisation, offsets: readonly number[], soundSpeed: number) {
    this.discretisation = discretisation;
    this.offsets = offsets;
    this.soundSpeed = soundSpeed;
  }

  /**
   * Guards the elements that are in trouble, and says whether any was new. A violent start needs
   * `all` variables damped. The lee that viscous stress empties for good needs the `density` alone.
   */
  extend(state: Solution, damped: 'all' | 'density'): boolean {
    const { guarded, offsets } = this;
    const before = guarded.size;
    this.discretisation.elements.forEach(({ template, scale }, e) => {
      const [first, size] = [offsets[e], offsets[e + 1] - offsets[e]];
      const variables = size / template.basis.length;
      const measures = (functions: ArrayLike<number>): number[] => {
        const at = new Array<number>(variables).fill(0);
        for (let i = 0; i < functions.length * variables; i++)
          at[i % variables] += functions[Math.floor(i / variables)] * state[first + i];
        const internal = at[variables - 1] - Math.hypot(...at.slice(1, -1)) ** 2 / (2 * at[0]);
        return damped === 'all' ? [at[0], internal] : [at[0]];
      };
      const means = measures([1]);
      const isLow = (trace: Float64Array): boolean =>
        measures(trace).some((value, i) => value < LEAST_SHARE * means[i]);
      if (!modalTables(template).traces.some(isLow)) return;
      const modes = range(size).filter(
        (i) => i >= variables && (damped === 'all' || i % variables === 0),
      );
      const rate = this.soundSpeed * template.stiffness.convective * scale;
      guarded.set(e, { rate, modes: modes.map((i) => first + i) });
    });
    return guarded.size > before;
  }

  damp(rate: Solution, state: Solution): void {
    for (const guard of this.guarded.values())
      for (const place of guard.modes) rate[place] -= guard.rate * state[place];
  }
}
