import { hasFriction } from '../case/schema.ts';
import type { InputIssue } from '../errors/input-error.ts';
import { boundingBox, extent } from '../numerics/space.ts';
import { streamKey } from './doubts.ts';
import type { Scene } from './plan.ts';

/** Below the one no boundary layer stays turbulent, and above the other few flows stay laminar. */
const REYNOLDS = { laminar: 1e3, turbulent: 1e4 };

export const LIKELY_TURBULENT =
  'Real flow at this Reynolds number is likely turbulent, and this case is laminar. For a turbulent one, use equations: rans-sa.';
const PLAINLY_LAMINAR =
  'Real flow at this Reynolds number is laminar, and this case is turbulent throughout. For a laminar one, use equations: navier-stokes.';

export interface Doubt extends InputIssue {
  /** Those that would settle it. */
  equations?: 'navier-stokes' | 'rans-sa';
}

/** The longest that a layer can grow, whatever the reference length is. */
function longestRun({ case: { domain, reference }, geometry: { surfaces } }: Scene): number {
  const boxes = surfaces.length > 0 ? surfaces.map(({ points }) => boundingBox(points)) : [domain];
  return Math.max(reference.length, ...boxes.flatMap(extent));
}

/** Of a laminar case whose flow would be turbulent, and of the reverse. */
export function modelDoubts(scene: Scene): Doubt[] {
  const { case: input, geometry, gas } = scene;
  const { flow, equations, dimension, domain, reference, bodyForce } = input;
  const hasWalls =
    geometry.surfaces.length > 0 ||
    Object.values(domain.boundaries).some((side) => hasFriction(side?.type));
  if (!flow || !hasWalls || dimension === 1) return [];
  const key = streamKey(scene, 'reynolds');
  if (equations === 'navier-stokes' && reference.length / gas.mu > REYNOLDS.turbulent)
    return [{ key, message: LIKELY_TURBULENT, equations: 'rans-sa' }];
  // A force may drive the gas far faster than the stream.
  if (equations === 'rans-sa' && !bodyForce && longestRun(scene) / gas.mu < REYNOLDS.laminar)
    return [{ key, message: PLAINLY_LAMINAR, equations: 'navier-stokes' }];
  return [];
}
