import { Halvings } from '../adapt/halvings.ts';
import { withMargin } from '../adapt/margin.ts';
import {
  isCoarser,
  isFiner,
  isUrgent,
  needsOf,
  touchesBody,
  type Need,
  type Standing,
} from '../adapt/needs.ts';
import { Overlaps } from '../adapt/overlaps.ts';
import { Reading } from '../adapt/reading.ts';
import type { Solution } from '../dg/solution.ts';
import { total } from '../numerics/arrays.ts';
import type { UnsteadyPolicy } from './adapt-policy.ts';
import type { Problem } from './problem.ts';
import { refinedMesh, refinedProblem } from './refined.ts';

/** The intervals between reviews that a new mesh is made to last for. */
const MARGIN = { recurring: 1, passing: 1.3 };
/** The cells that the flow crosses between two reviews. An explicit march crosses one for less than a new mesh costs. */
const CROSSINGS = { recurring: 1, passing: 3 };
/** A new mesh is worth its cost once this share of the elements is too coarse, or this share of the unknowns is spare. */
const WORTHWHILE = { refining: 0.01, coarsening: 0.08 };

/** The moment of a review. */
export interface Moment {
  solution: Solution;
  time: number;
  /** The least time to the next review. */
  least: number;
  /** The time to it, where the case gives one. */
  interval?: number;
  /** For each element, when it could last not be spared. A review brings that up to date. */
  neededAt: Float64Array;
}

/** Whether an element asks for more than the least that it could have. */
const isAboveLeast = (need: Need, { isRefined }: Standing, { degrees }: UnsteadyPolicy): boolean =>
  isRefined || need.halvings > 0 || need.degree > degrees.lowest;

function shortest(times: Float64Array): number | undefined {
  const finite = times.filter(Number.isFinite);
  return finite.length > 0 ? finite.reduce((a, b) => Math.min(a, b)) : undefined;
}

/** What the solution of an unsteady run asks of its mesh at one moment. */
export class MeshReview {
  /** The time until the next is due. */
  readonly interval: number;
  /** Whether a new mesh is worth its cost. */
  readonly isDue: boolean;
  /** Whether it would differ at all. */
  readonly hasChanges: boolean;
  private readonly problem: Problem;
  private readonly policy: UnsteadyPolicy;
  private readonly moment: Moment;
  private readonly standings: Standing[];
  private readonly needs: Need[];
  private readonly cells: ReturnType<Halvings['after']>;

  constructor(problem: Problem, policy: UnsteadyPolicy, moment: Moment) {
    [this.problem, this.policy, this.moment] = [problem, policy, moment];
    const { discretisation, refinement } = problem;
    const reading = new Reading(problem, moment.solution);
    const halvings = new Halvings(discretisation.mesh, refinement?.regions ?? []);
    const refined = halvings.refined();
    const standings = (this.standings = discretisation.elements.map((_, e) => ({
      degree: refinement?.degrees[e] ?? policy.degrees.usual,
      isRefined: refined.has(e),
    })));
    const own = needsOf(reading, policy, standings);

    const speeds = reading.map(
      (e) => reading.sound(e) * (reading.mach(e) + Number(policy.followsSound)),
    );
    const busy = own.map(
      (need, e) =>
        !isCoarser(need, standings[e]) &&
        (need.excess > 1 || isAboveLeast(need, standings[e], policy)),
    );
    const crossings = speeds.map(
      (speed, e) => reading.size(e) / 2 ** Math.max(0, own[e].halvings) / speed,
    );
    const crossing = shortest(crossings.filter((_, e) => busy[e])) ?? shortest(crossings) ?? 0;
    this.interval = Math.max(moment.least, moment.interval ?? CROSSINGS[policy.course] * crossing);

    const isRecurring = policy.course === 'recurring';
    // A wake's cells are still there when its next vortex comes. A wave must find them made.
    const leads = (e: number): boolean => busy[e] && (!isRecurring || isUrgent(own[e]));
    const lasting = (intervals: number): Need[] => {
      const distances = speeds.map((speed, e) => {
        // An implicit step may carry the gas through many cells, while a boundary layer stays put.
        const most = isRecurring ? reading.size(e) : Infinity;
        return leads(e) ? Math.min(most, intervals * this.interval * speed) : 0;
      });
      return withMargin(reading, policy, standings, own, distances);
    };
    const soon = lasting(1);
    this.needs = this.withPatience(lasting(MARGIN[policy.course]));
    this.cells = halvings.after(this.needs.map((need) => need.halvings));

    const lacking = soon.filter((need, e) => isFiner(need, standings[e]));
    this.hasChanges =
      this.changesCells || this.needs.some(({ degree }, e) => degree !== standings[e].degree);
    this.isDue =
      this.hasChanges &&
      (lacking.some(isUrgent) ||
        lacking.length > WORTHWHILE.refining * soon.length ||
        this.spareShare() > WORTHWHILE.coarsening);
  }

  /** The problem on the mesh that is asked for, and `neededAt` for its elements. */
  apply(base: Problem, threads: number): { problem: Problem; neededAt: Float64Array } {
    const { needs, standings, moment } = this;
    const { usual } = this.policy.degrees;
    const old = this.problem.discretisation.mesh;
    const plan = { regions: this.cells.regions, wallOrder: usual };
    const mesh = this.changesCells ? refinedMesh(base, plan, threads) : old;
    const overlaps = new Overlaps(old, mesh);
    const sources = mesh.elements.map((_, e) => overlaps.sources(e));
    const degrees = sources.map((list, e) => {
      const least = list.length === 0 || touchesBody(mesh, e) ? usual : 0;
      return Math.max(least, ...list.map((source) => needs[source].degree));
    });
    const neededAt = Float64Array.from(sources, (list) =>
      list.length === 1 && needs[list[0]].degree === standings[list[0]].degree
        ? moment.neededAt[list[0]]
        : Math.max(...list.map((source) => moment.neededAt[source])),
    );
    return { problem: refinedProblem(base, { ...plan, degrees }, threads, mesh), neededAt };
  }

  private get changesCells(): boolean {
    return (
      this.cells.regions.length !== (this.problem.refinement?.regions.length ?? 0) ||
      this.cells.added > 0
    );
  }

  /** Holds back the coarsening of elements that were needed a short while ago. */
  private withPatience(needs: Need[]): Need[] {
    const { time, neededAt } = this.moment;
    return needs.map((need, e) => {
      const standing = this.standings[e];
      if (!isCoarser(need, standing)) {
        if (isAboveLeast(need, standing, this.policy)) neededAt[e] = time;
        return need;
      }
      const isHeld = time - neededAt[e] < this.policy.patience;
      return isHeld ? { ...need, halvings: 0, degree: standing.degree } : need;
    });
  }

  /** About the share of the unknowns that coarsening would save. */
  private spareShare(): number {
    const { elements, mesh } = this.problem.discretisation;
    const sizes = elements.map(({ template }) => template.basis.length);
    const saved = sizes.map((size, e) => {
      if (this.cells.freed.has(e)) return size * (1 - 2 ** -mesh.dimension);
      const [now, asked] = [this.standings[e].degree, this.needs[e].degree];
      return asked < now ? size * (1 - ((asked + 1) / (now + 1)) ** mesh.dimension) : 0;
    });
    return total(saved) / total(sizes);
  }
}
