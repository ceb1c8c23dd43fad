import { range } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Phase } from '../parallel/team.ts';
import type { Discretisation } from './discretisation.ts';
import type { ElementTask, Passes, Timing } from './passes.ts';
import { RECORDS } from './seams.ts';
import { StageMatching, weightsOf } from './stage-matching.ts';
import type { Stage } from './stage.ts';

/** How often the shortest step of any rank is halved. */
export const deepestHalving = ({ halvings }: Discretisation): number =>
  halvings ? ranks.max(halvings.reduce((a, b) => Math.max(a, b))) : 0;

/**
 * One step, in which elements whose step is halved n times take 2^n. Those that start a step go
 * through its stages together. The slower side of a seam puts off its last stage until the faster has
 * caught up, and then takes the flux that makes their totals equal, so everything is conserved.
 */
export function levelSteps(
  passes: Passes,
  stages: readonly Stage[],
  deepest: number,
  tasksOf: (stage: Stage, isFinal: boolean) => ElementTask[],
): Phase[] {
  const { seams } = passes;
  const [weights, matching, last] = [
    weightsOf(stages),
    new StageMatching(stages),
    stages.length - 1,
  ];
  // The last stage comes too late for the faster side.
  const recorded = Math.min(RECORDS, last);
  const ticksOf = (halvings: number): number => 2 ** (deepest - halvings);

  /** `tick` is any within the steps that are under way, in units of the shortest. */
  function timing(tick: number, stage: number, steps: Timing['steps'], areFluxes: boolean): Timing {
    return {
      steps,
      opening: (part) => seams.share(part, steps, stage < recorded ? stage : undefined),
      join(side, part, kernels) {
        const { halvings } = side.batch;
        const [isFaster, weight] = [halvings > side.beyond, weights[stage] * ticksOf(halvings)];
        if (areFluxes && stage === last && !isFaster) return [seams.settle(side, weight)];
        const isLate = isFaster && tick % ticksOf(side.beyond) >= ticksOf(halvings);
        const known = isLate ? recorded : Math.min(recorded, stage + 1);
        const shares = matching.weights(stage, known, isLate ? 0.5 : 0, isFaster ? 0.5 : 2);
        const totals = areFluxes ? [seams.integrate(side, weight, stage === 0 && !isLate)] : [];
        return [...seams.recall(side, part, shares), ...kernels, ...totals];
      },
    };
  }

  function finish(tick: number, halvings: number): Phase[] {
    const usual = timing(tick, last, (own) => own === halvings, true);
    const opening: Timing['opening'] = (part) => [
      ...usual.opening(part),
      ...seams.report(halvings),
    ];
    return passes.fluxes(tasksOf(stages[last], tick + 1 === ticksOf(0)), { ...usual, opening });
  }

  return range(ticksOf(0)).flatMap((tick) => {
    const starts = (halvings: number): boolean => tick % ticksOf(halvings) === 0;
    const ending = range(deepest + 1).filter((halvings) => (tick + 1) % ticksOf(halvings) === 0);
    return [
      ...stages.flatMap((stage, i) => [
        ...passes.gradients(stage, timing(tick, i, starts, false)),
        ...(i < last ? passes.fluxes(tasksOf(stage, false), timing(tick, i, starts, true)) : []),
      ]),
      ...ending.reverse().flatMap((halvings) => finish(tick, halvings)),
    ];
  });
}
