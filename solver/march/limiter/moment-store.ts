import type { DiscreteElement } from '../../dg/discretisation.ts';
import { range } from '../../numerics/arrays.ts';
import { mapMaker, type MomentMaps } from './moments.ts';
import { multiply, type Sparse } from './sparse.ts';
import type { StateInPlace } from './state-in-place.ts';
import type { Image } from './stencil.ts';

/** The moments of those elements that are asked for, as they were before any was changed. */
export class MomentStore {
  /** As [element][slot][variable], and last those of one image. */
  readonly values: Float64Array;
  /** The length of each element's part. */
  readonly room: number;
  readonly mapsOf: (element: number) => MomentMaps;
  private readonly variables: number;
  private readonly isRead: Uint8Array;
  private readonly buffers: Float64Array[];
  /** For each axis and slot, the sign that a moment takes in a mirror across that axis. */
  private readonly signs: Float64Array[];

  constructor(elements: readonly DiscreteElement[], dimension: number) {
    const span = 1 + elements.reduce((most, { space }) => Math.max(most, space.degree), 0);
    this.variables = dimension + 2;
    this.room = span ** dimension * this.variables;
    this.values = new Float64Array((elements.length + 1) * this.room);
    this.mapsOf = mapMaker(elements, span);
    this.isRead = new Uint8Array(elements.length);
    this.buffers = range(2).map(() => new Float64Array(this.room));
    this.signs = range(dimension).map((axis) =>
      Float64Array.from(
        range(span ** dimension),
        (slot) => (-1) ** (Math.floor(slot / span ** axis) % span),
      ),
    );
  }

  forget(): void {
    this.isRead.fill(0);
  }

  /** Returns where an element's moments start. */
  read({ memory, starts, stride }: StateInPlace, e: number): number {
    if (this.isRead[e]) return e * this.room;
    const { forward, places } = this.mapsOf(e);
    const coefficients = this.buffers[0];
    for (let i = 0, at = starts[e]; i < places.length; i++, at += stride)
      coefficients[i] = memory[at];
    const { values } = this;
    const moments = this.apply(forward, coefficients);
    const start = e * this.room;
    for (let i = 0; i < places.length; i++) values[start + places[i]] = moments[places[i]];
    this.isRead[e] = 1;
    return start;
  }

  /** Returns where the moments of an image of those at `start` are, until the next call. */
  reflect(start: number, { turn, axis }: Image): number {
    const { values, variables, room } = this;
    const dimension = variables - 2;
    const image = values.length - room;
    for (let slot = 0, at = 0; at < room; slot++, at += variables) {
      const sign = axis < 0 ? 1 : this.signs[axis][slot];
      values[image + at] = sign * values[start + at];
      values[image + at + variables - 1] = sign * values[start + at + variables - 1];
      for (let k = 0; k < dimension; k++) {
        let momentum = 0;
        for (let l = 0; l < dimension; l++)
          momentum += turn[k * dimension + l] * values[start + at + 1 + l];
        values[image + at + 1 + k] = sign * momentum;
      }
    }
    return image;
  }

  /** Adds to an element what changes its moments by so much, as [slot][variable]. */
  change({ memory, starts, stride }: StateInPlace, e: number, changes: Float64Array): void {
    const { backward, places } = this.mapsOf(e);
    const update = this.apply(backward, changes);
    for (let i = 0, at = starts[e]; i < places.length; i++, at += stride) memory[at] += update[i];
  }

  private apply(factors: readonly Sparse[], source: Float64Array): Float64Array {
    for (let i = 0; i < factors.length; i++) {
      const target = this.buffers[1 - (i & 1)];
      multiply(factors[i], this.variables, source, target);
      source = target;
    }
    return source;
  }
}
