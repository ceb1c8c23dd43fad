import { basename } from 'node:path';
import { fileShapes } from '../case/shapes.ts';
import { readGeometry } from '../import/read.ts';
import type { Summary } from '../io/summary.ts';
import { formatPoint } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { adequacyWarnings } from './adequacy.ts';
import { initialField } from './conditions.ts';
import { MAX_STEP_RATIO, stepRatios } from './degrees.ts';
import { flowDoubts, placementDoubts, reachesOutside } from './doubts.ts';
import { fitsImplicitly } from './memory.ts';
import { modelDoubts } from './model-doubts.ts';
import { penaltyWarnings } from './penalty-warnings.ts';
import { survey } from './places.ts';
import { isWetted, type Problem } from './problem.ts';
import { scalarWarnings } from './scalar-results.ts';
import { hasOneExplicitStep, isImplicit } from './scheme.ts';
import { treatmentWarnings } from './turbulence-warnings.ts';

function gapWarnings(problem: Problem): string[] {
  const { case: input, discretisation } = problem;
  if (!hasOneExplicitStep(input)) return [];
  const { elements } = discretisation;
  if (input.method.stabilisation === 'scaling')
    return [
      'Stabilisation by scaling slows the small cut cells, so a steady state is right and a transient is not. For that, use method.stabilisation: extension.',
    ];
  const all = [...elements.keys()];
  const lowered = survey(
    discretisation,
    all.filter((e) => elements[e].space.degree < input.method.order),
  );
  const ratios = stepRatios(discretisation, problem, initialField(input));
  const worst = ranks.max(ratios.reduce((a, b) => Math.max(a, b)));
  const warnings: string[] = [];
  if (lowered.count > 0) {
    warnings.push(
      `The fluid is thinner than a cell near ${formatPoint(lowered.place)}, so ${lowered.count} of the elements have a lower degree. If the flow there matters, refine it with mesh.refine.`,
    );
  }
  if (worst > MAX_STEP_RATIO) {
    const { place } = survey(discretisation, all, (e) => ratios[e]);
    warnings.push(
      `A narrow gap near ${formatPoint(place)} makes the time step ${Number(worst.toPrecision(2))} times shorter. Close or widen it.`,
    );
  }
  return warnings;
}

/** What was repaired in each geometry file. */
function fileWarnings({ case: { bodies } }: Problem): string[] {
  const paths = new Set(fileShapes(bodies).map(([{ file }]) => file));
  return [...paths].flatMap((path) =>
    readGeometry(path).warnings.map((warning) => `${basename(path)}: ${warning}`),
  );
}

/** What the user should know before the run. */
export function caseWarnings(problem: Problem): string[] {
  const size = problem.sizeFault ? [`This mesh is too large to run: ${problem.sizeFault}.`] : [];
  const thinning = problem.geometry.facets?.model.warnings ?? [];
  return [
    ...modelDoubts(problem).map(({ message }) => message),
    ...size,
    ...fileWarnings(problem),
    ...thinning,
    ...bodyWarnings(problem),
    ...adequacyWarnings(problem),
    ...flowWarnings(problem),
    ...scalarWarnings(problem),
    ...gapWarnings(problem),
    ...penaltyWarnings(problem),
    ...treatmentWarnings(problem),
  ];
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
  const { count, place } = survey(discretisation, guarded);
  if (count > 0) {
    warnings.push(
      `The density changes too sharply for the mesh near ${formatPoint(place)}, as it does at a shock or a near vacuum, and was smoothed in ${count} of the elements. Results there are approximate.`,
    );
  }
  return warnings;
}

function bodyWarnings(problem: Problem): string[] {
  const { case: input, geometry, discretisation, namedBoundaries, bodyNames } = problem;
  const { domain, flow } = input;
  const given = new Map(Object.entries(domain.boundaries));
  const warnings = namedBoundaries
    .filter(({ name, isInner }) => isInner || /wall/i.test(name))
    .filter(({ name }) => given.get(name)?.type === 'farfield')
    .map(
      ({ name }) =>
        `The mesh's boundary "${name}" is a far field, and ${input.scalar ? 'the scalar' : 'the stream'} passes through it. If it is a wall, say so in domain.boundaries.`,
    );
  if (problem.coarsening > 1)
    warnings.push(
      `To fit in memory, the wall's cells are ${Number(problem.coarsening.toPrecision(2))} times their usual size, so the forces are less sure. A symmetry side halves the mesh.`,
    );
  const own = new Set(discretisation.mesh.faces.flatMap(({ body }) => body ?? []));
  const wetted = new Set(ranks.all([...own]).flat());
  if (wetted.size === 0 && bodyNames.length > 0)
    return [
      ...warnings,
      'No body touches the fluid: they all lie outside the domain, or between the nodes of the mesh.',
    ];
  for (const surface of flow ? geometry.surfaces : []) {
    const isUnseen = surface.isOuter && !surface.bodies.some((body) => wetted.has(body));
    if (isUnseen && !reachesOutside(problem, surface))
      warnings.push(`The mesh is too coarse to see "${bodyNames[surface.bodies[0]]}".`);
  }
  return [...new Set([...warnings, ...placementDoubts(problem).map(({ message }) => message)])];
}

function flowWarnings(problem: Problem): string[] {
  const { case: input, discretisation, equations } = problem;
  const warnings = flowDoubts(problem, isWetted(problem)).map(({ message }) => message);
  if (
    input.solve.mode === 'steady' &&
    !isImplicit(input.solve.scheme) &&
    !fitsImplicitly(ranks.sum(discretisation.elements.length), input.method, equations)
  )
    warnings.push(
      'This mesh is too large for the memory that Newton’s method needs, so it is marched explicitly, which takes far longer.',
    );
  return warnings;
}
