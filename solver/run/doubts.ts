import {
  adsorptionOf,
  boundariesOf,
  hasLangmuirWall,
  isViscousGas,
  sideBoundary,
} from '../case/defaults.ts';
import { hasFriction, wallTypes } from '../case/schema.ts';
import type { InputIssue } from '../errors/input-error.ts';
import type { Surface } from '../geometry/bodies.ts';
import type { Mirror } from '../march/forces.ts';
import { range } from '../numerics/arrays.ts';
import { boundingBox, contains, extent } from '../numerics/space.ts';
import {
  assumedTemperature,
  machNumber,
  stagnationTemperature,
  streamTemperature,
  viscousNumbers,
  windAxes,
} from '../physics/free-stream.ts';
import type { Scene } from './plan.ts';
import { mirrorsOf } from './reference.ts';
import { isSupersonic } from './shock-risk.ts';

/** A circular cylinder has supersonic flow on it from about here, and slender bodies later. */
export const CRITICAL_MACH = 0.4;
/** On its diameter, the wake of a sphere loses its symmetry from here. */
const ASYMMETRIC_REYNOLDS = 210;
/** From these Knudsen numbers the gas slips on a wall, and is no continuum. */
const KNUDSEN = { slip: 0.01, transition: 0.1 };
/** In kelvin, from the hottest down: what sets in that a perfect gas lacks. Those of air and argon. */
const HOT_GAS: Record<'monatomic' | 'diatomic', [onset: number, effect: string][]> = {
  diatomic: [
    [2500, 'air dissociates'],
    [800, 'the molecules of air vibrate'],
  ],
  monatomic: [[8000, 'argon ionises']],
};
/** Of a body's size: a narrower gap is as good as shut. */
const CONTACT = 1e-4;

/** A warning, with the key that it is about. */
type Check = [applies: boolean, key: string, message: string];

const doubtsOf = (checks: Check[]): InputIssue[] =>
  checks.filter(([applies]) => applies).map(([, key, message]) => ({ key, message }));

/** The key that sets a number of the stream. */
export function streamKey({ case: { flow } }: Scene, name: 'mach' | 'reynolds'): string {
  if (flow?.speed) return 'flow.speed';
  return name === 'reynolds' && flow?.knudsen ? 'flow.knudsen' : `flow.${name}`;
}

const imagesOf = ({ case: input }: Scene, surface: Surface): Mirror[] =>
  input.isAxisymmetric ? [{ axis: 1, at: 0 }] : mirrorsOf(input, input.domain, surface);

/** Of the domain with its mirror images. */
export function reachesOutside(scene: Scene, surface: Surface): boolean {
  const { domain } = scene.case;
  const whole = { min: [...domain.min], max: [...domain.max] };
  for (const { axis, at } of imagesOf(scene, surface)) {
    whole.min[axis] = Math.min(domain.min[axis], 2 * at - domain.max[axis]);
    whole.max[axis] = Math.max(domain.max[axis], 2 * at - domain.min[axis]);
  }
  const margin = 1e-9 * Math.max(...extent(domain));
  return !surface.points.every((point) => contains(whole, point, margin));
}

function touchesMovingSide({ case: input }: Scene, { points }: Surface): boolean {
  const [bounds, { min, max }] = [boundingBox(points), input.domain];
  return range(2 * input.dimension).some((side) => {
    const [{ type, velocity }, k] = [sideBoundary(input, side), side >> 1];
    const gap = side & 1 ? max[k] - bounds.max[k] : bounds.min[k] - min[k];
    const isMoving = velocity !== undefined && hasFriction(type);
    return isMoving && gap < CONTACT * Math.max(...extent(bounds));
  });
}

/** Of how the bodies lie in the domain and in the stream. */
export function placementDoubts(scene: Scene): InputIssue[] {
  const { case: input, geometry, gas } = scene;
  const bodies = input.flow ? geometry.surfaces.filter(({ isVessel }) => !isVessel) : [];
  const isCrossed = (axis: number): boolean => Math.abs(windAxes(input).drag[axis]) > 1e-12;
  const isWall = (side: number): boolean =>
    wallTypes.some((type) => type === sideBoundary(input, side).type);
  const angleOf = (axis: number): string => (axis < input.dimension - 1 ? 'beta' : 'alpha');
  return doubtsOf([
    [
      bodies.some((body) => reachesOutside(scene, body)),
      'domain',
      'A body reaches outside the domain. Forces count only the wall inside it.',
    ],
    [
      isViscousGas(input) && bodies.some((body) => touchesMovingSide(scene, body)),
      'domain',
      'A body touches a moving wall. The stress there has no bound, so the forces depend on the mesh, in 2D wholly. Leave a clearance.',
    ],
    [
      bodies.some((body) => imagesOf(scene, body).some(({ axis }) => isCrossed(axis))),
      'flow',
      'The stream crosses a symmetry plane, so the flow cannot be symmetric about it.',
    ],
    ...range(input.dimension).map((axis): Check => [
      axis > 0 && bodies.length > 0 && isCrossed(axis) && [2 * axis, 2 * axis + 1].some(isWall),
      `flow.${angleOf(axis)}`,
      `The stream runs into a wall of the domain. Leave flow.${angleOf(axis)} at 0, and rotate the bodies.`,
    ]),
    [
      Boolean(input.isAxisymmetric) &&
        input.equations === 'navier-stokes' &&
        !isSupersonic(scene) &&
        bodies.some(
          ({ points }) => (2 * boundingBox(points).max[1]) / gas.mu > ASYMMETRIC_REYNOLDS,
        ),
      streamKey(scene, 'reynolds'),
      'At this Reynolds number the wake of a bluff body is not axisymmetric, so the answer may not be what nature does.',
    ],
  ]);
}

function continuumChecks(scene: Scene): Check[] {
  const { case: input } = scene;
  if (input.equations !== 'navier-stokes') return [];
  const { knudsen = 0 } = viscousNumbers(input, input.reference.length) ?? {};
  const [key, shown] = [streamKey(scene, 'reynolds'), Number(knudsen.toPrecision(3))];
  const sticks = boundariesOf(input).some(({ type }) => hasFriction(type) && type !== 'langmuir');
  const isSlow = input.flow?.reynolds && (input.flow.mach ?? 1) < CRITICAL_MACH;
  const aside = isSlow ? ' If the flow is meant to be incompressible, lower flow.mach.' : '';
  return [
    [
      knudsen > KNUDSEN.transition,
      key,
      `At a Knudsen number of ${shown} the gas is no continuum. The Navier–Stokes equations hold up to about ${KNUDSEN.transition}, even with slip.${aside}`,
    ],
    [
      sticks && knudsen > KNUDSEN.slip && knudsen <= KNUDSEN.transition,
      key,
      `At a Knudsen number of ${shown} a gas slips along a wall, which only the wall type langmuir models.${aside}`,
    ],
    [
      hasLangmuirWall(input) && streamTemperature(input) === undefined,
      'flow.temperature',
      `The slip on a langmuir wall depends on its temperature in kelvin, so the stream is taken to be at ${assumedTemperature(input)} K. Give flow.temperature, and then that of each wall in kelvin.`,
    ],
  ];
}

function perfectGasCheck(scene: Scene): Check {
  const { case: input } = scene;
  const hottest = assumedTemperature(input) * stagnationTemperature(input);
  const [onset, effect] =
    HOT_GAS[adsorptionOf(input.gas).molecule].find(([least]) => hottest > least) ?? [];
  const assumption =
    streamTemperature(input) === undefined
      ? ` That is for a stream at ${assumedTemperature(input)} K: give flow.temperature for another.`
      : '';
  return [
    onset !== undefined,
    streamKey(scene, 'mach'),
    `The stagnation temperature is ${Math.round(hottest)} K. Above about ${onset} K ${effect}, and the solver models a perfect gas, so temperatures come out too high.${assumption}`,
  ];
}

/** Of what the solver cannot model, and of keys that it will ignore. */
export function flowDoubts(scene: Scene, hasWalls: boolean): InputIssue[] {
  const { case: input } = scene;
  const { flow, equations, solve, bodies } = input;
  return doubtsOf([
    [
      hasWalls && input.method.shocks === 'none' && (machNumber(input) ?? 0) > CRITICAL_MACH,
      'method.shocks',
      'At this Mach number shocks may form. With method.shocks: none they are not captured, and the run may diverge.',
    ],
    ...continuumChecks(scene),
    perfectGasCheck(scene),
    [
      !isViscousGas(input) && Boolean(flow?.reynolds ?? flow?.knudsen ?? input.gas.mu),
      'equations',
      'The Euler equations ignore the viscosity that the case gives.',
    ],
    [
      equations === 'euler' && bodies.some((body) => body.wall.type !== 'slip'),
      'equations',
      'With the Euler equations every wall is a slip wall.',
    ],
    ...(['endTime', 'timeStep'] as const).map((name): Check => [
      solve.mode === 'steady' && solve[name] !== undefined,
      `solve.${name}`,
      `A steady run ignores solve.${name}.`,
    ]),
  ]);
}
