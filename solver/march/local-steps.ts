import { ranks } from '../parallel/ranks.ts';

/** In the times that the flow takes to cross an element. */
const CFL = { restart: 30, long: 10, least: 1e-4, moving: 1000, most: 1e7 };
/** Of the CFL number after a step: one that every element bore, one that some did not, and one that was hard to solve or did harm. */
const GROWTH = { whole: 3, cut: 1.3, hard: 0.5 };
/** An element that bore under this share of its change gets a CFL number of its own, within these bounds. */
const TROUBLE = { share: 0.5, least: 0.05, most: 30 };

/** After a failed step, so many grow no faster than those that were cut. */
const CAUTIOUS_STEPS = 3;

/** Of a step: whether its linear solve went well, and whether it raised the residual. */
interface Outcome {
  wasSolved: boolean;
  hasRisen: boolean;
}

export interface LocalStepsState {
  cfl: number;
  own: Float64Array;
}

/** Steps in pseudo-time, which are shorter round the elements that could not bear their last update. */
export class LocalSteps {
  /** The element of this rank that bore the least. */
  trouble = { element: 0, share: 1 };
  private cfl: number;
  private caution = 0;
  private readonly own: Float64Array;
  private readonly crossings: readonly number[];
  private readonly neighbours: readonly number[][];

  constructor(
    crossings: readonly number[],
    neighbours: readonly number[][],
    first: number,
    from?: LocalStepsState,
  ) {
    this.crossings = crossings;
    this.neighbours = neighbours;
    this.cfl = from?.cfl ?? first;
    this.own = from?.own.slice() ?? new Float64Array(crossings.length).fill(CFL.most);
  }

  get state(): LocalStepsState {
    return { cfl: this.cfl, own: this.own.slice() };
  }

  /** Shorter ones follow the flow in time, where the residual may well rise. */
  get isLong(): boolean {
    return this.cfl > CFL.long;
  }

  get isExhausted(): boolean {
    return this.cfl < CFL.least;
  }

  /** With one over each element's step. */
  fill(shifts: Float64Array): void {
    this.crossings.forEach((time, e) => (shifts[e] = 1 / (Math.min(this.cfl, this.own[e]) * time)));
  }

  /** The elements that could not bear even the shortest step. They begin again with an ordinary one. */
  stuck(taken: Float64Array): number[] {
    const { own } = this;
    const found = [...own.keys()].filter(
      (e) => own[e] <= TROUBLE.least && taken[e] < TROUBLE.share,
    );
    for (const e of found) [own[e], taken[e]] = [1, TROUBLE.share];
    return found;
  }

  /** After a step that failed. */
  backOff(): void {
    this.cfl = Math.min(this.cfl, CFL.moving) / 6;
    this.caution = CAUTIOUS_STEPS;
  }

  /** For new equations. */
  restart(): void {
    this.cfl = Math.min(this.cfl, CFL.restart);
  }

  /** `taken` is the share of its update that each element bore. */
  adapt(taken: Float64Array, { wasSolved, hasRisen }: Outcome, areEquationsHeld: boolean): void {
    const { own, cfl } = this;
    const before = own.map((value) => Math.min(value, cfl, TROUBLE.most));
    for (let e = 0; e < own.length; e++) own[e] = Math.min(CFL.most, GROWTH.whole * own[e]);
    taken.forEach((share, e) => {
      if (e === 0 || share < this.trouble.share) this.trouble = { element: e, share };
      if (share >= TROUBLE.share) return;
      for (const i of [e, ...this.neighbours[e]])
        own[i] = Math.min(own[i], Math.max(TROUBLE.least, before[i] * Math.max(share, 0.1)));
    });
    const least = ranks.min(this.trouble.share);
    const isSpreading = hasRisen && this.isLong && least < TROUBLE.share;
    const growth =
      !wasSolved || isSpreading
        ? GROWTH.hard
        : least < 1 || this.caution-- > 0
          ? GROWTH.cut
          : GROWTH.whole;
    this.cfl = Math.min(areEquationsHeld ? CFL.most : CFL.moving, growth * cfl);
  }
}
