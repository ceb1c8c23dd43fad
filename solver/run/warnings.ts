import { vertices } from '../geometry/curve.ts';
import type { Summary } from '../io/summary.ts';
import { best } from '../numerics/arrays.ts';
import { contains, extent, formatPoint } from '../numerics/space.ts';
import { machNumber } from '../physics/free-stream.ts';
import { initialField } from './conditions.ts';
import { MAX_STEP_RATIO, stepRatios } from './degrees.ts';
import { fitsImplicitly } from './memory.ts';
import type { Problem } from './problem.ts';
import { hasOneExplicitStep, isImplicit } from './scheme.ts';

/** A circular cylinder has supersonic flow on it from about here, and slender bodies later. */
const CRITICAL_MACH = 0.4;
const TURBULENT_REYNOLDS = 1e4;

function gapWarnings(problem: Problem): string[] {
  const { case: input, discretisation } = problem;
  if (!hasOneExplicitStep(input)) return [];
  const { elements } = discretisation;
  const place = (element: number): string => formatPoint(elements[element].space.frame.origin);
  const lowered = [...elements.keys()].filter((e) => elements[e].space.degree < input.method.order);
  const ratios = stepRatios(discretisation, problem, initialField(input));
  const worst = best(ratios.keys(), (e) => ratios[e]) ?? 0;
  const warnings: string[] = [];
  if (lowered.length > 0) {
    warnings.push(
      `The fluid is thinner than a cell near ${place(lowered[0])}, so ${lowered.length} of the elements have a lower degree. If the flow there matters, refine it with mesh.refine.`,
    );
  }
  if (ratios[worst] > MAX_STEP_RATIO) {
    warnings.push(
      `A narrow gap near ${place(worst)} makes the time step ${Number(ratios[worst].toPrecision(2))} times shorter. Close or widen it.`,
    );
  }
  return warnings;
}

/** What the user should know before the run. */
export function caseWarnings(problem: Problem): string[] {
  return [...flowWarnings(problem), ...gapWarnings(problem)];
}

/** What solving has shown. `guarded` are the elements that came near a vacuum. */
export function solverWarnings(
  { discretisation }: Problem,
  shedding: Summary['shedding'],
  guarded: number[],
): string[] {
  const warnings: string[] = [];
  if (shedding) {
    const cause = shedding.growthRate
      ? 'This flow is unstable and sheds vortices'
      : 'This flow may shed vortices at this Reynolds number';
    warnings.push(
      `${cause}, so the steady answer may not be what nature does. Run it with solve.mode: unsteady.`,
    );
  }
  if (guarded.length > 0) {
    const place = formatPoint(discretisation.elements[guarded[0]].space.frame.origin);
    warnings.push(
      `The density changes too sharply for the mesh near ${place}, as it does at a shock or a near vacuum, and was smoothed in ${guarded.length} of the elements. Results there are approximate.`,
    );
  }
  return warnings;
}

function flowWarnings({
  case: input,
  geometry: { outline },
  gas,
  discretisation,
  equations: physics,
}: Problem): string[] {
  const { flow, equations, solve, bodies } = input;
  const isViscous = equations === 'navier-stokes';
  const hasWalls = discretisation.mesh.faces.some((face) => face.body !== undefined);
  const points = outline.flatMap(vertices);
  const hasWake = flow !== undefined && hasWalls && isViscous;
  const margin = 1e-9 * Math.max(...extent(input.domain));
  const checks: [boolean, string][] = [
    [bodies.length > 0 && !hasWalls, 'No body touches the fluid: they all lie outside the domain.'],
    [
      flow !== undefined &&
        hasWalls &&
        points.some((point) => !contains(input.domain, point, margin)),
      'A body reaches outside the domain. Forces count only the wall inside it.',
    ],
    [
      hasWalls && (machNumber(input) ?? 0) > CRITICAL_MACH,
      'At this Mach number shocks may form. The solver does not capture shocks, and may diverge if they do.',
    ],
    [
      hasWake && input.reference.length / gas.mu > TURBULENT_REYNOLDS,
      'Real flow at this Reynolds number is likely turbulent, and the solver models laminar flow.',
    ],
    [
      !isViscous && Boolean(flow?.reynolds ?? input.gas.mu),
      'The Euler equations ignore the viscosity that the case gives.',
    ],
    [
      !isViscous && bodies.some((body) => body.wall.type !== 'slip'),
      'With the Euler equations every wall is a slip wall.',
    ],
    [solve.mode === 'steady' && solve.endTime !== undefined, 'A steady run ignores solve.endTime.'],
    [
      solve.mode === 'steady' && solve.timeStep !== undefined,
      'A steady run ignores solve.timeStep.',
    ],
    [
      solve.mode === 'steady' &&
        !isImplicit(solve.scheme) &&
        !fitsImplicitly(discretisation.elements.length, input.method, physics),
      'This mesh is too large for the memory that Newton’s method needs, so it is marched explicitly, which takes far longer.',
    ],
  ];
  return checks.filter(([applies]) => applies).map(([, sentence]) => sentence);
}
