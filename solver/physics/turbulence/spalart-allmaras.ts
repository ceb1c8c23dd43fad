import type { Expr } from '../../kernels/expression.ts';
import { math } from '../../kernels/formula.ts';

// The negative Spalart-Allmaras model: Allmaras, Johnson and Spalart (2012).
export const KARMAN = 0.41;
export const TURBULENT_PRANDTL = 0.9;
/** The working variable of a stream, over its viscosity. */
export const STREAM_RATIO = 3;
const SIGMA = 2 / 3;
const [CB1, CB2] = [0.1355, 0.622];
const [CV1, CV2, CV3] = [7.1, 0.7, 0.9];
const [CW1, CW2, CW3] = [CB1 / KARMAN ** 2 + (1 + CB2) / SIGMA, 0.3, 2];
const [CT3, CT4, CN1] = [1.2, 0.5, 16];

const cube = (x: Expr): Expr => math`${x} * ${x} * ${x}`;
const fv1 = (chi: Expr): Expr => math`${cube(chi)} / (${cube(chi)} + ${CV1 ** 3})`;

/** The eddy viscosity over the molecular one. Here and below, `chi` is the working variable over that. */
export function eddyRatio(chi: Expr): Expr {
  const positive = math`max(${chi}, 0)`;
  return math`${positive} * ${fv1(positive)}`;
}

/** The working variable's own diffusivity, over the viscosity. */
export function spreadRatio(chi: Expr): Expr {
  const negative = cube(math`min(${chi}, 0)`);
  return math`(1 + ${chi} * (${CN1} + ${negative}) / (${CN1} - ${negative})) * ${1 / SIGMA}`;
}

export interface EddyPoint {
  /** The working variable, and the kinematic viscosity. */
  working: Expr;
  nu: Expr;
  /** The size of the vorticity, which must be positive. */
  spin: Expr;
  /** One over the square of the distance to a wall. */
  nearness: Expr;
  /** The square of the working variable's gradient, and its product with that of the logarithm of density. */
  steepness: Expr;
  layering: Expr;
}

/** Production less destruction, where the working variable is positive. */
function growth({ working, nu, spin, nearness }: EddyPoint): Expr {
  const positive = math`max(${working}, 0)`;
  const chi = math`${positive} / ${nu}`;
  const ofWall = math`${positive} * ${nearness} * ${KARMAN ** -2}`;
  const added = math`${ofWall} * (1 - ${chi} / (1 + ${chi} * ${fv1(chi)}))`;
  const kept = math`${spin} * (${CV2 ** 2} * ${spin} + ${CV3} * ${added}) / (${CV3 - 2 * CV2} * ${spin} - ${added})`;
  const strain = math`${spin} + (${added} < ${-CV2} * ${spin} ? ${kept} : ${added})`;
  const r = math`min(${ofWall} / ${strain}, 10)`;
  const g = math`${r} + ${CW2} * (${cube(r)}^2 - ${r})`;
  const fw = math`${g} * exp(log(${1 + CW3 ** 6} / (${cube(g)}^2 + ${CW3 ** 6})) * ${1 / 6})`;
  const ft2 = math`${CT3} * exp(-min(${CT4} * ${chi}^2, 100))`;
  return math`${positive} * (${CB1} * (1 - ${ft2}) * ${strain} - (${CW1 * KARMAN ** 2} * ${fw} - ${CB1} * ${ft2}) * ${ofWall})`;
}

/** What the working variable gains in unit time, beside what its fluxes bring. */
export function eddySource(point: EddyPoint): Expr {
  const { working, nu, spin, nearness, steepness, layering } = point;
  const recovery = math`${working} * (${CB1 * (1 - CT3)} * ${spin} + ${CW1} * ${working} * ${nearness})`;
  const diffusivity = math`${nu} * ${spreadRatio(math`${working} / ${nu}`)}`;
  return math`(${working} < 0 ? ${recovery} : ${growth(point)}) + ${CB2 / SIGMA} * ${steepness} - ${diffusivity} * ${layering}`;
}
