import { TRANSONIC_MACH, type Case } from '../case/defaults.ts';
import type { ForceFrame } from '../march/forces.ts';
import type { MarchOptions } from '../march/journal.ts';
import type { Sample } from '../march/sample.ts';
import { freeStream, machNumber, windAxes } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import { averageForces } from '../post/averages.ts';
import { sealedRegions } from './initial.ts';
import { hasFreeCirculation, isWetted, type Problem } from './problem.ts';
import { mirrorsOf } from './reference.ts';
import { floatingRegions } from './scalar-conditions.ts';
import { separationOf } from './separation.ts';

/** Before a run may end by itself: cycles in its means, or without any, reference lengths travelled. */
const ENOUGH = { cycles: 4, lengths: 40 };

/** A sudden start lasts so many reference lengths, or this share of a short run. */
export const START = { lengths: 3, share: 0.03 };

/** The solver counts time in lengths over the stream's speed, and a case in SI counts seconds. */
export function reportedTime<T extends number | undefined>(input: Case, time: T): T {
  const si = siStream(input);
  return (time && si ? Number((time / si.speed).toPrecision(15)) : time) as T;
}

export function forceFrame(problem: Problem): ForceFrame | undefined {
  const { case: input, geometry, bodyNames } = problem;
  if (!input.flow || !isWetted(problem)) return undefined;
  return {
    ...windAxes(input),
    ambientPressure: freeStream(input).pressure,
    reference: input.reference,
    mirrors: bodyNames.map((_, body) => {
      const surface = geometry.surfaces.find(({ bodies }) => bodies.includes(body));
      return surface ? mirrorsOf(input, input.domain, surface) : [];
    }),
    isAxisymmetric: input.isAxisymmetric,
  };
}

function hasSettled({ solve, reference }: Problem['case'], samples: readonly Sample[]): boolean {
  const { forces } = samples[samples.length - 1];
  if (!forces || !solve.forceTolerance) return false;
  const { isSettled, span, uncertainty } = averageForces(samples);
  const isLong =
    span.cycles > 0 ? span.cycles >= ENOUGH.cycles : span.to > ENOUGH.lengths * reference.length;
  return (
    isSettled &&
    isLong &&
    uncertainty.cd <= solve.forceTolerance * Math.max(Math.abs(forces.cd), 0.1)
  );
}

/** What a march needs to know of a problem. */
export function marchOptions(problem: Problem): MarchOptions {
  const { solve, initial, reference } = problem.case;
  const speed = siStream(problem.case)?.speed ?? 1;
  const endTime = solve.endTime && solve.endTime * speed;
  const isSudden = initial === undefined && problem.bodyNames.length > 0;
  return {
    startTime: isSudden
      ? Math.min(START.lengths * reference.length, START.share * (endTime ?? 0))
      : 0,
    solve: { ...solve, endTime, timeStep: solve.timeStep && solve.timeStep * speed },
    forceFrame: forceFrame(problem),
    isLimited: problem.case.method.shocks === 'limiter',
    hasFreeCirculation: hasFreeCirculation(problem),
    separation: separationOf(problem),
    expectsShocks:
      (machNumber(problem.case) ?? 0) >= TRANSONIC_MACH && problem.bodyNames.length > 0,
    sealedRegions: (problem.case.scalar ? floatingRegions : sealedRegions)(problem),
    hasSettled: (samples) => hasSettled(problem.case, samples),
  };
}
