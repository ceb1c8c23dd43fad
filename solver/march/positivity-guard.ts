import type { Discretisation } from '../dg/discretisation.ts';
import type { Solution } from '../dg/solution.ts';
import { range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { firstElement } from './element-numbers.ts';
import { faceStates } from './face-states.ts';

/** An element is in trouble where its density or pressure falls below this share of its mean's. */
const LEAST_SHARE = 0.5;
/** An element whose density and energy vary by less than this share is far from trouble. */
const EVEN = 0.01;

/**
 * A polynomial density or pressure passes through zero long before its mean does. In elements where
 * that is near, the higher modes are damped as fast as sound crosses them, which conserves everything.
 */
export class PositivityGuard {
  /** Each guarded element, with its rate of damping and the places of the damped modes among its own. */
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
      const size = offsets[e + 1] - offsets[e];
      const variables = size / template.basis.length;
      if (!(this.leastShare(state, e, damped) < LEAST_SHARE)) return;
      const modes = range(size).filter(
        (i) => i >= variables && (damped === 'all' || i % variables === 0),
      );
      const rate = this.soundSpeed * template.stiffness.convective * scale;
      guarded.set(e, { rate, modes });
    });
    return ranks.some(guarded.size > before);
  }

  /** The whole number of the first element that is not physical on a face. The fluxes may pass over that, and their derivatives do not. */
  spoiltOnFace(state: Solution): number | undefined {
    const { discretisation, offsets } = this;
    const own = range(discretisation.elements.length).find((e) => {
      const { length } = discretisation.elements[e].template.basis;
      const variables = (offsets[e + 1] - offsets[e]) / length;
      const isUneven = (first: number): boolean => {
        let variance = 0;
        for (let i = 1; i < length; i++) variance += state[first + i * variables] ** 2;
        return variance > (EVEN * state[first]) ** 2;
      };
      const isSuspect = isUneven(offsets[e]) || isUneven(offsets[e] + variables - 1);
      return isSuspect && !(this.leastShare(state, e, 'all') > 0);
    });
    return firstElement(discretisation.mesh, own);
  }

  damp(rate: Solution, state: Solution): void {
    for (const [e, guard] of this.guarded)
      for (const i of guard.modes)
        rate[this.offsets[e] + i] -= guard.rate * state[this.offsets[e] + i];
  }

  /** The least density, or with `all` also pressure, on an element's faces over that of its mean. */
  private leastShare(state: Solution, e: number, watched: 'all' | 'density'): number {
    const { template } = this.discretisation.elements[e];
    const { dimension } = this.discretisation.mesh;
    const own = state.subarray(this.offsets[e], this.offsets[e + 1]);
    const variables = own.length / template.basis.length;
    const measures = (at: number[]): number[] => {
      const internal =
        at[variables - 1] - Math.hypot(...at.slice(1, 1 + dimension)) ** 2 / (2 * at[0]);
      return watched === 'all' ? [at[0], internal] : [at[0]];
    };
    const means = measures([...own.subarray(0, variables)]);
    return faceStates(template, own)
      .flatMap((at) => measures(at).map((value, i) => value / means[i]))
      .reduce((least, share) => Math.min(least, share), 1);
  }
}
