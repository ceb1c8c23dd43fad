import type { MeshSummary } from '../dg/mesh-summary.ts';
import type { ForceCoefficients } from '../march/forces.ts';
import type { MarchStatus } from '../march/journal.ts';
import type { SiStream } from '../physics/units.ts';

export type RunStatus = MarchStatus;

/** With `flow.speed`, also newtons and newton metres on the reference area. */
export type Forces = ForceCoefficients & { drag?: number; lift?: number; moment?: number };

/** The contents of `summary.json`, and what `run --json` prints. */
export interface Summary {
  status: RunStatus;
  /** Absent where the case has no body or no `flow` to scale by. */
  forces?: Forces & { bodies: (Forces & { name: string })[] };
  /** Of the means of an unsteady run: what a longer run might change. */
  uncertainty?: { cd: number; cl: number; strouhal?: number };
  /** The time that those means cover. It starts where the transient has ended. */
  averaging?: { from: number; to: number; cycles: number };
  /** The stream as it follows from the case: in SI too, if that gave a speed. */
  flow?: Partial<SiStream> & { mach: number; reynolds?: number };
  /** Where a steady answer is doubted because the flow would shed vortices. */
  shedding?: { growthRate?: number; strouhal?: number };
  /** Whether another start could have given other forces: in an inviscid flow with no edge to set its lift, or one that had to be calmed. */
  remembersStart?: true;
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
  scheme: string;
  steps: number;
  /** Of all linear solves of an implicit scheme. */
  linearIterations?: number;
  seconds: number;
  backend: 'wasm' | 'native';
  threads: number;
  ranks: number;
  warnings: string[];
}
