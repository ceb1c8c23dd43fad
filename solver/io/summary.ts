import type { MeshSummary } from '../dg/mesh-summary.ts';
import type { ForceCoefficients } from '../march/forces.ts';
import type { MarchStatus } from '../march/march.ts';

export type RunStatus = MarchStatus;

/** The contents of `summary.json`, and what `run --json` prints. */
export interface Summary {
  status: RunStatus;
  /** Absent where the case has no body or no `flow` to scale by. */
  forces?: ForceCoefficients & { bodies: (ForceCoefficients & { name: string })[] };
  reference: { length: number; area: number };
  wakeLength?: number;
  strouhal?: number;
  clRms?: number;
  entropyError?: number;
  /** Where a diverged run first left the physical states. */
  failure?: { step: number; position: number[]; message: string };
  mesh: MeshSummary;
  /** The last residual over the largest one of the run. */
  residual: number;
  /** The flow time reached by an unsteady run. */
  time?: number;
  unknowns: number;
  steps: number;
  seconds: number;
  backend: 'wasm' | 'native';
  threads: number;
  ranks: number;
  warnings: string[];
}
