import type { Stage } from '../dg/stage.ts';

export interface ExplicitScheme {
  /** The solution starts and ends in register 0. */
  stages: Stage[];
  /** How far the region of stability reaches along the negative real axis. */
  reach: number;
}

export const explicitSchemes: Record<'ssprk53' | 'rk4', ExplicitScheme> = {
  // Five stages, third order, strong-stability preserving: Ruuth, 2006.
  ssprk53: {
    reach: 5.3,
    stages: [
      { state: 0, next: 1, weight: 0.377268915331368 },
      { state: 1, next: 2, weight: 0.377268915331368 },
      { state: 2, next: 1, other: 0, blend: 0.355909775063327, weight: 0.242995220537396 },
      { state: 1, next: 1, other: 0, blend: 0.367933791638137, weight: 0.23845893284629 },
      { state: 1, next: 0, other: 2, blend: 0.237593836598569, weight: 0.287632146308408 },
    ],
  },
  rk4: {
    reach: 2.78,
    stages: [
      { state: 0, next: 1, weight: 1 / 2, sum: { from: 0, to: 2, weight: 1 / 6 } },
      {
        state: 1,
        next: 1,
        other: 0,
        blend: 1,
        weight: 1 / 2,
        sum: { from: 2, to: 2, weight: 1 / 3 },
      },
      { state: 1, next: 1, other: 0, blend: 1, weight: 1, sum: { from: 2, to: 2, weight: 1 / 3 } },
      { state: 1, next: 0, other: 2, blend: 1, weight: 1 / 6 },
    ],
  },
};
