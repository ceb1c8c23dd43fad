import { innerProduct } from '../numerics/arrays.ts';
import { boundingBox, extent } from '../numerics/space.ts';
import { windAxes } from '../physics/free-stream.ts';
import type { Scene } from './plan.ts';
import { freeStandingBodies } from './problem.ts';

/** On its width, the wake of a long bluff body is unsteady from about this Reynolds number, and that of a sphere. */
export const SHEDDING_REYNOLDS = { long: 46, compact: 270 };

/** Across the stream, of the widest body. */
export function bodyWidth(scene: Scene): number {
  const { lift } = windAxes(scene.case);
  const widths = freeStandingBodies(scene).map(
    ({ points }) => extent(boundingBox(points.map((point) => [innerProduct(point, lift)])))[0],
  );
  return Math.max(...widths);
}

/** A 3D body is judged by its narrower side, between a sphere and a long rod. */
export function mayShedInSpace(scene: Scene): boolean {
  const { long, compact } = SHEDDING_REYNOLDS;
  const { min, max } = scene.case.domain;
  return freeStandingBodies(scene).some(({ points }) => {
    const bounds = boundingBox(points);
    const [, breadth, height] = extent(bounds);
    const spans = bounds.min[2] <= min[2] && bounds.max[2] >= max[2];
    const width = spans ? breadth : Math.min(breadth, height);
    const squareness = spans ? 0 : width / Math.max(breadth, height);
    return width / scene.gas.mu > long + squareness * (compact - long);
  });
}
