import type { Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';
import type { Gas, State, Vector } from '../gas.ts';
import { diffusedVariables } from '../viscous.ts';

/**
 * A turbulent state has one more variable before its energy: density times w, where the model's
 * working variable is w times the gas's `eddyLength`. So w is a speed, and is scaled as the velocity is.
 */
export const flowPart = <T>(row: readonly T[]): T[] => row.toSpliced(-2, 1);
export const eddyPart = <T>(row: readonly T[]): T => row[row.length - 2];
export const withEddy = <T>(row: readonly T[], eddy: T): T[] => row.toSpliced(-1, 0, eddy);

export const eddySpeed = (state: State): Expr => math`${eddyPart(state)} * (1 / ${state[0]})`;

/** Density, velocity, w and temperature. Density does not diffuse, but the viscosities need it. */
export const turbulentVariables = (gas: Gas, state: State): Expr[] => [
  state[0],
  ...withEddy(diffusedVariables(gas, flowPart(state)), eddySpeed(state)),
];

/** Of those variables or of their fluxes: the ones that a laminar flow has. */
export const laminarPart = (row: Vector): Expr[] => flowPart(row).slice(1);
