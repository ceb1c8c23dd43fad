import type { ForceCoefficients } from './forces.ts';

/** What is measured of a run every few steps. */
export interface Sample {
  step: number;
  /** Only in an unsteady run. */
  time?: number;
  /** The root mean square of the time derivative, over its largest value so far. */
  residual: number;
  /** The share by which one explicit step changes the solution. */
  change?: number;
  /** Absent where there is no body or no stream. */
  forces?: ForceCoefficients;
  bodies?: ForceCoefficients[];
}
