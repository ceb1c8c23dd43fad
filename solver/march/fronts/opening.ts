import type { Ray, Wave } from '../../physics/riemann/waves.ts';
import { roleOf, type Role, type Segment } from './segments.ts';

/** A wave that changes the density by less than this share needs no step. */
export const FAINT = 0.01;
/**
 * Of the fastest signal: the least speed at which two steps part. The time step is in proportion to
 * the gap between them, so each step then widens that by a like share.
 */
export const LEAST_PARTING = 0.1;

export interface Edge extends Ray {
  role: Role;
}

/**
 * The edges of a jump's waves that are to be followed, from left to right, and no more than `most`.
 * Shocks come first, then the contact, and last the ends of rarefactions.
 */
export function edgesOf(waves: readonly Wave[], most: number): Edge[] {
  const rank = ({ isFan, family }: Wave): number => (isFan ? 2 : family === 0 ? 1 : 0);
  const edges: (Edge & { signal: number })[] = [];
  for (const wave of waves.toSorted((a, b) => rank(a) - rank(b))) {
    const { strength, signal } = wave;
    for (const ray of [wave.head, wave.tail]) {
      const isApart = edges.every(
        (other) =>
          Math.abs(other.speed - ray.speed) > LEAST_PARTING * Math.min(signal, other.signal),
      );
      if (strength > FAINT && isApart && edges.length < most)
        edges.push({ ...ray, role: roleOf(wave), signal });
    }
  }
  return edges.sort((a, b) => a.speed - b.speed);
}

/** What lies between the edges a time `dt` after a jump at `place`: the mean of its exact solution. */
export function openedSegments(
  edges: readonly Edge[],
  place: number,
  dt: number,
  size: number,
): Segment[] {
  return edges.slice(1).map((right, i) => {
    const left = edges[i];
    const [from, to] = [place + dt * left.speed, place + dt * right.speed];
    const coefficients = new Float64Array(size);
    coefficients.set(left.flux.map((flux, v) => (dt * (flux - right.flux[v])) / (to - from)));
    return { from, to, role: left.role, coefficients };
  });
}
