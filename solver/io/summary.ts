import type { MeshSummary } from '../dg/mesh-summary.ts';
import type { ForceCoefficients } from '../march/forces.ts';
import type { MarchStatus } from '../march/journal.ts';
import type { SiStream } from '../physics/units.ts';

export type RunStatus = MarchStatus;

/** With `flow.speed`, also newtons and newton metres on the reference area. */
export type Forces = ForceCoefficients & { drag?: number; lift?: number; moment?: number };

/**
 * The heat that the gas gives to walls. A flux is in W/m² with `flow.speed`, and over ρU³ with
 * `flow.mach`. The total is that times an area: in 2D, for a unit of span.
 */
export interface Heat {
  total: number;
  meanFlux: number;
  /** The largest in size, with its sign. */
  peakFlux: number;
  peakAt: number[];
  /** Those fluxes over ρ U cp (T₀ − T_wall), where the walls have one temperature, and it is not T₀. */
  stanton?: number;
  peakStanton?: number;
}

/** Of `equations: advection-diffusion`, over the domain as it is meshed. In an unsteady run, at its end. */
export interface ScalarResults {
  min: number;
  max: number;
  mean: number;
  integral: number;
  /** The square root of the integral of (u − `scalar.exact`)². */
  l2Error?: number;
  /** What advection and diffusion take out of the fluid through all walls in a unit of time, and through each. */
  wallFlux?: number;
  bodies: { name: string; wallFlux: number }[];
}

/** How a turbulent run meets its walls. */
export type WallTreatment = 'wall-function' | 'wall-law' | 'resolved';

/** The size of the wall's cells across it, in wall units. The mean is by area. */
export interface YPlus {
  mean: number;
  max: number;
}

/** Estimates of how far the mesh puts each coefficient from its limit. They leave out the physical model. */
export type ForceErrors = Record<'cd' | 'cl' | 'cm', number>;

/** One mesh of a run that adapted. */
export interface Round {
  elements: number;
  unknowns: number;
  cd?: number;
  cl?: number;
  error?: ForceErrors;
}

export interface Adaptation {
  /** Of a steady run, from the first mesh to the last. */
  rounds?: Round[];
  /** Whether `solve.accuracy` was reached. */
  isMet?: boolean;
  /** Of an unsteady run: how often its mesh changed, and its unknowns over time. */
  changes?: number;
  meanUnknowns?: number;
  peakUnknowns?: number;
  /** The largest share by which a change of mesh changed the total mass. */
  massChange?: number;
}

/** The contents of `summary.json`, and what `run --json` prints. */
export interface Summary {
  status: RunStatus;
  /** Absent where the case has no body or no `flow` to scale by. */
  forces?: Forces & { bodies: (Forces & { name: string })[] };
  error?: ForceErrors;
  adaptation?: Adaptation;
  scalar?: ScalarResults;
  /** Of the bodies whose walls pass heat. In an unsteady run, at its end. */
  heat?: Heat & { bodies: (Heat & { name: string })[] };
  /** Only of `equations: rans-sa`. */
  wallTreatment?: WallTreatment;
  /** Likewise. In an unsteady run, at its end. */
  yPlus?: YPlus & { bodies: (YPlus & { name: string })[] };
  /** Of the means of an unsteady run: what a longer run might change. */
  uncertainty?: { cd: number; cl: number; strouhal?: number };
  /** The time that those means cover. It starts where the transient has ended. */
  averaging?: { from: number; to: number; cycles: number };
  /** The stream as it follows from the case: in SI too, if that gave a speed. */
  flow?: Partial<SiStream> & { mach: number; reynolds?: number; knudsen?: number };
  /** Where a steady answer is doubted because the flow would shed vortices. */
  shedding?: { growthRate?: number; strouhal?: number };
  /** Whether another start could have given other forces: in an inviscid flow with no edge to set its lift, or one that had to be calmed. */
  remembersStart?: true;
  reference: { length: number; area: number };
  wakeLength?: number;
  strouhal?: number;
  clRms?: number;
  entropyError?: number;
  /** Of an inviscid stream: the most of 1 − p₀ / p₀∞ in the fluid. */
  maxTotalPressureLoss?: number;
  /** Where a diverged run first left the physical states. */
  failure?: { step: number; position: number[]; message: string };
  mesh: MeshSummary;
  /** The last residual over the largest one of the run. */
  residual: number;
  /** The flow time reached by an unsteady run. */
  time?: number;
  unknowns: number;
  scheme: string;
  /** Where explicit steps have several lengths: how many. `steps` then counts the longest. */
  timeLevels?: number;
  steps: number;
  /** Of all linear solves of an implicit scheme. */
  linearIterations?: number;
  seconds: number;
  backend: 'wasm' | 'native';
  threads: number;
  ranks: number;
  warnings: string[];
}
