import type { Refinement } from '../adapt/refinement.ts';
import { discretise } from '../dg/discretisation.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { initialField } from './conditions.ts';
import { discretiseForOneStep, markCrowding, paceSmallElements } from './degrees.ts';
import { estimateMemory } from './memory.ts';
import { generateCells, meshOf } from './meshing.ts';
import type { Problem } from './problem.ts';
import { hasOneExplicitStep, isImplicit } from './scheme.ts';

/** The case's cells with these regions refined, and its bodies cut out of them anew. */
export function refinedMesh(
  { case: input, geometry, detail, discretisation }: Problem,
  { regions, wallOrder }: Omit<Refinement, 'degrees'>,
  threads: number,
): Mesh {
  if (input.mesh.file) return discretisation.mesh;
  const refined = {
    ...input,
    mesh: { ...input.mesh, refine: [...input.mesh.refine, ...regions] },
  };
  const cells = generateCells(refined, geometry, detail);
  const method = { ...input.method, order: wallOrder };
  return meshOf({ ...input, method }, geometry, cells, threads);
}

/** The same case on an adapted mesh. */
export function refinedProblem(
  problem: Problem,
  refinement: Refinement,
  threads: number,
  mesh: Mesh = refinedMesh(problem, refinement, threads),
): Problem {
  const { method, solve } = problem.case;
  const implicit = isImplicit(solve.scheme);
  const { degrees } = refinement;
  const [hasOneStep, isScaled] = [
    hasOneExplicitStep(problem.case),
    method.stabilisation === 'scaling',
  ];
  const flow = initialField(problem.case);
  const discretisation =
    hasOneStep && !isScaled
      ? discretiseForOneStep(mesh, method.space, degrees, problem, flow, threads)
      : discretise(mesh, method.space, degrees, implicit, threads);
  if (!implicit && isScaled) markCrowding(discretisation);
  if (hasOneStep && isScaled) paceSmallElements(discretisation, problem, flow);
  const refined = { ...problem, discretisation, refinement };
  return {
    ...refined,
    memoryBytes: estimateMemory(refined, method, implicit, solve.mode === 'steady'),
  };
}
