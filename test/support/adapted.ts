import { totalsOf } from '../../solver/adapt/transfer.ts';
import { findCheckpoint, readCheckpoint } from '../../solver/io/checkpoints.ts';
import { readRunCase } from '../../solver/io/run-folder.ts';
import { buildProblem } from '../../solver/run/problem.ts';
import { refinedMesh, refinedProblem } from '../../solver/run/refined.ts';

/** The problem with its cells of `size` in a box, and the degree that `degreeOf` gives each element. */
export function adapted(problem, region, degreeOf) {
  const plan = { regions: region ? [region] : [], wallOrder: problem.case.method.order };
  const mesh = refinedMesh(problem, plan, 1);
  const degrees = mesh.elements.map((_, e) => degreeOf(e));
  return refinedProblem(problem, { ...plan, degrees }, 1, mesh);
}

/** The integral of each variable at the end of a run, by the solver's own rules on its last mesh. */
export function endTotals(folder) {
  const { refinement, march } = readCheckpoint(findCheckpoint(folder).path);
  const base = buildProblem(readRunCase(folder));
  const { discretisation, equations } = refinement ? refinedProblem(base, refinement, 1) : base;
  return totalsOf(discretisation, march.solution, equations.variables);
}
