import { sideNames } from '../case/schema.ts';
import { InputError } from '../errors/input-error.ts';
import { range } from '../numerics/arrays.ts';
import { centre, distance, type Box, type Point } from '../numerics/space.ts';
import { machNumber } from '../physics/free-stream.ts';
import { soundSpeed, type Primitives } from '../physics/gas.ts';
import { boundaryField, initialField, type FlowField } from './conditions.ts';
import type { Scene } from './plan.ts';

/** The flow round a body may turn supersonic from about these Mach numbers. Looking for that costs a steady run nothing. */
const CRITICAL_MACH = { steady: 0.3, unsteady: 0.4 };
/** States whose pressures, densities or velocities differ by more than this share may make a jump. */
const CONTRAST = { pressure: 0.05, density: 0.5, velocity: 0.3 };
const MOST_SAMPLES = 50_000;

export const isSupersonic = ({ case: input }: Pick<Scene, 'case'>): boolean =>
  (machNumber(input) ?? 0) >= 1;

/** A formula may have no value where there is no fluid. Where there is, the run itself refuses it. */
function sampled(field: FlowField, points: readonly Point[]): Primitives<number>[] {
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
function givenStates({ case: input, gas }: Scene, cells: readonly Box[]): Primitives<number>[] {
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

function hasContrast(scene: Scene, states: readonly Primitives<number>[]): boolean {
  const [first] = states;
  const differs = (name: 'pressure' | 'density'): boolean =>
    states.some((state) => Math.abs(Math.log(state[name] / first[name])) > CONTRAST[name]);
  const reach = first && CONTRAST.velocity * (soundSpeed(scene.gas, first) as number);
  return (
    differs('pressure') ||
    differs('density') ||
    states.some(({ velocity }) => distance(velocity, first.velocity) > reach)
  );
}

/** Whether `shocks: auto` must be ready for any. */
export function mayHaveShocks(scene: Scene, cells: readonly Box[]): boolean {
  const { case: input, geometry, gas } = scene;
  const { mode } = input.solve;
  const states = givenStates(scene, cells);
  const mach = states.reduce(
    (most, state) =>
      Math.max(most, Math.hypot(...state.velocity) / (soundSpeed(gas, state) as number)),
    0,
  );
  const types = Object.values(input.domain.boundaries).map((side) => side?.type);
  const isObstructed =
    geometry.surfaces.length > 0 ||
    types.some((type) => type !== 'periodic' && type !== 'farfield');
  // A throat may choke whatever the stream's Mach number.
  const isDuct = mode === 'steady' && geometry.surfaces.length > 0 && types.includes('inflow');
  return (
    (isObstructed && mach >= CRITICAL_MACH[mode] * (1 - 1e-9)) ||
    (isDuct && mach > 0.1) ||
    hasContrast(scene, states)
  );
}
