import type { Refinement } from '../adapt/refinement.ts';
import type { Case } from '../case/defaults.ts';
import { discretise } from '../dg/discretisation.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { movedNodes, type Solution } from '../dg/solution.ts';
import { refuse } from '../errors/input-error.ts';
import type { Surface } from '../geometry/bodies.ts';
import { RESOLUTION } from '../geometry/outline.ts';
import { withNodes } from '../mesh/line.ts';
import { Tree } from '../mesh/tree.ts';
import type { Background } from '../mesh/unstructured/background.ts';
import { boundingBox, centre, contains, extent, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { equationsOf } from '../physics/equations.ts';
import type { Field } from '../post/field.ts';
import { boundarySettings, initialField } from './conditions.ts';
import { discretiseFor } from './degrees.ts';
import { earlierFlow } from './earlier-run.ts';
import { checkEnrichment, enrichCase, enrichedEquations, type Enriched } from './enrichment.ts';
import { countUnknowns, estimateMemory, isWorthShowing } from './memory.ts';
import { meshOf } from './meshing.ts';
import { planOf, sceneOf, type Scene } from './plan.ts';
import { checkRankLimits } from './rank-limits.ts';
import { sourceOf } from './scalar-conditions.ts';
import { isImplicit, type SchemedCase } from './scheme.ts';
import { kuttaEdges } from './separation.ts';
import { isSupersonic } from './shock-risk.ts';
import { closeTurbulence, type Closure } from './turbulent-problem.ts';
import type { Friction } from './wall-law.ts';
import type { Walls } from './wall-treatment.ts';

/** A case, meshed and discretised. */
export interface Problem extends OperatorSetup, Scene, Pick<Enriched, 'fronts'> {
  case: SchemedCase;
  /** Of the immersed bodies, and then of the walls of a mesh file. */
  bodyNames: string[];
  /** Those of an unstructured mesh, beside the sides of its box. */
  namedBoundaries: Background['boundaries'];
  /** How much larger than usual its wall cells are, so as to fit in memory. */
  coarsening: number;
  /** As its plan has it. */
  detail?: number;
  /** Only of a turbulent flow. */
  walls?: Walls;
  /** Once the law of the wall is in its basis. */
  friction?: Friction;
  /** Once its mesh has been adapted. */
  refinement?: Refinement;
  /** An estimate of the run's peak. */
  memoryBytes: number;
  /** In a preview: why a run would be refused. */
  sizeFault?: string;
}

/** The bodies that the stream passes on both sides. In 3D they may span the domain along z. */
export function freeStandingBodies({ case: { domain }, geometry }: Scene): Surface[] {
  const isInside = (point: Point): boolean =>
    contains(domain, point.slice(0, 2), -RESOLUTION * Math.max(...extent(domain)));
  return geometry.surfaces.filter(({ isOuter, points }) => isOuter && points.every(isInside));
}

/** Whether any wall of a body touches the fluid. */
export const isWetted = ({ discretisation }: Problem): boolean =>
  ranks.some(discretisation.mesh.faces.some(({ body }) => body !== undefined));

/** With neither viscosity nor a trailing edge, nothing sets the circulation round a 2D body. */
export function hasFreeCirculation(problem: Problem): boolean {
  const edges = kuttaEdges(problem).map(({ place }) => centre(place));
  const hasEdge = ({ points }: Surface): boolean =>
    edges.some((edge) => contains(boundingBox(points), edge));
  return (
    problem.case.equations === 'euler' &&
    !isSupersonic(problem) &&
    freeStandingBodies(problem).some((body) => body.isSmooth && !hasEdge(body))
  );
}

/** A preview goes on with a mesh that is somewhat too large to run. `earlier` is what `initial.from` names. */
export function buildProblem(
  written: Case,
  threads = 1,
  isPreview = false,
  earlier?: Field,
): Problem {
  const scene = sceneOf(written);
  checkEnrichment(scene.case);
  const { case: wanted, geometry, gas, file } = scene;
  const { resolved, background, cells, detail, fault } = planOf(scene);
  checkRankLimits(resolved);
  const { order } = resolved.method;
  const equations = enrichedEquations(resolved, equationsOf(resolved));
  const implicit = isImplicit(resolved.solve.scheme);
  if (fault && !(isPreview && isWorthShowing(cells, resolved.method, equations)))
    refuse('mesh', fault);
  const given = initialField(resolved);
  const { mesh: enriched, fronts } = enrichCase(
    resolved,
    meshOf(resolved, geometry, background, threads),
    gas,
    earlier && !earlier.isScalar ? earlierFlow(earlier, resolved, given) : given,
  );
  const namedBoundaries = background instanceof Tree ? [] : background.boundaries;
  const open: Closure = {
    case: resolved,
    equations,
    boundaries: boundarySettings(resolved, gas, namedBoundaries),
    bodyNames: [...wanted.bodies.map(({ name }) => name), ...(file?.fitted ?? [])],
    mesh: enriched,
  };
  const { mesh, ...closed } =
    resolved.equations === 'rans-sa' ? closeTurbulence(scene, open, namedBoundaries) : open;
  checkRankLimits(closed.case);
  const discretisation = discretiseFor(
    { ...closed, gas },
    mesh,
    mesh.elements.map(() => order),
    given,
    threads,
    fronts !== undefined,
  );
  const setup = { ...closed, gas, discretisation, source: sourceOf(resolved, discretisation) };
  return {
    ...setup,
    geometry,
    shadows: scene.shadows,
    namedBoundaries,
    fronts,
    detail,
    sizeFault: fault,
    coarsening: (resolved.mesh.wallSize ?? 1) / (wanted.mesh.wallSize ?? 1),
    memoryBytes: ranks.sum(
      estimateMemory(setup, resolved.method, implicit, resolved.solve.mode === 'steady'),
    ),
  };
}

/** The problem with its elements where a solution has them. */
export function placedProblem(problem: Problem, solution: Solution): Problem {
  const { mesh, elements } = problem.discretisation;
  const nodes = movedNodes(solution, countUnknowns(problem), elements.length);
  if (!nodes) return problem;
  const degrees = elements.map(({ space }) => space.degree);
  return { ...problem, discretisation: discretise(withNodes(mesh, nodes), 'total', degrees, true) };
}
