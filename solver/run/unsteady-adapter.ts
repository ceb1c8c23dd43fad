import { totalsOf, transfer } from '../adapt/transfer.ts';
import { deepestHalving } from '../dg/level-steps.ts';
import type { Solution } from '../dg/solution.ts';
import { InputError, refuse } from '../errors/input-error.ts';
import { movedState } from '../march/implicit-march.ts';
import type { MarchOptions, MarchResult, MarchState, Pause } from '../march/journal.ts';
import { siStream } from '../physics/units.ts';
import type { Field } from '../post/field.ts';
import { policyAt, unsteadyPolicy, type UnsteadyPolicy } from './adapt-policy.ts';
import { initialSolution } from './initial.ts';
import type { Adapter, Findings, Leg } from './leg.ts';
import { reportedTime } from './march-options.ts';
import { countUnknowns, usualBudget } from './memory.ts';
import { MeshReview } from './mesh-review.ts';
import type { Problem } from './problem.ts';
import { isImplicit } from './scheme.ts';

/** The most meshes that are tried on the initial state. */
const FIRST_ROUNDS = 10;
/** The fewest explicit steps between two reviews, and the reviews that are skipped after a mesh has failed. */
const [LEAST_STEPS, SKIPPED] = [5, 10];
/** What the threshold is multiplied by for each mesh that is too large, and the share of the budget under which it comes down again. */
const THRIFT = { step: 2, tries: 12, relaxed: 0.5 };

/** What a checkpoint holds of it. */
interface Memory {
  neededAt: Float64Array;
  dueAt: number;
  /** How many times the case's threshold the budget makes it use. */
  thrift: number;
  changes: number;
  /** When the present mesh began, and the integral of the unknowns over the time before. */
  since: number;
  unknownTime: number;
  peak: number;
  massChange: number;
  /** The first time that the budget held it back, and the first mesh that could not be made. */
  shortAt?: number;
  fault?: string;
}

export interface UnsteadyStart {
  /** On the case's own mesh. */
  base: Problem;
  threads: number;
  /** What `initial.from` names. */
  earlier?: Field;
  /** That of a checkpoint. */
  memory?: unknown;
}

/** Reviews the mesh as the flow moves, and ends the leg when another is worth making. */
export class UnsteadyAdapter implements Adapter {
  private readonly start: UnsteadyStart;
  private readonly policy: UnsteadyPolicy;
  /** In bytes. */
  private readonly budget: number;
  private readonly kept: Memory;
  private successor?: { problem: Problem; neededAt: Float64Array; dueAt: number };
  private reached = { time: 0, unknowns: 0 };

  constructor(start: UnsteadyStart) {
    const { base } = start;
    const { memory } = base.case.mesh.adapt ?? {};
    this.start = start;
    this.policy = unsteadyPolicy(base);
    this.budget = memory ? memory * 2 ** 30 : Math.max(usualBudget(), base.memoryBytes);
    if (base.memoryBytes > this.budget)
      refuse(
        'mesh.adapt.memory',
        `the case's own mesh already needs ${(base.memoryBytes / 2 ** 30).toFixed(2)} GiB; allow more, or start from a coarser mesh`,
      );
    this.kept = (start.memory as Memory | undefined) ?? {
      neededAt: Float64Array.from(base.discretisation.elements, ({ cell }) =>
        this.policy.isNearBody(cell) ? 0 : -Infinity,
      ),
      dueAt: 0,
      thrift: 1,
      changes: 0,
      since: 0,
      unknownTime: 0,
      peak: 0,
      massChange: 0,
    };
  }

  /** Fits the mesh to the initial state, which each round takes anew from the case. */
  begin(first: Leg): Leg {
    let leg = first;
    for (let round = 0; round < FIRST_ROUNDS && !first.from; round++) {
      const review = this.review(leg.problem, leg.initial, 0, 0);
      const next = review.hasChanges && this.remesh(review, leg.problem, leg.initial, 0, 0);
      if (!next) break;
      this.kept.neededAt = next.neededAt;
      leg = {
        ...leg,
        problem: next.problem,
        initial: initialSolution(next.problem, this.start.earlier),
      };
    }
    return leg;
  }

  steer(options: MarchOptions, { problem }: Leg): MarchOptions {
    const { endTime = Infinity, maxSteps = Infinity } = options.solve;
    this.successor = undefined;
    return {
      ...options,
      onPause: (pause) => {
        options.onPause?.(pause);
        // The last step may be cut short, and a run that is resumed goes on from before it.
        const isEnding = pause.time + pause.dt >= endTime || pause.step >= maxSteps;
        if (pause.time >= this.kept.dueAt && !isEnding) this.look(problem, pause);
      },
      handsOver: () => this.successor !== undefined,
    };
  }

  async next(leg: Leg, { state, samples, isHandedOver }: MarchResult): Promise<Leg | undefined> {
    const { kept, successor } = this;
    const unknowns = countUnknowns(leg.problem);
    kept.peak = Math.max(kept.peak, unknowns);
    this.reached = { time: samples.at(-1)?.time ?? 0, unknowns };
    if (!isHandedOver || !successor || !state) return undefined;

    const { problem } = successor;
    const [from, to] = [leg.problem.discretisation, problem.discretisation];
    const { variables } = problem.equations;
    const move = (solution: Solution): Solution => transfer(from, solution, to, variables);
    const isModal = isImplicit(problem.case.solve.scheme);
    const moved: MarchState = isModal
      ? movedState(state, move)
      : { ...state, solution: move(state.solution) };
    const [[before], [after]] = [
      totalsOf(from, state.solution, variables),
      totalsOf(to, moved.solution, variables),
    ];
    kept.massChange = Math.max(kept.massChange, Math.abs(after / before - 1) || 0);
    kept.unknownTime += unknowns * (state.journal.time - kept.since);
    kept.since = state.journal.time;
    kept.changes++;
    [kept.neededAt, kept.dueAt] = [successor.neededAt, successor.dueAt];
    // An implicit march takes its scales from the initial state, as it would if it were resumed.
    const initial = isModal ? initialSolution(problem, this.start.earlier) : moved.solution;
    return { ...leg, problem, initial, from: moved };
  }

  memory(): Memory {
    return this.kept;
  }

  findings(): Findings {
    const { changes, since, unknownTime, peak, massChange, shortAt, fault } = this.kept;
    const { time, unknowns } = this.reached;
    const mean =
      time > since
        ? (unknownTime + unknowns * (time - since)) / time
        : unknownTime / since || unknowns;
    const when = Number(reportedTime(this.start.base.case, shortAt ?? 0).toPrecision(3));
    const gib = Number((this.budget / 2 ** 30).toPrecision(3));
    const short = `From time ${when} the mesh was at times coarser than its indicator asked for, so as to fit in ${gib} GiB. Raise mesh.adapt.memory, or lower mesh.adapt.levels.`;
    return {
      adaptation: { changes, meanUnknowns: Math.round(mean), peakUnknowns: peak, massChange },
      warnings: [
        ...(shortAt === undefined ? [] : [short]),
        ...(fault
          ? [`An adapted mesh could not be made, so the one before was kept for a while: ${fault}`]
          : []),
      ],
    };
  }

  private look(problem: Problem, { time, dt, read }: Pause): void {
    const { solution } = read();
    const shortest = dt / 2 ** deepestHalving(problem.discretisation);
    const least = isImplicit(problem.case.solve.scheme) ? dt : LEAST_STEPS * shortest;
    const review = this.review(problem, solution, time, least);
    const next = review.isDue && this.remesh(review, problem, solution, time, least);
    // Features are born early, of jumps in the initial state.
    const usual = Math.min(review.interval, Math.max(least, time));
    const wait = review.isDue && !next ? SKIPPED * usual : usual;
    const dueAt = time + wait - dt / 2;
    if (next) this.successor = { ...next, dueAt };
    else this.kept.dueAt = dueAt;
  }

  private review(problem: Problem, solution: Solution, time: number, least: number): MeshReview {
    const { kept } = this;
    const policy = policyAt(this.policy, time);
    const { interval } = problem.case.mesh.adapt ?? {};
    const thrifty = {
      ...policy,
      slack: (cell) => kept.thrift * policy.slack(cell),
    } satisfies UnsteadyPolicy;
    return new MeshReview(problem, thrifty, {
      solution,
      time,
      least,
      interval: interval && interval * (siStream(problem.case)?.speed ?? 1),
      neededAt: kept.neededAt,
    });
  }

  /** The mesh that a review asks for, or with a higher threshold one that fits the budget. */
  private remesh(
    first: MeshReview,
    problem: Problem,
    solution: Solution,
    time: number,
    least: number,
  ): ReturnType<MeshReview['apply']> | undefined {
    const { kept, budget } = this;
    const { base, threads } = this.start;
    try {
      for (let review = first, tries = 0; review.hasChanges && tries < THRIFT.tries; tries++) {
        const next = review.apply(base, threads);
        const used = (next.problem.memoryBytes - base.memoryBytes) / (budget - base.memoryBytes);
        if (tries === 0 && used < THRIFT.relaxed)
          kept.thrift = Math.max(1, kept.thrift / THRIFT.step);
        if (next.problem.memoryBytes <= budget) return next;
        kept.shortAt ??= time;
        kept.thrift *= THRIFT.step;
        review = this.review(problem, solution, time, least);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      kept.fault ??= error.message;
    }
    return undefined;
  }
}
