import { refinedMesh, refinedProblem } from '../../solver/run/refined.ts';

/** The problem with its cells of `size` in a box, and the degree that `degreeOf` gives each element. */
export function adapted(problem, region, degreeOf) {
  const plan = { regions: region ? [region] : [], wallOrder: problem.case.method.order };
  const mesh = refinedMesh(problem, plan, 1);
  const degrees = mesh.elements.map((_, e) => degreeOf(e));
  return refinedProblem(problem, { ...plan, degrees }, 1, mesh);
}
