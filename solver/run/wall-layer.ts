import { wallLaw } from '../basis/wall-law.ts';
import { sideBoundary, type Case } from '../case/defaults.ts';
import { hasFriction } from '../case/schema.ts';
import { best, multiIndices, range, total } from '../numerics/arrays.ts';
import { extent, type Box, type Point } from '../numerics/space.ts';
import { findRoot } from '../numerics/roots.ts';
import { bodyForceOf } from '../physics/body-force.ts';
import { viscosityLaws } from '../physics/viscous.ts';
import type { Scene } from './plan.ts';
import { bodySize } from './resolve.ts';
import { givenStates, sampled } from './shock-risk.ts';
import { plateLayer, type WallLayer } from './wall-sizing.ts';

/** Along each axis of the domain, the places where speeds and forces are looked at. */
const SAMPLES = 5;

export interface ExpectedLayer extends WallLayer {
  /** Whether it fills a duct. */
  isDeveloped: boolean;
  density: number;
  /** Kinematic. */
  viscosity: number;
  /** Where a body force alone drives the flow: its direction. */
  driven?: Point;
}

function latticeIn(domain: Box): Point[] {
  const sides = extent(domain);
  return multiIndices(sides.map(() => SAMPLES)).map((index) =>
    index.map((i, k) => domain.min[k] + ((i + 0.5) / SAMPLES) * sides[k]),
  );
}

/** The volume of a duct over the area of its walls. */
function halfGap({ case: input, geometry }: Pick<Scene, 'case' | 'geometry'>): number {
  const sides = extent(input.domain);
  const shares = range(2 * input.dimension).map((side) => {
    const ring = input.isAxisymmetric && side === 3 ? 2 : 1;
    return hasFriction(sideBoundary(input, side).type) ? ring / sides[side >> 1] : 0;
  });
  const across = Math.min(...sides.slice(1));
  const isVessel = geometry.surfaces.some((surface) => surface.isVessel);
  return isVessel || total(shares) === 0 ? across / 2 : 1 / total(shares);
}

const isEndless = (input: Case): boolean => sideBoundary(input, 0).type === 'periodic';

/** A guess at the turbulent layer on a case's walls, which sizes and starts it. No result rests on it. */
export function expectedLayer(scene: Scene): ExpectedLayer {
  const { case: input, geometry, gas } = scene;
  const points = latticeIn(input.domain);
  const states = givenStates(
    scene,
    points.map((point) => ({ min: point, max: point })),
  );
  const [{ density, pressure } = { density: 1, pressure: gas.gasConstant }] = states;
  const mu = viscosityLaws[input.gas.viscosity](gas, pressure / density / gas.gasConstant);
  const viscosity = (mu as number) / density;
  const gap = halfGap(scene);
  const forces = sampled(bodyForceOf(input)?.at ?? (() => [0]), points);
  const force = best(forces, (each) => Math.hypot(...each)) ?? [0];
  const given = Math.max(0, ...states.map(({ velocity }) => Math.hypot(...velocity)));
  const strength = Math.hypot(...force);
  if (strength > 0 && (isEndless(input) || given === 0)) {
    const frictionSpeed = Math.sqrt((strength * gap) / density);
    const driven = force.map((component) => component / strength);
    return { thickness: gap, frictionSpeed, isDeveloped: true, density, viscosity, driven };
  }
  const length =
    geometry.surfaces.length > 0
      ? bodySize(geometry.surfaces, input.reference.length)
      : extent(input.domain)[0];
  const speed = given || viscosity / length;
  const layer = plateLayer(length, viscosity, speed);
  if (layer.thickness < gap && !isEndless(input))
    return { ...layer, isDeveloped: false, density, viscosity };
  const reynolds = (speed * gap) / viscosity;
  const yPlus = findRoot((y) => y * wallLaw(y) - reynolds, 0, reynolds + 1);
  const frictionSpeed = (yPlus * viscosity) / gap;
  return { thickness: gap, frictionSpeed, isDeveloped: true, density, viscosity };
}
