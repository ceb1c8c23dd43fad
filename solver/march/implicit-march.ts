import type { Solution } from '../dg/solution.ts';
import { range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { implicitSchemes, type History } from './implicit-schemes.ts';
import type { Evaluation, ImplicitSystem } from './implicit-system.ts';
import { Journal, type MarchOptions, type MarchResult, type MarchState } from './journal.ts';
import { spreadOf } from './scalar-scales.ts';
import { leadingState, speedScale } from './scales.ts';
import { SealedTotals } from './sealed-totals.ts';
import { StagePredictor } from './stage-predictor.ts';
import { StageSolver } from './stage-solver.ts';

/** The first step, and the least before giving up, in explicit time scales. */
const STEP = { first: 10, least: 1e-3 };
const GROWTH = { least: 0.2, most: 2, safety: 0.9 };
/** The tolerance while the sound of a sudden start leaves: so much looser, up to a limit. */
const START = { allowance: 100, loosest: 1e-2 };
/** The share of the tolerance that a stage may keep. A scheme of lower order takes more steps. */
const STAGE_SHARE = { esdirk: 1, bdf2: 0.1 };

interface ImplicitState extends MarchState {
  /** It has no rate after a change of mesh. */
  history: Pick<History, 'moments'> & Partial<History>;
  /** The length of the next step. */
  wanted: number;
  peakRate: number;
}

/** Implicit steps through time, each as long as the tolerance on its error allows. */
class ImplicitMarch {
  private readonly system: ImplicitSystem;
  private readonly options: MarchOptions;
  private readonly journal: Journal;
  private readonly scheme: keyof typeof implicitSchemes;
  private readonly stages: StageSolver;
  /** The size of each variable in this flow. */
  private readonly scales: number[];
  /** Only of a scalar, whose scale grows with it. */
  private readonly firstSpread?: number;
  private at: Evaluation;
  private peakRate = 0;

  constructor(system: ImplicitSystem, initial: Solution, options: MarchOptions) {
    const { variables } = system.setup.equations;
    this.system = system;
    this.options = options;
    this.journal = new Journal(options);
    this.scheme = options.solve.scheme === 'bdf2' ? 'bdf2' : 'esdirk';
    this.at = this.withViscosity(options.from?.solution ?? initial);
    this.stages = new StageSolver(
      system,
      this.at,
      (change) => this.sizeOf(change) / STAGE_SHARE[this.scheme],
    );
    const first = leadingState(initial, variables);
    const momentum = first[0] * speedScale(initial, system.offsets, system.setup.equations);
    this.scales = Array.from(first, (value, v) =>
      v === 0 || v === variables - 1 ? value : momentum,
    );
    if (system.setup.equations.velocity)
      this.firstSpread = spreadOf(system.evaluate(initial), system.offsets);
  }

  async run(): Promise<MarchResult> {
    const { journal, stages } = this;
    const { timeStep, endTime = Infinity } = this.options.solve;
    if (this.at.spoilt !== undefined) return journal.diverged(this.at.state, this.at.spoilt);
    const from = this.options.from as ImplicitState | undefined;
    let history: History = {
      moments: from?.history.moments ?? [{ time: 0, state: this.at.state }],
      rate: from?.history.rate ?? this.at.rate,
    };
    const shortest = ranks.min(this.at.steps.reduce((a, b) => Math.min(a, b)));
    let wanted = timeStep ?? from?.wanted ?? STEP.first * shortest;
    const least = STEP.least * Math.min(shortest, wanted);
    const { offsets, setup } = this.system;
    // A scalar may diffuse through a wall.
    const keepsMass = setup.equations.variables > 1 && !setup.source;
    const regions = keepsMass ? (this.options.sealedRegions ?? []) : [];
    const sealed = new SealedTotals(setup, regions, this.at.state, false);
    const predictor = new StagePredictor(
      offsets
        .slice(0, -1)
        .flatMap((mean) =>
          this.firstSpread ? mean : range(setup.equations.dimension).map((k) => mean + 1 + k),
        ),
    );
    const state = (): ImplicitState => ({
      solution: this.at.state,
      journal: journal.mark()(),
      history,
      wanted,
      peakRate: this.peakRate,
    });
    const pause = (dt: number): void =>
      journal.pause(dt, () => ({ solution: this.at.state, walls: this.at.walls }), state);
    if (from) [this.peakRate, journal.walls] = [from.peakRate, this.at.walls];
    else this.record();
    pause(wanted);
    for (;;) {
      await journal.listen();
      const status = journal.ending();
      if (status) return journal.result(status, this.at.state, state());
      if (this.options.handsOver?.()) return journal.handOver(state());
      if (wanted < least) {
        journal.step++;
        return journal.diverged(this.at.state, stages.trouble);
      }
      if (this.firstSpread) this.scales[0] = Math.max(this.firstSpread, spreadOf(this.at, offsets));
      // Equal steps over what is left spare the run a sliver at its end.
      const left = endTime - journal.time;
      const dt = left < 4 * wanted ? left / Math.max(1, Math.ceil(left / wanted - 1e-6)) : wanted;
      const step = implicitSchemes[this.scheme](history, dt, (known, span, usual) =>
        predictor.next(usual, (guess) => stages.solve(known, span, guess, this.at.state)),
      );
      const error = !step ? Infinity : timeStep ? 0 : this.sizeOf(stages.filter(step.error));
      const growth = GROWTH.safety * error ** (-1 / (step?.order ?? 1)) || 0;
      wanted = Math.min(
        timeStep ?? Infinity,
        dt * Math.min(GROWTH.most, Math.max(GROWTH.least, growth)),
      );
      predictor.endStep(error <= 1);
      if (!step || !(error <= 1)) continue;
      journal.advance(dt);
      sealed.restore(step.state);
      this.at = stages.reached;
      if (this.system.hasShocksIn(step.state)) this.at = this.withViscosity(step.state);
      const earlier = history.moments
        .slice(0, 2)
        .map(({ time, state }) => ({ time: time - dt, state }));
      const { state: now, rate } = this.at === stages.reached ? step : this.at;
      history = { moments: [{ time: 0, state: now }, ...earlier], rate };
      this.record();
      pause(dt);
    }
  }

  /** With shock capturing, a step starts from a positive state, and keeps the viscosity that this asks for. */
  private withViscosity(state: Solution): Evaluation {
    const { system } = this;
    const { viscosity } = system.operator;
    if (!viscosity) return system.evaluate(state);
    const bounded = state.slice();
    system.bound(bounded);
    viscosity.follow();
    return system.evaluate(bounded);
  }

  private record(): void {
    const size = ranks.norm(this.at.rate);
    this.peakRate = Math.max(this.peakRate, size);
    this.journal.record(this.at.walls, { residual: size / this.peakRate || 0 });
  }

  /** The root mean square over the elements, in multiples of the tolerance. */
  private sizeOf(change: Solution): number {
    const { scales } = this;
    const { solve, startTime = 0 } = this.options;
    const usual = solve.tolerance ?? 1;
    const tolerance =
      this.journal.time < startTime ? Math.min(START.loosest, START.allowance * usual) : usual;
    let sum = 0;
    for (let i = 0; i < change.length; i += scales.length) {
      for (let v = 0; v < scales.length; v++) sum += (change[i + v] / scales[v]) ** 2;
    }
    return Math.sqrt(ranks.sum(sum) / ranks.sum(this.system.shifts.length)) / tolerance;
  }
}

/** The state of an implicit march on another mesh, to which `move` takes a solution. */
export function movedState(state: MarchState, move: (solution: Solution) => Solution): MarchState {
  const { history, solution: now } = state as ImplicitState;
  const solution = move(now);
  const moments = history.moments.map(({ time, state: then }) => ({
    time,
    state: time === 0 ? solution : move(then),
  }));
  return { ...state, solution, history: { moments } } as ImplicitState;
}

export function marchImplicitly(
  system: ImplicitSystem,
  initial: Solution,
  options: MarchOptions,
): Promise<MarchResult> {
  return new ImplicitMarch(system, initial, options).run();
}
