import { wallLaw } from '../basis/wall-law.ts';
import { hasFriction } from '../case/schema.ts';
import type { BoundarySetting } from '../dg/face-batches.ts';
import type { StateField } from '../dg/solution.ts';
import { along, type Point } from '../numerics/space.ts';
import { primitives, temperature, type Gas } from '../physics/gas.ts';
import { KARMAN, STREAM_RATIO } from '../physics/turbulence/spalart-allmaras.ts';
import { withEddy } from '../physics/turbulence/variables.ts';
import { viscosityLaws } from '../physics/viscous.ts';
import type { Field } from '../post/field.ts';
import { stateOf } from './conditions.ts';
import { earlierEddies } from './earlier-run.ts';
import type { Problem } from './problem.ts';
import { wakeEddies } from './wake-eddies.ts';
import type { Walls } from './wall-treatment.ts';

/** In thicknesses of the layer, or half gaps of a duct: where the eddy viscosity of a start falls to nothing. */
const REACH = 3;
/** Of the distance from a wall: the most that a wake's may be there, over the stream's speed. */
const WAKE_SLOPE = 0.1;

type Setting = Pick<Problem, 'case' | 'gas'>;

/** Density times the working variable of a stream in this state. */
function streamEddies({ case: input, gas }: Setting, state: readonly number[]): number {
  const T = temperature(gas, primitives(gas, state));
  return STREAM_RATIO * (viscosityLaws[input.gas.viscosity](gas, T) as number);
}

/** Open boundaries bring the turbulence of a stream. A wall has none, and gives the depth of its layer instead. */
export function turbulentBoundaries(
  setting: Setting,
  laminar: Problem['boundaries'],
  walls: Walls,
): Problem['boundaries'] {
  const turbulent = ({ condition, given }: BoundarySetting): BoundarySetting => ({
    condition,
    given(point, normal) {
      const state = Array.from(given(point, normal));
      if (hasFriction(condition)) return withEddy(state, walls.nearest(point).wall?.depth ?? 0);
      return withEddy(state, streamEddies(setting, state) / setting.gas.eddyLength);
    },
  });
  return laminar.map((each) => each && turbulent(each));
}

/** The velocity with a layer on the walls. A duct that only a force drives gets its whole profile. */
function layered({ layer }: Walls, velocity: Point, distance: number, isGiven: boolean): Point {
  const { thickness, frictionSpeed, viscosity, driven } = layer;
  const profile = (height: number): number => wallLaw((height * frictionSpeed) / viscosity);
  if (distance >= thickness && (isGiven || !driven)) return velocity;
  const here = profile(Math.min(distance, thickness));
  if (driven && !isGiven) return along([...velocity].fill(0), driven, frictionSpeed * here);
  return velocity.map((component) => (component * here) / profile(thickness));
}

/**
 * A laminar start, with the turbulence of an earlier run or else of the expected layer. Its velocity
 * gets that layer too, unless an earlier run or an unsteady case gives it. A steady run starts with too
 * much turbulence on purpose: Newton's method takes long steps as that decays, and short ones as it grows.
 */
export function turbulentStart(
  problem: Problem,
  walls: Walls,
  laminar: StateField,
  earlier?: Field,
): StateField {
  const { case: input, gas } = problem;
  const { thickness, frictionSpeed, isDeveloped } = walls.layer;
  const isSteady = input.solve.mode === 'steady';
  const reach = isDeveloped || isSteady ? REACH * thickness : thickness;
  const isGiven = input.initial?.velocity !== undefined;
  const keepsVelocity = earlier || (isGiven && !isSteady);
  const before = earlier && earlierEddies(earlier);
  const inWakes = isSteady ? wakeEddies(problem) : () => 0;
  return (point, element) => {
    const { distance } = walls.nearest(point);
    let state = Array.from(laminar(point, element));
    if (!keepsVelocity && distance < Infinity) {
      const flow = primitives(gas, state) as Parameters<typeof stateOf>[1];
      state = stateOf(gas, { ...flow, velocity: layered(walls, flow.velocity, distance, isGiven) });
    }
    const share = Math.min(distance / reach, 1);
    const ofLayer = KARMAN * frictionSpeed * reach * share * (1 - share) ** 2;
    const ofWakes = Math.min(inWakes(point), WAKE_SLOPE * distance);
    const working =
      before?.(point) ?? ofLayer + ofWakes + (share * streamEddies(problem, state)) / state[0];
    return withEddy(state, (state[0] * working) / gas.eddyLength);
  };
}

/** Of a layer's thickness: the length that makes its working variable a speed like its velocity. */
const EDDY_LENGTH = 0.1;

export const withEddyLength = (gas: Gas<number>, thickness: number): Gas<number> => ({
  ...gas,
  eddyLength: EDDY_LENGTH * thickness,
});
