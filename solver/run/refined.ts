import type { Refinement } from '../adapt/refinement.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { initialField } from './conditions.ts';
import { discretiseFor } from './degrees.ts';
import { estimateMemory } from './memory.ts';
import { generateCells, meshOf } from './meshing.ts';
import type { Problem } from './problem.ts';
import { isImplicit } from './scheme.ts';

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
  const flow = initialField(problem.case);
  const discretisation = discretiseFor(problem, mesh, refinement.degrees, flow, threads);
  const refined = { ...problem, discretisation, refinement };
  return {
    ...refined,
    memoryBytes: estimateMemory(refined, method, implicit, solve.mode === 'steady'),
  };
}
