import { dot, scale, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed, temperature, type State, type Vector } from '../gas.ts';
import type { BoundaryCondition, BoundaryPoint } from './condition.ts';

/** Only pressure crosses a wall: HLLC's, between the inner state and its mirror image. */
function wallFlux({ gas, inside, normal }: BoundaryPoint): Expr[] {
  const flow = primitives(gas, inside);
  const un = dot(flow.velocity, normal);
  const c = soundSpeed(gas, flow);
  const pressure = math`max(${flow.pressure} + ${flow.density} * ${un} * (${c} + ${un} + abs(${un})), 0)`;
  return [0, ...scale(pressure, normal), 0];
}

export function tangential(velocity: Vector, normal: Vector): Expr[] {
  const un = dot(velocity, normal);
  return velocity.map((u, k) => math`${u} - ${un} * ${normal[k]}`);
}

/** A wall slides within itself, and lets nothing through. */
function wallVelocity({ gas, given, normal }: BoundaryPoint): Expr[] {
  return tangential(primitives(gas, given).velocity, normal);
}

function noSlip(point: BoundaryPoint, temperatureOf: State): Expr[] {
  return [...wallVelocity(point), temperature(point.gas, primitives(point.gas, temperatureOf))];
}

/** No shear and no heat. This is also a plane of symmetry. */
export const slip: BoundaryCondition = {
  flux: wallFlux,
  diffused: ({ gas, inside, normal }) => {
    const flow = primitives(gas, inside);
    return [...tangential(flow.velocity, normal), temperature(gas, flow)];
  },
  viscousFlux: ({ normal }, flux) => [...scale(dot(normal, flux), normal), 0],
};

/** No heat passes, but a wall that moves does work. */
export const adiabatic: BoundaryCondition = {
  flux: wallFlux,
  diffused: (point) => noSlip(point, point.inside),
  viscousFlux: (point, flux) => flux.with(-1, dot(wallVelocity(point), flux.slice(0, -1))),
};

export const isothermal: BoundaryCondition = {
  flux: wallFlux,
  diffused: (point) => noSlip(point, point.given),
  viscousFlux: (_, flux) => flux,
};
