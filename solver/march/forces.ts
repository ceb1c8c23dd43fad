import type { WallPoint } from '../dg/operator.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { cross, difference, type Point } from '../numerics/space.ts';

export const forceNames = ['cd', 'cl', 'cm', 'cdPressure', 'cdFriction'] as const;

export type ForceCoefficients = Record<(typeof forceNames)[number], number>;

/** What turns wall fluxes into coefficients. The stream has unit density and speed. */
export interface ForceFrame {
  drag: Point;
  lift: Point;
  ambientPressure: number;
  reference: { length: number; area: number; origin: Point };
  bodies: number;
}

export function mapForces(value: (name: keyof ForceCoefficients) => number): ForceCoefficients {
  return Object.fromEntries(forceNames.map((name) => [name, value(name)])) as ForceCoefficients;
}

/** The stresses on a wall, over the dynamic pressure: the scheme's own fluxes of momentum. */
export function wallStresses(
  { normal, inviscid, viscous }: WallPoint,
  ambientPressure: number,
): { pressure: Point; friction: Point } {
  return {
    pressure: normal.map((n, k) => 2 * (inviscid[k + 1] - ambientPressure * n)),
    friction: normal.map((_, k) => -2 * (viscous[k] ?? 0)),
  };
}

/** The coefficients of each body. The moment is positive nose up. */
export function bodyForces(walls: readonly WallPoint[], frame: ForceFrame): ForceCoefficients[] {
  const { drag, lift, reference } = frame;
  const bodies = Array.from({ length: frame.bodies }, () => mapForces(() => 0));
  for (const wall of walls) {
    const { pressure, friction } = wallStresses(wall, frame.ambientPressure);
    const stress = pressure.map((value, k) => value + friction[k]);
    const share = wall.weight / reference.area;
    const body = bodies[wall.body];
    body.cd += share * innerProduct(stress, drag);
    body.cl += share * innerProduct(stress, lift);
    body.cm += (share * cross(stress, difference(wall.point, reference.origin))) / reference.length;
    body.cdPressure += share * innerProduct(pressure, drag);
    body.cdFriction += share * innerProduct(friction, drag);
  }
  return bodies;
}

export function totalForces(bodies: readonly ForceCoefficients[]): ForceCoefficients {
  return mapForces((name) => bodies.reduce((sum, body) => sum + body[name], 0));
}
