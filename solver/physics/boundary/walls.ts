import { expand } from '../../kernels/derivative.ts';
import { dot, scale, type Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, temperature, type Gas, type State, type Vector } from '../gas.ts';
import { wallPressureLaws, type WallPressure } from '../riemann/wall-pressure.ts';
import type { BoundaryCondition, BoundaryPoint } from './condition.ts';

/** Only pressure crosses a wall. */
export function impermeable(law: WallPressure): Pick<BoundaryCondition, 'flux' | 'taylorFlux'> {
  const pressureOf = (gas: Gas, state: State, normal: Vector): Expr => {
    const flow = primitives(gas, state);
    return law(gas, flow, dot(flow.velocity, normal));
  };
  const pushing = (pressure: Expr, normal: Vector): Expr[] => [0, ...scale(pressure, normal), 0];
  return {
    flux: ({ gas, inside, normal }) => pushing(pressureOf(gas, inside, normal), normal),
    // A face has one Riemann problem, along its mean normal. The pressure acts on the true wall.
    taylorFlux({ gas, inside, normal }, centre) {
      const [pressure] = expand(
        (state) => [pressureOf(gas, state, centre.normal)],
        centre.inside,
        inside,
      );
      return pushing(pressure, normal);
    },
  };
}

const mirrored = impermeable(wallPressureLaws.mirror);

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
  ...mirrored,
  diffused: ({ gas, inside, normal }) => {
    const flow = primitives(gas, inside);
    return [...tangential(flow.velocity, normal), temperature(gas, flow)];
  },
  viscousFlux: ({ normal }, flux) => [...scale(dot(normal, flux), normal), 0],
};

/** No heat passes, but a wall that moves does work. */
export const adiabatic: BoundaryCondition = {
  ...mirrored,
  diffused: (point) => noSlip(point, point.inside),
  holds: () => 1,
  viscousFlux: (point, flux) => flux.with(-1, dot(wallVelocity(point), flux.slice(0, -1))),
};

export const isothermal: BoundaryCondition = {
  ...mirrored,
  diffused: (point) => noSlip(point, point.given),
  holds: () => 1,
  viscousFlux: (_, flux) => flux,
};
