import type { WallPoint } from '../dg/wall-fluxes.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { cross, difference, type Point } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';

export const forceNames = ['cd', 'cl', 'cm', 'cdPressure', 'cdFriction'] as const;

export type ForceCoefficients = Record<(typeof forceNames)[number], number>;

/** A symmetry plane: where a coordinate has this value. */
export interface Mirror {
  axis: number;
  at: number;
}

const AXIS: Mirror = { axis: 1, at: 0 };

/** What turns wall fluxes into coefficients. The stream has unit density and speed. */
export interface ForceFrame {
  drag: Point;
  lift: Point;
  ambientPressure: number;
  reference: { length: number; area: number; origin: Point };
  /** For each body, the planes in which its images complete it. */
  mirrors: Mirror[][];
  isAxisymmetric?: boolean;
}

export function mapForces(value: (name: keyof ForceCoefficients) => number): ForceCoefficients {
  return Object.fromEntries(forceNames.map((name) => [name, value(name)])) as ForceCoefficients;
}

/** The stresses on a wall, over the dynamic pressure: the scheme's own fluxes of momentum. */
export function wallStresses(
  { normal, inviscid, viscous }: Pick<WallPoint, 'normal' | 'inviscid' | 'viscous'>,
  ambientPressure: number,
): { pressure: Point; friction: Point } {
  return {
    pressure: normal.map((n, k) => 2 * (inviscid[k + 1] - ambientPressure * n)),
    friction: normal.map((_, k) => -2 * (viscous[k] ?? 0)),
  };
}

/** The coefficients of each whole body. The moment is positive nose up. */
export function bodyForces(
  walls: readonly Omit<WallPoint, 'element' | 'height'>[],
  frame: ForceFrame,
): ForceCoefficients[] {
  const { drag, lift, reference, mirrors } = frame;
  const bodies = mirrors.map(() => mapForces(() => 0));
  const inPitchPlane = (vector: Point): Point => [vector[0], vector[vector.length - 1]];
  for (const wall of walls) {
    const { pressure, friction } = wallStresses(wall, frame.ambientPressure);
    const arm = difference(wall.point, reference.origin);
    // Summed over a point and its images, what is odd about a plane cancels.
    for (const { axis, at } of frame.isAxisymmetric ? [AXIS] : mirrors[wall.body])
      [pressure[axis], friction[axis], arm[axis]] = [0, 0, at - reference.origin[axis]];
    const stress = pressure.map((value, k) => value + friction[k]);
    const share = (2 ** mirrors[wall.body].length * wall.weight) / reference.area;
    const body = bodies[wall.body];
    body.cd += share * innerProduct(stress, drag);
    body.cl += share * innerProduct(stress, lift);
    body.cm += (share * cross(inPitchPlane(stress), inPitchPlane(arm))) / reference.length;
    body.cdPressure += share * innerProduct(pressure, drag);
    body.cdFriction += share * innerProduct(friction, drag);
  }
  return bodies;
}

/** The sum of what each rank's walls give. */
export function overRanks(own: ForceCoefficients): ForceCoefficients {
  const sums = ranks.sums(forceNames.map((name) => own[name]));
  return mapForces((name) => sums[forceNames.indexOf(name)]);
}

export function totalForces(bodies: readonly ForceCoefficients[]): ForceCoefficients {
  return mapForces((name) => bodies.reduce((sum, body) => sum + body[name], 0));
}
