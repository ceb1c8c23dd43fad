import { mapOutputs, outputNames, type Output } from '../adapt/adjoint.ts';
import { errorBar } from '../adapt/estimate.ts';
import { featureIndicator } from '../adapt/indicators.ts';
import { transfer } from '../adapt/transfer.ts';
import type { Case } from '../case/defaults.ts';
import type { ForceErrors, Round } from '../io/summary.ts';
import type { ForceCoefficients } from '../march/forces.ts';
import type { MarchResult } from '../march/journal.ts';
import type { Engine } from './engine.ts';
import { errorsOf, isCheap, type Errors } from './error-estimate.ts';
import { stepsIn, type Adapter, type Findings, type Leg } from './leg.ts';
import { forceFrame } from './march-options.ts';
import { countUnknowns } from './memory.ts';
import { nextProblem, type Wish } from './next-mesh.ts';
import type { Problem } from './problem.ts';

/** Refinements with no goal, and at most with one. */
const ROUNDS = { open: 3, toGoal: 15 };
/** The share of the indicator's sum that a round refines: near its goal, far from it, and with none. */
const MARKED = { least: 0.5, most: 0.85, open: 0.7 };
/** A coefficient counts as at least this share of the largest, and at least this, so that a zero can be met. */
const LEAST_SCALE = { share: 0.01, absolute: 0.01 };

const LABELS: Record<Output, string> = { cd: 'Cd', cl: 'Cl', cm: 'Cm' };

/** For each coefficient that has a goal, the error that is allowed. */
function allowances({ solve }: Case, forces: ForceCoefficients): [Output, number][] {
  const largest = Math.max(Math.abs(forces.cd), Math.abs(forces.cl));
  const least = Math.max(LEAST_SCALE.share * largest, LEAST_SCALE.absolute);
  return outputNames.flatMap((name): [Output, number][] => {
    const share = solve.accuracy?.[name];
    return share ? [[name, share * Math.max(Math.abs(forces[name]), least)]] : [];
  });
}

interface Memory {
  rounds: Round[];
  /** Why there will be no further round, where that is known before the march. */
  ending?: string;
}

/** Estimates the error of a steady run, and refines its mesh where the case asks for that. */
export class SteadyAdapter implements Adapter {
  private readonly threads: number;
  private readonly onPhase: (phase: 'estimating' | 'adapting' | 'solving') => void;
  private state: Memory;
  private found: Findings = { warnings: [] };
  /** The last leg that converged, from its answer. */
  private fallback?: Omit<Leg, 'past'>;

  constructor(threads: number, onPhase: SteadyAdapter['onPhase'], memory?: unknown) {
    this.threads = threads;
    this.onPhase = onPhase;
    this.state = (memory as Memory | undefined) ?? { rounds: [] };
  }

  memory(): Memory {
    return this.state;
  }

  findings(): Findings {
    return this.found;
  }

  async next(leg: Leg, result: MarchResult, engine: Engine): Promise<Leg | undefined> {
    const { problem } = leg;
    const { solve, mesh } = problem.case;
    const isAdaptive = Boolean(solve.accuracy ?? mesh.adapt);
    const first = stepsIn(leg.past);
    const past = [...leg.past, ...result.samples.map((at) => ({ ...at, step: first + at.step }))];
    const { rounds } = this.state;
    const isMet = solve.accuracy ? false : undefined;
    this.found = { warnings: [], adaptation: isAdaptive ? { rounds, isMet } : undefined };
    if (result.status !== 'converged') return this.retreat(result, past);

    const errors = await this.estimate(problem, result, engine);
    if (!isAdaptive) return undefined;
    const { forces } = result.samples[result.samples.length - 1];
    const round: Round = {
      elements: problem.discretisation.elements.length,
      unknowns: countUnknowns(problem),
      cd: forces?.cd,
      cl: forces?.cl,
      error: this.found.error,
    };
    const goals = forces ? allowances(problem.case, forces) : [];
    const unmet = goals.filter(([name, most]) => !errors || errorBar(errors[name]) > most);
    this.found.adaptation = {
      rounds: [...rounds, round],
      isMet: solve.accuracy && unmet.length === 0,
    };
    if (solve.accuracy && unmet.length === 0) return undefined;

    const next = this.state.ending ?? this.refine(problem, result, errors, unmet);
    if (typeof next === 'string') {
      this.found.warnings.push(...shortfall(problem.case, next, unmet, this.found.error, rounds));
      return undefined;
    }
    this.state = { rounds: [...rounds, round] };
    this.fallback = fromAnswer(problem, result);
    const { variables } = problem.equations;
    const initial = transfer(
      problem.discretisation,
      result.solution,
      next.discretisation,
      variables,
    );
    this.onPhase('solving');
    return { problem: next, initial, isWarm: true, past };
  }

  /** A finer mesh may show a flow that has no steady state. The answer before it is then kept. */
  private retreat({ status }: MarchResult, past: Leg['past']): Leg | undefined {
    const { fallback } = this;
    if (!fallback || status === 'stopped') return undefined;
    this.fallback = undefined;
    this.state = {
      rounds: this.state.rounds.slice(0, -1),
      ending: 'the flow did not become steady on the next mesh',
    };
    return { ...fallback, past };
  }

  private async estimate(
    problem: Problem,
    result: MarchResult,
    engine: Engine,
  ): Promise<Errors | undefined> {
    const { outputs } = problem.case;
    const frame = forceFrame(problem);
    const isAsked = outputs.error === 'always' || needsErrors(problem.case);
    if (!frame || !(isAsked || (outputs.error === 'auto' && isCheap(problem, result))))
      return undefined;
    this.onPhase('estimating');
    const errors = await errorsOf(problem, result, engine, frame);
    if (typeof errors === 'string') {
      if (isAsked) this.found.warnings.push(`The error could not be estimated: ${errors}.`);
      return undefined;
    }
    if (process.env.DBG)
      for (const [n, e] of Object.entries(errors))
        console.log(
          '    ',
          n,
          result.samples.at(-1).forces[n].toPrecision(8),
          'corr',
          e.correction.toExponential(2),
          'L2',
          Math.hypot(...e.parts).toExponential(2),
        );
    this.found.error = mapOutputs((name) => errorBar(errors[name]));
    this.found.dragErrors = Array.from(errors.cd.parts, (part) =>
      Number(Math.abs(part).toPrecision(3)),
    );
    return errors;
  }

  private refine(
    problem: Problem,
    { solution }: MarchResult,
    errors: Errors | undefined,
    unmet: [Output, number][],
  ): Problem | string {
    const { solve, mesh } = problem.case;
    const { indicator = 'error', rounds = ROUNDS[solve.accuracy ? 'toGoal' : 'open'] } =
      mesh.adapt ?? {};
    const isEstimated = needsErrors(problem.case);
    if (this.state.rounds.length >= rounds) return ALL_ROUNDS;
    if (isEstimated && !errors) return 'there is no estimate to go by';
    this.onPhase('adapting');
    const excess = Math.max(
      ...unmet.map(([name, most]) => errorBar((errors as Errors)[name]) / most),
    );
    const wish: Wish = {
      parts:
        indicator === 'error'
          ? weighted(errors as Errors, solve.accuracy ? unmet : [['cd', 1]])
          : featureIndicator(indicator, problem, solution),
      share: solve.accuracy
        ? Math.min(MARKED.most, Math.max(MARKED.least, 1 - 0.5 / excess))
        : MARKED.open,
      isEstimated,
    };
    return nextProblem(problem, solution, wish, this.threads);
  }
}

const ALL_ROUNDS = 'it has taken all its rounds (mesh.adapt.rounds)';

const needsErrors = ({ solve, mesh }: Case): boolean =>
  Boolean(solve.accuracy ?? (mesh.adapt && (mesh.adapt.indicator ?? 'error') === 'error'));

/** Each element's parts in the errors, over what is allowed of each. */
function weighted(errors: Errors, goals: [Output, number][]): Float64Array {
  return errors.cd.parts.map((_, e) =>
    goals.reduce((sum, [name, most]) => sum + Math.abs(errors[name].parts[e]) / most, 0),
  );
}

/** A leg that starts where a converged march ended, and so ends at once. */
function fromAnswer(problem: Problem, { solution, state }: MarchResult): Omit<Leg, 'past'> {
  const samples = state?.journal.samples.slice(-1).map((sample) => ({ ...sample, step: 0 })) ?? [];
  const from = state && { ...state, journal: { ...state.journal, step: 0, samples } };
  return { problem, initial: solution, isWarm: true, from };
}

function shortfall(
  { solve }: Case,
  cause: string,
  unmet: [Output, number][],
  errors: ForceErrors | undefined,
  rounds: readonly Round[],
): string[] {
  const when = `after ${rounds.length} ${rounds.length === 1 ? 'round' : 'rounds'}`;
  if (!solve.accuracy) return cause === ALL_ROUNDS ? [] : [`Adaptation ended ${when}: ${cause}.`];
  const left = unmet.map(
    ([name, most]) =>
      errors &&
      ` The error of ${LABELS[name]} is estimated at ${errors[name].toPrecision(2)}, and ${most.toPrecision(2)} was asked for.`,
  );
  return [`solve.accuracy was not reached. Adaptation ended ${when}: ${cause}.${left.join('')}`];
}
