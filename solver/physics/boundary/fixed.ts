import { hllc } from '../riemann/hllc.ts';
import { diffusedVariables } from '../viscous.ts';
import type { BoundaryCondition } from './condition.ts';

/** The given state stands behind the boundary, as a neighbour would. */
export const fixed: BoundaryCondition = {
  flux: ({ gas, inside, given, normal }) => hllc(gas, inside, given, normal),
  diffused: ({ gas, given }) => diffusedVariables(gas, given),
  holds: () => 1,
  viscousFlux: (_, flux) => flux,
};
