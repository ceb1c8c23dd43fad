import type { Discretisation } from '../dg/discretisation.ts';
import type { Solution } from '../dg/solution.ts';
import { modalTables } from '../dg/template.ts';

/** An element is in trouble where its density falls below this share of its own mean. */
const LEAST_SHARE = 0.5;

/**
 * Where viscous stress exceeds the pressure, the equations empty the lee of a body, and a polynomial
 * density passes through zero before its mean does. In such elements the density's higher modes are
 * damped as fast as sound crosses them. No mass is lost, and velocity keeps its degree.
 */
export class VacuumGuard {
  /** Each guarded element, with its rate of damping and the places of those modes in a solution. */
  readonly guarded = new Map<number, { rate: number; modes: number[] }>();
  private readonly discretisation: Discretisation;
  private readonly offsets: readonly number[];
  private readonly soundSpeed: number;

  constructor(discretisation: Discretisation, offsets: readonly number[], soundSpeed: number) {
    this.discretisation = discretisation;
    this.offsets = offsets;
    this.soundSpeed = soundSpeed;
  }

  /** Guards the elements that are in trouble, and says whether any was new. */
  extend(state: Solution): boolean {
    const { guarded, offsets } = this;
    const before = guarded.size;
    this.discretisation.elements.forEach(({ template, scale }, e) => {
      const variables = (offsets[e + 1] - offsets[e]) / template.basis.length;
      const places = template.basis.map((_, i) => offsets[e] + i * variables);
      const isThin = (trace: Float64Array): boolean =>
        places.reduce((density, place, i) => density + trace[i] * state[place], 0) <
        LEAST_SHARE * state[places[0]];
      if (!modalTables(template).traces.some(isThin)) return;
      const rate = this.soundSpeed * template.stiffness.convective * scale;
      guarded.set(e, { rate, modes: places.slice(1) });
    });
    return guarded.size > before;
  }

  /** target += factor · damping · source */
  addTo(target: Solution, factor: number, source: Solution): void {
    for (const { rate, modes } of this.guarded.values())
      for (const place of modes) target[place] += factor * rate * source[place];
  }
}
