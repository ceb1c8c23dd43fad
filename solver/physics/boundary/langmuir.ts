import type { Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import { primitives, type Gas } from '../gas.ts';
import type { BoundaryCondition } from './condition.ts';
import { isothermal, tangential } from './walls.ts';

/** The share of a wall that no adsorbed molecule covers: 1 - α of Xiao et al., equations 16 and 17. */
function bareShare(gas: Gas, pressure: Expr, wallTemperature: Expr): Expr {
  // Long before this the wall is wholly covered, and on a colder one exp would overflow.
  const heat = math`min(${gas.adsorptionHeat} / ${wallTemperature}, 80)`;
  const betaP = math`${gas.adsorption} / ${wallTemperature} * exp(${heat}) * ${pressure}`;
  return math`1 / (1 + (${gas.atoms} < 2 ? ${betaP} : sqrt(${betaP})))`;
}

/**
 * Equation 18: where the wall is bare, the gas keeps the velocity and temperature of the free stream.
 * Only the velocity along the wall is taken, as the rest would carry mass through it.
 */
export const langmuir: BoundaryCondition = {
  ...isothermal,
  diffused: (point) => {
    const { gas, inside, normal } = point;
    const wall = isothermal.diffused(point);
    const velocity = [gas.streamX, gas.streamY, gas.streamZ].slice(0, normal.length);
    const stream = [...tangential(velocity, normal), 1];
    const bare = bareShare(gas, primitives(gas, inside).pressure, wall[normal.length]);
    return wall.map((value, i) => math`${value} + ${bare} * (${stream[i]} - ${value})`);
  },
};
