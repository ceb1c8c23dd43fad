import { sideNames } from '../case/schema.ts';
import { InputError } from '../errors/input-error.ts';
import { range } from '../numerics/arrays.ts';
import { centre, distance, type Box, type Point } from '../numerics/space.ts';
import { machNumber } from '../physics/free-stream.ts';
import { soundSpeed, type Primitives } from '../physics/gas.ts';
import { boundaryField, initialField } from './conditions.ts';
import type { Scene } from './plan.ts';

/** The flow past a wall may turn supersonic from about these Mach numbers. Looking for that costs a steady run nothing. */
const CRITICAL_MACH = { steady: 0.3, unsteady: 0.4, duct: 0.11 };
/** States may make a jump if their pressures or densities differ by these factors, or their velocities by this Mach number. */
const CONTRAST = { pressure: 1.05, density: 1.5, velocity: 0.3 };
const STRONG = { pressure: 5, mach: 2.5 };
const MOST_SAMPLES = 50_000;

export const isSupersonic = ({ case: input }: Pick<Scene, 'case'>): boolean =>
  (machNumber(input) ?? 0) >= 1;

/** A formula may have no value where there is no fluid. Where there is, the run itself refuses it. */
export function sampled<T>(field: (point: Point) => T, points: readonly Point[]): T[] {
  return points.flatMap((point) => {
    try {
      return [field(point)];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** The initial state at the middles of the cells, and what open boundaries are given beside them. */
export function givenStates(
  { case: input, gas }: Scene,
  cells: readonly Box[],
): Primitives<number>[] {
  const stride = Math.ceil(cells.length / MOST_SAMPLES);
  const points = range(Math.ceil(cells.length / stride)).map((i) => centre(cells[i * stride]));
  const onSides = Object.entries(input.domain.boundaries).flatMap(([name, boundary]) => {
    if (!boundary || (boundary.density ?? boundary.pressure ?? boundary.velocity) === undefined)
      return [];
    const side = sideNames.findIndex((each) => each === name);
    const corner = side & 1 ? input.domain.max : input.domain.min;
    const places = side < 0 ? points : points.map((at) => at.with(side >> 1, corner[side >> 1]));
    return sampled(boundaryField(input, gas, boundary, name), places);
  });
  const isUniform = input.initial === undefined || input.initial.from !== undefined;
  return [...sampled(initialField(input), isUniform ? points.slice(0, 1) : points), ...onSides];
}

/** The largest of some positive values over the least. */
function ratio(values: readonly number[]): number {
  return (
    values.reduce((a, b) => Math.max(a, b), 0) / values.reduce((a, b) => Math.min(a, b), Infinity)
  );
}

/** Whether a case may have shocks, and so strong ones that they may break up along the grid. */
export type ShockRisk = 'none' | 'possible' | 'strong';

export function shockRisk(scene: Scene, cells: readonly Box[]): ShockRisk {
  const { case: input, geometry, gas } = scene;
  if (input.scalar) return 'none';
  const { mode } = input.solve;
  const states = givenStates(scene, cells);
  const mostOverSound = (speed: (velocity: Point) => number): number =>
    states.reduce(
      (most, state) => Math.max(most, speed(state.velocity) / (soundSpeed(gas, state) as number)),
      0,
    );
  const mach = mostOverSound((velocity) => Math.hypot(...velocity));
  const pressures = ratio(states.map(({ pressure }) => pressure));
  if (isSupersonic(scene) || mach > STRONG.mach || pressures > STRONG.pressure) return 'strong';

  const types = Object.values(input.domain.boundaries).map((side) => side?.type);
  const hasBodies = geometry.surfaces.length > 0;
  const isObstructed =
    hasBodies || types.some((type) => type !== 'periodic' && type !== 'farfield');
  const isDuct = mode === 'steady' && hasBodies && types.includes('inflow');
  const isPossible =
    (isObstructed && mach >= CRITICAL_MACH[isDuct ? 'duct' : mode] * (1 - 1e-9)) ||
    pressures > CONTRAST.pressure ||
    ratio(states.map(({ density }) => density)) > CONTRAST.density ||
    mostOverSound((velocity) => distance(velocity, states[0].velocity)) > CONTRAST.velocity;
  return isPossible ? 'possible' : 'none';
}
