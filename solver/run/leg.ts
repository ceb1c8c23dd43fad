import type { Solution } from '../dg/solution.ts';
import type { Summary } from '../io/summary.ts';
import type { MarchOptions, MarchResult, MarchState } from '../march/journal.ts';
import type { Sample } from '../march/sample.ts';
import type { Field } from '../post/field.ts';
import type { Engine } from './engine.ts';
import type { Problem } from './problem.ts';

/** The part of a run that is marched on one mesh. */
export interface Leg {
  problem: Problem;
  initial: Solution;
  /** Whether that is a solution from another mesh or run. */
  isWarm: boolean;
  /** Where its march goes on from. */
  from?: MarchState;
  /** The history of earlier marches. The steps of this one count on from there. */
  past: Sample[];
}

/** The number of the first step after these. */
export const stepsIn = (past: readonly Sample[]): number => (past.at(-1)?.step ?? -1) + 1;

export function historyAfter({ past }: Leg, { samples }: MarchResult): Sample[] {
  return [...past, ...samples.map((at) => ({ ...at, step: stepsIn(past) + at.step }))];
}

/** A leg that goes on where a converged march ended. On the same problem it ends at once. */
export function fromAnswer(
  problem: Problem,
  { solution, state }: Pick<MarchResult, 'solution' | 'state'>,
): Omit<Leg, 'past'> {
  const samples = state?.journal.samples.slice(-1).map((sample) => ({ ...sample, step: 0 })) ?? [];
  const from = state && { ...state, solution, journal: { ...state.journal, step: 0, samples } };
  return { problem, initial: solution, isWarm: true, from };
}

export type Findings = Pick<Summary, 'error' | 'adaptation' | 'warnings'> &
  Pick<Field, 'dragErrors'>;

/** Decides, after each leg, whether there is to be another. */
export interface Adapter {
  /** Whether its legs differ in their elements' bases, though the case asks for no adaptation. */
  changesBasis?: boolean;
  /** Lets it change the first leg. */
  begin?(leg: Leg): Leg;
  /** Lets it end a leg early. */
  steer?(options: MarchOptions, leg: Leg): MarchOptions;
  /** With no next leg, the run ends. */
  next(leg: Leg, result: MarchResult, engine: Engine): Promise<Leg | undefined>;
  /** What a checkpoint must hold for it to go on. */
  memory(): unknown;
  /** What it adds to the summary. */
  findings(): Findings;
}
