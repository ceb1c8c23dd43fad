import { dot, scale, type Expr } from '../kernels/expression.ts';
import { math } from '../kernels/formula.ts';

/** A calorically perfect gas. These are arguments of the kernels, not compiled into them. */
export interface Gas<T = Expr> {
  gamma: T;
  /** R in p = rho R T. */
  gasConstant: T;
  prandtl: T;
  /** The viscosity at T = 1, or the diffusivity of a scalar. */
  mu: T;
  /** Of the power law. */
  exponent: T;
  /** Sutherland's temperature. */
  sutherland: T;
  /** For a Langmuir wall: its equilibrium constant β at T = 1, before the factor of the heat. */
  adsorption: T;
  /** The heat of adsorption, as a temperature. */
  adsorptionHeat: T;
  /** In a molecule: 1 or 2. */
  atoms: T;
  /** The free stream's velocity, toward which the gas slips on such a wall. Or that which carries a scalar. */
  streamX: T;
  streamY: T;
  streamZ: T;
  /** The working variable of a turbulence model, over the speed that stands for it in a state. */
  eddyLength: T;
}

export const gasProperties = [
  'gamma',
  'gasConstant',
  'prandtl',
  'mu',
  'exponent',
  'sutherland',
  'adsorption',
  'adsorptionHeat',
  'atoms',
  'streamX',
  'streamY',
  'streamZ',
  'eddyLength',
] as const;

/** With this velocity as its stream, unless it has no components. */
export function withStream<T>(gas: Gas<T>, velocity: readonly T[]): Gas<T | 0> {
  const [streamX, streamY = 0, streamZ = 0] = velocity;
  return velocity.length > 0 ? { ...gas, streamX, streamY, streamZ } : gas;
}

/** The conserved variables: density, momentum along each axis, total energy. */
export type State = readonly Expr[];
export type Vector = readonly Expr[];

export interface Primitives<T = Expr> {
  density: T;
  velocity: T[];
  pressure: T;
}

export function primitives({ gamma }: Gas, state: State): Primitives {
  const [density] = state;
  const momentum = state.slice(1, -1);
  const velocity = scale(math`1 / ${density}`, momentum);
  const pressure = math`(${gamma} - 1) * (${state[state.length - 1]} - 0.5 * ${dot(momentum, velocity)})`;
  return { density, velocity, pressure };
}

export function conserved({ gamma }: Gas, { density, velocity, pressure }: Primitives): Expr[] {
  const momentum = scale(density, velocity);
  return [
    density,
    ...momentum,
    math`${pressure} * (1 / (${gamma} - 1)) + 0.5 * ${dot(momentum, velocity)}`,
  ];
}

export function soundSpeed({ gamma }: Gas, { density, pressure }: Primitives): Expr {
  return math`sqrt(${gamma} * ${pressure} * (1 / ${density}))`;
}

export function temperature({ gasConstant }: Gas, { density, pressure }: Primitives): Expr {
  return math`${pressure} * (1 / ${density}) * (1 / ${gasConstant})`;
}

/** At constant pressure. */
export function specificHeat({ gamma, gasConstant }: Gas<number>): number {
  return (gamma * gasConstant) / (gamma - 1);
}

/** Of an element's mean density and pressure: the least that a point of it may have. */
export const POSITIVITY_FLOORS = [0.02, 1e-4];
