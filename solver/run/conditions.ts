import { sideBoundary, type Case } from '../case/defaults.ts';
import { scalarField } from '../case/formula.ts';
import { sideNames, type Boundary, type StateFormulas } from '../case/schema.ts';
import type { BoundarySetting } from '../dg/face-batches.ts';
import { refuse } from '../errors/input-error.ts';
import { range } from '../numerics/arrays.ts';
import { formatPoint, type Point } from '../numerics/space.ts';
import { conserved, type Gas, type Primitives } from '../physics/gas.ts';
import { freeStream, wallTemperature } from '../physics/free-stream.ts';
import { fromPascals, siStream } from '../physics/units.ts';
import { boundaryScalar } from './scalar-conditions.ts';

export type FlowField = (point: Point) => Primitives<number>;

export function stateOf(gas: Gas<number>, flow: Primitives<number>): number[] {
  return conserved(gas, flow) as number[];
}

/** `base`, with whatever the user's formulas give in its place. They are in the case's units. */
function overlay(
  input: Case,
  base: FlowField,
  formulas: StateFormulas | undefined,
  key: string,
): FlowField {
  const checked = (
    name: string,
    formula: number | string,
    isPositive: boolean,
    convert: (value: number) => number,
  ): ((point: Point) => number) => {
    const field = scalarField(formula);
    return (point) => {
      const value = field(point);
      if (Number.isFinite(value) && (value > 0 || !isPositive)) return convert(value);
      return refuse(
        `${key}.${name}`,
        `is ${Number(value.toPrecision(4))} at ${formatPoint(point)}; it must be ${isPositive ? 'positive' : 'finite'} throughout the fluid`,
      );
    };
  };
  const { density, velocity, pressure } = formulas ?? {};
  if ((density ?? velocity ?? pressure) === undefined) return base;
  const [si, ambient] = [siStream(input), freeStream(input).pressure];
  const densityAt =
    density === undefined
      ? undefined
      : checked('density', density, true, (value) => value / (si?.density ?? 1));
  const velocityAt = velocity?.map((component, k) =>
    checked(`velocity[${k}]`, component, false, (value) => value / (si?.speed ?? 1)),
  );
  const pressureAt =
    pressure === undefined
      ? undefined
      : checked('pressure', pressure, true, (value) =>
          si ? fromPascals(value, ambient, si) : value * ambient,
        );
  return (point) => {
    const fallback = base(point);
    return {
      density: densityAt?.(point) ?? fallback.density,
      velocity: velocityAt?.map((component) => component(point)) ?? fallback.velocity,
      pressure: pressureAt?.(point) ?? fallback.pressure,
    };
  };
}

export function initialField(input: Case): FlowField {
  const stream = freeStream(input);
  return overlay(input, () => stream, input.initial, 'initial');
}

/** The state that a boundary is given where the case says no more. A wall is at rest. */
function usualState(input: Case, gas: Gas<number>, { type, temperature }: Boundary): FlowField {
  const stream = freeStream(input);
  if (type === 'fixed') return initialField(input);
  if (['farfield', 'inflow', 'outflow'].includes(type))
    return input.flow ? () => stream : initialField(input);
  const ratio = wallTemperature(input, { temperature });
  const velocity = stream.velocity.map(() => 0);
  return () => ({ density: 1, velocity, pressure: gas.gasConstant * ratio });
}

export function boundaryField(
  input: Case,
  gas: Gas<number>,
  boundary: Boundary,
  key: string,
): FlowField {
  const usual = usualState(input, gas, boundary);
  const { velocity } = boundary;
  if (velocity !== 'stream') return overlay(input, usual, { ...boundary, velocity }, key);
  const stream = freeStream(input);
  const carried: FlowField = (point) => ({ ...usual(point), velocity: stream.velocity });
  return overlay(input, carried, { ...boundary, velocity: undefined }, key);
}

function settingOf(
  input: Case,
  gas: Gas<number>,
  boundary: Boundary,
  key: string,
): BoundarySetting | undefined {
  if (boundary.type === 'periodic') return undefined;
  if (input.scalar) {
    const value = boundaryScalar(input, boundary, key);
    return { condition: boundary.type, given: (point, normal) => [value(point, normal)] };
  }
  const flow = boundaryField(input, gas, boundary, key);
  return { condition: boundary.type, given: (point) => stateOf(gas, flow(point)) };
}

/** By boundary number: the sides of the domain, then the bodies, then a mesh's own names. */
export function boundarySettings(
  input: Case,
  gas: Gas<number>,
  named: readonly { name: string }[],
): (BoundarySetting | undefined)[] {
  const given = new Map(Object.entries(input.domain.boundaries));
  return [
    ...range(2 * input.dimension).map((side) =>
      settingOf(input, gas, sideBoundary(input, side), `domain.boundaries.${sideNames[side]}`),
    ),
    ...input.bodies.map((body, i) => settingOf(input, gas, body.wall, `bodies[${i}].wall`)),
    ...named.map(({ name }) =>
      settingOf(input, gas, given.get(name) ?? { type: 'farfield' }, `domain.boundaries.${name}`),
    ),
  ];
}
