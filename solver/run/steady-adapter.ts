import { mapOutputs } from '../adapt/adjoint.ts';
import { featureIndicator } from '../adapt/indicators.ts';
import { transfer } from '../adapt/transfer.ts';
import type { Case } from '../case/defaults.ts';
import type { Solution } from '../dg/solution.ts';
import type { Round } from '../io/summary.ts';
import type { MarchResult } from '../march/journal.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Engine } from './engine.ts';
import { deadAirWarnings, errorsOf, isCheap, shownParts, type Errors } from './error-estimate.ts';
import { describeShortfall, partsTowards, shareTowards, unmetGoals, type Goal } from './goals.ts';
import { fromAnswer, historyAfter, type Adapter, type Findings, type Leg } from './leg.ts';
import { forceFrame } from './march-options.ts';
import { countUnknowns } from './memory.ts';
import { nextProblem } from './next-mesh.ts';
import type { Problem } from './problem.ts';
import { freeEndedEngines } from './release.ts';

/** Refinements with no goal, and at most with one. */
const ROUNDS = { open: 3, toGoal: 15 };
/** With no goal: the share of the indicator's sum that a round refines. */
const OPEN_SHARE = 0.7;
/** The estimate that a mesh was adapted to can be this much too low, so refining goes on until that would do. */
const MARGIN = 1.5;
const ALL_ROUNDS = 'mesh.adapt.rounds allows no more';

const needsErrors = ({ solve, mesh }: Case): boolean =>
  Boolean(solve.accuracy ?? (mesh.adapt && (mesh.adapt.indicator ?? 'error') === 'error'));

interface Memory {
  /** Those before the present one. */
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
    const past = historyAfter(leg, result);
    const adaptation = { rounds: this.state.rounds, isMet: solve.accuracy && false };
    this.found = { warnings: [], adaptation: isAdaptive ? adaptation : undefined };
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
    const unmet = forces ? unmetGoals(problem.case, forces, errors) : [];
    adaptation.rounds = [...adaptation.rounds, round];
    adaptation.isMet = solve.accuracy && errors !== undefined && unmet.length === 0;
    if (errors) this.found.warnings.push(...deadAirWarnings(problem, result.solution));
    const unsure = forces ? unmetGoals(problem.case, forces, errors, MARGIN) : [];
    if (adaptation.isMet && unsure.length === 0) return undefined;

    await freeEndedEngines();
    const next = this.state.ending ?? this.refine(problem, result.solution, unsure, errors);
    if (typeof next === 'string') {
      if (!adaptation.isMet) this.giveUp(problem.case, next, unmet, errors);
      return undefined;
    }
    this.state = { rounds: adaptation.rounds };
    this.fallback = fromAnswer(problem, result);
    const { discretisation, equations } = problem;
    const initial = transfer(
      discretisation,
      result.solution,
      next.discretisation,
      equations.variables,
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
    if (
      !frame ||
      !(isAsked || (outputs.error === 'auto' && ranks.count === 1 && isCheap(problem, result)))
    )
      return undefined;
    this.onPhase('estimating');
    if (this.state.rounds.length > 0) await freeEndedEngines();
    const errors = await errorsOf(problem, result, engine, frame);
    if (typeof errors === 'string') {
      if (isAsked) this.found.warnings.push(`The error could not be estimated: ${errors}.`);
      return undefined;
    }
    this.found.error = mapOutputs((name) => errors[name].bar);
    this.found.dragErrors = shownParts(errors.cd);
    return errors;
  }

  /** The problem of the next round, or why there is none. */
  private refine(
    problem: Problem,
    solution: Solution,
    unmet: Goal[],
    errors?: Errors,
  ): Problem | string {
    const { solve, mesh } = problem.case;
    const { indicator = 'error', rounds = ROUNDS[solve.accuracy ? 'toGoal' : 'open'] } =
      mesh.adapt ?? {};
    const isEstimated = needsErrors(problem.case);
    if (this.state.rounds.length >= rounds) return ALL_ROUNDS;
    this.onPhase('adapting');
    const goals: Goal[] = solve.accuracy ? unmet : [{ name: 'cd', most: 1 }];
    const parts =
      indicator === 'error'
        ? errors && partsTowards(goals, errors)
        : featureIndicator(indicator, problem, solution);
    if (!parts || (isEstimated && !errors)) return 'there is no estimate to go by';
    const share = solve.accuracy && errors ? shareTowards(goals, errors) : OPEN_SHARE;
    return nextProblem(problem, solution, { parts, share, isEstimated }, this.threads);
  }

  private giveUp({ solve }: Case, cause: string, unmet: Goal[], errors?: Errors): void {
    if (!solve.accuracy && cause === ALL_ROUNDS) return;
    const { length } = this.state.rounds;
    const sentences = [
      ...(solve.accuracy ? ['solve.accuracy was not reached.'] : []),
      `Adaptation ended after ${length} ${length === 1 ? 'round' : 'rounds'}: ${cause}.`,
      ...(errors ? unmet.map((goal) => describeShortfall(goal, errors)) : []),
    ];
    this.found.warnings.push(sentences.join(' '));
  }
}
