import type { Boundary } from '../../case/schema.ts';
import type { WallPressure } from '../riemann/wall-pressure.ts';
import type { BoundaryCondition } from './condition.ts';
import { farfield } from './farfield.ts';
import { fixed } from './fixed.ts';
import { inflow } from './inflow.ts';
import { langmuir } from './langmuir.ts';
import { outflow } from './outflow.ts';
import { dirichlet, neumann } from './scalar.ts';
import { adiabatic, impermeable, isothermal, slip } from './walls.ts';

/** A periodic side is no boundary: the mesh joins it to the opposite one. */
export type ConditionName = Exclude<Boundary['type'], 'periodic'>;

export const boundaryConditions: Record<ConditionName, BoundaryCondition> = {
  farfield,
  inflow,
  outflow,
  fixed,
  symmetry: slip,
  slip,
  adiabatic,
  isothermal,
  langmuir,
  dirichlet,
  neumann,
};

const WALLS: ConditionName[] = ['symmetry', 'slip', 'adiabatic', 'isothermal', 'langmuir'];

export function conditionOf(name: ConditionName, wallPressure: WallPressure): BoundaryCondition {
  const condition = boundaryConditions[name];
  return WALLS.includes(name) ? { ...condition, ...impermeable(wallPressure) } : condition;
}
