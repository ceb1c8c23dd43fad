import { RESOLUTION } from '../geometry/outline.ts';
import { trailingEdge, type TrailingEdge } from '../geometry/trailing-edge.ts';
import type { Separation } from '../march/calming.ts';
import { innerProduct } from '../numerics/arrays.ts';
import {
  along,
  centre,
  contains,
  difference,
  distance,
  extent,
  formatPoint,
} from '../numerics/space.ts';
import { freeStream, machNumber, windAxes } from '../physics/free-stream.ts';
import { survey } from './places.ts';
import type { Problem } from './problem.ts';

/** The Reynolds number, on a base's thickness, of the eddies that mix its wake. */
const EDDY_REYNOLDS = 100;
/** In thicknesses: the length of the dead air behind a base, and how far from it the mixing reaches. */
const DEAD_AIR = 2;
const REACH = 3;

/** Those of the 2D bodies within the domain, where Newton's method solves a subsonic, inviscid stream. */
export function kuttaEdges(problem: Problem): TrailingEdge[] {
  if (!maySeparate(problem)) return [];
  const stream = windAxes(problem.case).drag;
  const { domain } = problem.case;
  const margin = RESOLUTION * Math.max(...extent(domain));
  return problem.geometry.outline
    .flatMap((loop) => trailingEdge(loop, stream) ?? [])
    .filter(({ place }) => contains(domain, centre(place), margin));
}

function maySeparate({ case: input, bodyNames }: Problem): boolean {
  const isSubsonic = (machNumber(input) ?? 1) < 1;
  return (
    input.equations === 'euler' &&
    input.solve.scheme === 'newton' &&
    bodyNames.length > 0 &&
    isSubsonic
  );
}

const basesOf = (problem: Problem): TrailingEdge[] =>
  kuttaEdges(problem).filter(({ thickness }) => thickness > 0);

/** The Euler equations have no steady state for the dead air behind a base. This gives them one. */
function baseViscosities(problem: Problem): Map<number, number> {
  const stream = windAxes(problem.case).drag;
  const speed = Math.hypot(...freeStream(problem.case).velocity);
  const viscosities = new Map<number, number>();
  for (const { place, thickness } of basesOf(problem)) {
    const middle = centre(place);
    problem.discretisation.elements.forEach(({ space: { frame } }, e) => {
      const behind = innerProduct(difference(frame.origin, middle), stream);
      const foot = along(middle, stream, Math.min(Math.max(behind, 0), DEAD_AIR * thickness));
      const gap = Math.max(0, distance(frame.origin, foot) / thickness - 0.5);
      const viscosity = ((speed * thickness) / EDDY_REYNOLDS) * Math.exp(-(gap ** 2));
      if (gap < REACH) viscosities.set(e, Math.max(viscosity, viscosities.get(e) ?? 0));
    });
  }
  return viscosities;
}

export function separationOf(problem: Problem): Separation | undefined {
  if (!maySeparate(problem)) return undefined;
  return { stream: freeStream(problem.case), viscosities: baseViscosities(problem) };
}

/** `calmed` are the elements that were given a viscosity because the flow would not settle. */
export function separationWarnings(problem: Problem, calmed: readonly number[] = []): string[] {
  const warnings = basesOf(problem).map(
    ({ place }) =>
      `The trailing edge near ${formatPoint(centre(place))} is blunt. The dead air behind it was given a viscosity, so its drag is an estimate.`,
  );
  const { discretisation } = problem;
  const stream = windAxes(problem.case).drag;
  const { count, place: first } = survey(
    discretisation,
    calmed,
    (e) => -innerProduct(discretisation.elements[e].space.frame.origin, stream),
  );
  if (count === 0) return warnings;
  const isSubsonicEuler = maySeparate(problem);
  const cause = isSubsonicEuler
    ? 'The inviscid flow separates or has a shock'
    : 'The flow is restless';
  const effect = isSubsonicEuler
    ? 'The forces are approximate, the drag most of all.'
    : 'It is approximate there, and may be unsteady in nature.';
  return [
    ...warnings,
    `${cause} from about ${formatPoint(first)} on, and would not settle until ${count} of the elements were given a viscosity. ${effect}`,
  ];
}
