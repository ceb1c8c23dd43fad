import type { Operator } from '../dg/operator.ts';
import type { Solution } from '../dg/solution.ts';
import type { Stage } from '../dg/stage.ts';
import { best } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { highest } from './element-numbers.ts';
import type { Limiter } from './limiter/limiter.ts';
import { stateInPlace, type StateInPlace } from './limiter/state-in-place.ts';
import type { ExplicitScheme } from './schemes.ts';

/** Explicit Runge-Kutta steps on an operator, each checked for states that are not physical. */
export class Stepper {
  /** The largest step that every element allows: NaN once the solution is spoilt. */
  stableStep = NaN;
  private readonly operator: Operator;
  private readonly factor: number;
  private readonly steps: Float64Array;
  /** What turns each element's own step into the global one that it allows. */
  private readonly stretches: Float64Array;
  private readonly whole: () => void;
  private readonly stages: (() => void)[];

  constructor(operator: Operator, scheme: ExplicitScheme, cfl: number, limiter?: Limiter) {
    this.operator = operator;
    this.factor = cfl * scheme.reach;
    const { elements } = operator.setup.discretisation;
    this.steps = new Float64Array(elements.length);
    this.stretches = Float64Array.from(elements, ({ pace = 1 }) => 1 / pace);
    const registers: StateInPlace[] = [];
    const compile = (stages: readonly Stage[]): (() => void) =>
      limiter
        ? operator.compileAmended(stages, (register) =>
            limiter.limit((registers[register] ??= stateInPlace(operator, register))),
          )
        : operator.compileStages(stages);
    this.whole = compile(scheme.stages);
    this.stages = operator.setup.discretisation.halvings
      ? [this.whole]
      : scheme.stages.map((stage) => compile([stage]));
  }

  get isPhysical(): boolean {
    return this.stableStep > 0;
  }

  load(solution: Solution): void {
    this.operator.load(solution);
    this.survey();
  }

  /** One step of length `dt`. Without one, each element takes the longest that it can. */
  step(dt?: number): void {
    this.setClock(dt);
    this.whole();
    this.survey();
  }

  /** As `step`, but it stops at the first stage that spoils an element, before that can spread. Where steps differ, it takes the whole. */
  stepCarefully(dt?: number): void {
    this.setClock(dt);
    for (const stage of this.stages) {
      stage();
      this.survey();
      if (!this.isPhysical) return;
    }
  }

  /** The whole number of the first element that is not physical, or else the one with the shortest step. */
  worstElement(): number {
    const scores = this.steps.map((step) => (step > 0 ? -step : 0));
    const worst = best(scores.keys(), (e) => scores[e]) ?? 0;
    return highest(this.operator.setup.discretisation.mesh, scores[worst], worst)[1];
  }

  private setClock(dt: number | undefined): void {
    this.operator.clock[0] = dt ?? 0;
    this.operator.clock[1] = dt === undefined ? this.factor : 0;
  }

  private survey(): void {
    const { steps, stretches } = this;
    this.operator.stableSteps(steps);
    let least = Infinity;
    for (let i = 0; i < steps.length; i++) {
      steps[i] *= stretches[i];
      least = Math.min(least, steps[i]);
    }
    this.stableStep = this.factor * ranks.min(least);
  }
}
