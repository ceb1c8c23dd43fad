import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { volumeRule } from '../../solver/dg/discretisation.ts';
import { Operator } from '../../solver/dg/operator.ts';
import { wasmBackend } from '../../solver/kernels/backend.ts';
import { range } from '../../solver/numerics/arrays.ts';

/**
 * The matrix of pure diffusion with no source and no boundary data, in a basis of unit mass, and for each
 * unknown the step of its element that the solver takes for stable.
 */
export async function diffusionMatrix(problem) {
  const operator = await Operator.create(problem, wasmBackend, 1);
  const { elements } = problem.discretisation;
  const roots = elements
    .flatMap((element) =>
      element.template.kind === 'tensor'
        ? volumeRule(element).weights
        : element.template.basis.map(() => element.volume),
    )
    .map(Math.sqrt);
  const matrix = new Matrix(operator.size, operator.size);
  const rate = new Float64Array(operator.size);
  for (const j of range(operator.size)) {
    operator.load(new Float64Array(operator.size).fill(1 / roots[j], j, j + 1));
    operator.evaluate(rate);
    rate.forEach((value, i) => matrix.set(i, j, -value * roots[i]));
  }
  const steps = new Float64Array(elements.length);
  operator.stableSteps(steps);
  await operator.close();
  return {
    matrix,
    steps: elements.flatMap(({ template }, e) => template.basis.map(() => steps[e])),
  };
}

export const symmetricPart = (matrix) => Matrix.add(matrix, matrix.transpose()).div(2);

/** Whether xᵀ A x exceeds `floor` xᵀx for every x. */
export function isAbove(matrix, floor) {
  const shifted = symmetricPart(matrix).sub(Matrix.eye(matrix.rows, matrix.rows, floor));
  return new CholeskyDecomposition(shifted).isPositiveDefinite();
}
