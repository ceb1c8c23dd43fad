import { rebase } from '../adapt/rebase.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import type { Solution } from '../dg/solution.ts';
import { movedState } from '../march/implicit-march.ts';
import { ImplicitSystem } from '../march/implicit-system.ts';
import type { MarchOptions, MarchResult } from '../march/journal.ts';
import { total } from '../numerics/arrays.ts';
import { fieldOf, type Field } from '../post/field.ts';
import type { Engine } from './engine.ts';
import { initialSolution } from './initial.ts';
import { fromAnswer, historyAfter, type Adapter, type Findings, type Leg } from './leg.ts';
import type { Problem } from './problem.ts';
import { freeEndedEngines } from './release.ts';
import { underWallFunction, withWallFunction } from './turbulent-problem.ts';
import {
  expectedFriction,
  measuredFriction,
  toNoSlip,
  withWallLaw,
  type Friction,
} from './wall-law.ts';

/**
 * The basis is made anew once the friction velocity has moved by this share, as a mean over the walls.
 * On a body that is dear, and its ends never settle as closely.
 */
const DRIFT = { sides: 0.005, bodies: 0.02, notable: 0.1 };
/** A steady run gives up once a round leaves more than this share of the drift before it. */
const SLOWEST_FALL = 0.7;
/** The steps that the enrichment may take from a wall function's answer. */
const TRIAL_STEPS = 30;
const GIVEN_UP =
  'The enrichment did not converge on these bodies, so the results are those of the wall function.';
const UNSTARTED =
  'The run ended before the enrichment began, so the results are those of its start with a wall function.';
/** An unsteady run looks at its walls once in so many steps. */
const LOOK_STEPS = 5;

interface Memory {
  friction?: Friction;
  /** That for which it was found. */
  drift?: number;
  /** Whether the enrichment did not converge, and the wall function's answer stands. */
  isGivenUp?: boolean;
}

function frictionAt(problem: Problem, solution: Solution, walls: readonly WallPoint[]): Friction {
  const notes = { viscosityLaw: problem.case.gas.viscosity };
  return measuredFriction(fieldOf(problem.discretisation, solution, problem.gas, notes), walls);
}

function driftOf({ friction }: Problem, found: Friction): number {
  const pairs = [...found].map(([element, now]) => [now, friction?.get(element) ?? 0]);
  const size = total(pairs.map((pair) => Math.max(...pair)));
  return total(pairs.map(([now, before]) => Math.abs(now - before))) / size || 0;
}

const givenUp = (problem: Problem): Problem => ({
  ...problem,
  case: withWallFunction(problem.case),
});

/** Keeps the law of the wall in the basis at the friction velocity that the flow itself has. */
export class WallAdapter implements Adapter {
  readonly changesBasis = true;
  /** With plain polynomials. */
  private readonly base: Problem;
  private readonly earlier?: Field;
  private readonly dueDrift: number;
  private state: Memory;
  private warnings: string[] = [];
  /** The answer of a start with a wall function. */
  private fallback?: Omit<Leg, 'past'>;

  constructor(base: Problem, earlier?: Field, memory?: unknown) {
    this.base = base;
    this.earlier = earlier;
    this.dueDrift = base.geometry.surfaces.length > 0 ? DRIFT.bodies : DRIFT.sides;
    this.state = (memory as Memory | undefined) ?? {};
  }

  /** The friction on a body is too uneven to guess, so a steady run first finds it with a wall function. */
  begin(leg: Leg): Leg {
    const { base, earlier } = this;
    const { friction, isGivenUp } = this.state;
    if (isGivenUp) return { ...leg, problem: givenUp(underWallFunction(base)) };
    const isSteady = base.case.solve.mode === 'steady';
    const problem =
      !friction && isSteady && !earlier && base.geometry.surfaces.length > 0
        ? underWallFunction(base)
        : withWallLaw(base, friction ?? expectedFriction(base));
    const isWarm = leg.isWarm || (isSteady && friction !== undefined);
    return { ...leg, problem, isWarm, initial: initialSolution(problem, earlier) };
  }

  steer(options: MarchOptions, { problem, from }: Leg): MarchOptions {
    if (problem.case.solve.mode === 'steady') {
      const { maxSteps = Infinity } = options.solve;
      const most = this.fallback && problem.friction ? TRIAL_STEPS : Infinity;
      return { ...options, solve: { ...options.solve, maxSteps: Math.min(maxSteps, most) } };
    }
    let isDue = false;
    return {
      ...options,
      onPause: (pause) => {
        options.onPause?.(pause);
        if (pause.step % LOOK_STEPS !== 0 || pause.step === (from?.journal.step ?? 0)) return;
        const { solution, walls } = pause.read();
        isDue = driftOf(problem, frictionAt(problem, solution, walls)) > this.dueDrift;
      },
      handsOver: () => isDue,
    };
  }

  async next(leg: Leg, result: MarchResult, { core }: Engine): Promise<Leg | undefined> {
    const { problem: before } = leg;
    const { solution, state, isHandedOver, status } = result;
    if (this.state.isGivenUp || !(core instanceof ImplicitSystem)) return undefined;
    if (!isHandedOver && status !== 'converged') {
      if (!before.friction) this.warnings = [UNSTARTED];
      if (!this.fallback || status === 'stopped') return undefined;
      this.state = { isGivenUp: true };
      return { ...this.fallback, past: historyAfter(leg, result) };
    }
    if (!before.friction) this.fallback = fromAnswer(givenUp(before), result);
    const faces = before.walls?.faces.map(({ face }) => face) ?? [];
    const friction = frictionAt(before, solution, core.fluxesOn(faces, solution));
    const drift = driftOf(before, friction);
    if (!isHandedOver && drift < this.dueDrift) return undefined;
    if (!isHandedOver && drift > SLOWEST_FALL * (this.state.drift ?? Infinity)) {
      if (drift > DRIFT.notable)
        this.warnings = [
          `The friction velocity in the basis had not settled: it differs from the flow's by ${(100 * drift).toFixed(0)} %. Refine the wall, or use method.wallFunction in place of the enrichment.`,
        ];
      return undefined;
    }
    await freeEndedEngines();
    const problem = withWallLaw(this.base, friction);
    this.state = { friction, drift };
    const amend = before.friction ? undefined : toNoSlip(before, friction);
    const { variables } = problem.equations;
    const move = (old: Solution): Solution =>
      rebase(before.discretisation, old, problem.discretisation, variables, amend);
    if (isHandedOver && state) {
      const initial = initialSolution(problem, this.earlier);
      return { ...leg, problem, initial, from: movedState(state, move) };
    }
    const past = historyAfter(leg, result);
    return { ...fromAnswer(problem, { solution: move(solution), state }), past };
  }

  memory(): Memory {
    return this.state;
  }

  findings(): Findings {
    return { warnings: this.state.isGivenUp ? [GIVEN_UP] : this.warnings };
  }
}
