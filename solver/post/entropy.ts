import type { Mesh } from '../mesh/mesh.ts';
import { sampleRule } from '../mesh/rules.ts';
import type { Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Field } from './field.ts';
import { flowAt, type FlowValues } from './quantities.ts';

/** Visits the points of a rule over the fluid that is finer than the solver's. */
export function forEachSample(
  field: Field,
  mesh: Mesh,
  visit: (element: number, point: Point, weight: number) => void,
): void {
  mesh.elements.forEach(({ pieces }, element) => {
    const { degree } = field.elements[element].space;
    for (const piece of pieces) {
      // The many small simplices of a cut cell need fewer points each.
      const isFine = piece.isCut && piece.simplices && mesh.dimension === 3;
      const { points, weights } = sampleRule([piece], degree + (isFine ? 1 : 2));
      points.forEach((point, q) => {
        const ring = mesh.isAxisymmetric ? 2 * Math.PI * point[1] : 1;
        visit(element, point, ring * weights[q]);
      });
    }
  });
}

/** The square root of the integral over the fluid of `error` squared. */
export function errorNorm(
  field: Field,
  mesh: Mesh,
  error: (flow: FlowValues, point: Point) => number,
): number {
  let sum = 0;
  forEachSample(field, mesh, (element, point, weight) => {
    sum += weight * error(flowAt(field, element, point), point) ** 2;
  });
  return Math.sqrt(ranks.sum(sum));
}

/** The norm of the relative departure of p / rho^gamma from `entropy`: Xiao et al., equation 38. */
export function entropyError(field: Field, mesh: Mesh, entropy: number): number {
  return errorNorm(
    { ...field, si: undefined },
    mesh,
    ({ pressure, density }) => pressure / density ** field.gas.gamma / entropy - 1,
  );
}
