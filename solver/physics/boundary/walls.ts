import { dot, scale, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, soundSpeed, temperature, type State } from '../gas.ts';
import type { BoundaryCondition, BoundaryPoint } from './condition.ts';

/** Only pressure crosses a wall: HLLC's, between the inner state and its mirror image. */
function wallFlux({ gas, inside, normal }: BoundaryPoint): Expr[] {
  const flow = primitives(gas, inside);
  const un = dot(flow.velocity, normal);
  const c = soundSpeed(gas, flow);
  const pressure = math`max(${flow.pressure} + ${flow.density} * ${un} * (${c} + ${un} + abs(${un})), 0)`;
  return [0, ...scale(pressure, normal), 0];
}

function atRest({ gas, normal }: BoundaryPoint, temperatureOf: State): Expr[] {
  return [...normal.map(() => 0), temperature(gas, primitives(gas, temperatureOf))];
}

/** No shear and no heat. This is also a plane of symmetry. */
export const slip: BoundaryCondition = {
  flux: wallFlux,
  diffused: ({ gas, inside, normal }) => {
    const flow = primitives(gas, inside);
    const un = dot(flow.velocity, normal);
    return [
      ...flow.velocity.map((u, k) => math`${u} - ${un} * ${normal[k]}`),
      temperature(gas, flow),
    ];
  },
  viscousFlux: ({ normal }, flux) => [...scale(dot(normal, flux), normal), 0],
};

export const adiabatic: BoundaryCondition = {
  flux: wallFlux,
  diffused: (point) => atRest(point, point.inside),
  viscousFlux: (_, flux) => flux.with(-1, 0),
};

export const isothermal: BoundaryCondition = {
  flux: wallFlux,
  diffused: (point) => atRest(point, point.given),
  viscousFlux: (_, flux) => flux,
};
