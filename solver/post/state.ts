import { exponents, type PolynomialSpace } from '../basis/space.ts';
import { wallLaw, wallLawSlope, type WallUnits } from '../basis/wall-law.ts';
import { MAX_ORDER } from '../case/schema.ts';
import { range } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { POSITIVITY_FLOORS, type Primitives } from '../physics/gas.ts';
import { eddyRatio } from '../physics/turbulence/spalart-allmaras.ts';
import { viscosityLaws } from '../physics/viscous.ts';
import { variablesOf, type Field } from './field.ts';

export interface State extends Primitives<number> {
  /** Of the velocity: that of component i along axis k is at 3 i + k, in any dimension. */
  gradient: number[];
  /** The length of the gradient of density. */
  densitySlope: number;
  /** In a turbulent flow: the model's working variable, and the eddy viscosity over the molecular one. */
  working?: number;
  eddyRatio?: number;
}

// An output file takes a million points, so this works in place and treats every space as 3D.
const LINE = MAX_ORDER + 1;
const SCALES = Float64Array.from(range(LINE), (n) => Math.sqrt(2 * n + 1));
const values = new Float64Array(3 * LINE);
const slopes = new Float64Array(3 * LINE);
/** For each Legendre product, and for each conserved variable: its value and its three slopes. */
const products = new Float64Array(2 * 4 * LINE ** 3);
const conserved = new Float64Array(4 * 6);
/** Minus zero makes it an array of doubles from the start, which saves converting each copy. */
const NO_GRADIENT = range(9).map(() => -0);
const factorTables = new Map<number[][], Uint8Array>();

/** For each Legendre product, where its three factors are in `values`. */
function factorsOf(space: PolynomialSpace): Uint8Array {
  const list = exponents(space);
  let table = factorTables.get(list);
  if (!table) {
    table = Uint8Array.from(
      list.flatMap((powers) => range(3).map((k) => k * LINE + (powers[k] ?? 0))),
    );
    factorTables.set(list, table);
  }
  return table;
}

function fillLines({ degree, frame: { origin, matrix } }: PolynomialSpace, point: Point): void {
  for (let k = 0; k < 3; k++) {
    let x = 0;
    if (k < point.length) for (let j = 0; j <= k; j++) x += matrix[k][j] * (point[j] - origin[j]);
    for (let n = 0, value = 1, previous = 0, slope = 0; n <= degree; n++) {
      values[k * LINE + n] = SCALES[n] * value;
      slopes[k * LINE + n] = SCALES[n] * slope;
      slope = (n + 1) * value + x * slope;
      const next = ((2 * n + 1) * x * value - n * previous) / (n + 1);
      previous = value;
      value = next;
    }
  }
}

/** Follows the products by each of them times the law of the wall. */
function addWallProducts(units: WallUnits): void {
  const yPlus = [0, 0, 0, 0];
  for (let i = 0; i < 4 * units.length; i++) yPlus[i & 3] += units[i >> 2] * products[i];
  const [value, slope] = [wallLaw(yPlus[0]), wallLawSlope(yPlus[0])];
  for (let i = 0; i < 4 * units.length; i++)
    products[4 * units.length + i] =
      value * products[i] + (i & 3 ? slope * yPlus[i & 3] * products[i & ~3] : 0);
}

function fillConserved(
  { space, coefficients, wallUnits }: Field['elements'][number],
  point: Point,
  variables: number,
): void {
  const factors = factorsOf(space);
  const { matrix } = space.frame;
  const plain = (factors.length / 3) | 0;
  const size = wallUnits ? 2 * plain : plain;
  fillLines(space, point);
  for (let i = 0; i < plain; i++) {
    const x = factors[3 * i];
    const y = factors[3 * i + 1];
    const z = factors[3 * i + 2];
    products[4 * i] = values[x] * values[y] * values[z];
    products[4 * i + 1] = slopes[x] * values[y] * values[z];
    products[4 * i + 2] = values[x] * slopes[y] * values[z];
    products[4 * i + 3] = values[x] * values[y] * slopes[z];
  }
  if (wallUnits) addWallProducts(wallUnits);
  for (let variable = 0; variable < variables; variable++) {
    let value = 0;
    let alongX = 0;
    let alongY = 0;
    let alongZ = 0;
    for (let i = 0; i < size; i++) {
      const coefficient = coefficients[variable * size + i];
      value += coefficient * products[4 * i];
      alongX += coefficient * products[4 * i + 1];
      alongY += coefficient * products[4 * i + 2];
      alongZ += coefficient * products[4 * i + 3];
    }
    conserved[4 * variable] = value;
    conserved[4 * variable + 1] = alongX;
    conserved[4 * variable + 2] = alongY;
    conserved[4 * variable + 3] = alongZ;
  }
  // The frame is lower triangular, so each axis takes only the local ones from its own on.
  for (let at = 1; at < 4 * Math.max(variables - 1, 1); at += 4) {
    for (let axis = 0; axis < point.length; axis++) {
      let slope = 0;
      for (let k = axis; k < point.length; k++) slope += matrix[k][axis] * conserved[at + k];
      conserved[at + axis] = slope;
    }
  }
}

/** Of conserved variables that lie `stride` apart. */
function internalEnergy(
  state: Float64Array,
  stride: number,
  dimension: number,
  variables: number,
): number {
  let energy = state[(variables - 1) * stride];
  for (let k = 1; k <= dimension; k++) energy -= state[k * stride] ** 2 / (2 * state[0]);
  return energy;
}

/** Between the solver's points a polynomial can dip below the floors. There it is drawn towards its mean, as it would be on them. */
function keepPositive(coefficients: Float64Array, dimension: number, variables: number): void {
  const size = coefficients.length / variables;
  const draw = (value: number, mean: number, floor: number): void => {
    if (value >= floor * mean) return;
    const kept = ((1 - floor) * mean) / (mean - value);
    for (let i = 0; i < 4 * variables; i++)
      conserved[i] = kept * conserved[i] + (i % 4 ? 0 : (1 - kept) * coefficients[(i / 4) * size]);
  };
  const energy = internalEnergy(coefficients, size, dimension, variables);
  // The frame of a cut element reaches into the body, so the mean over it may be no state.
  if (!(coefficients[0] > 0 && energy > 0)) return;
  draw(conserved[0], coefficients[0], POSITIVITY_FLOORS[0]);
  draw(internalEnergy(conserved, 4, dimension, variables), energy, POSITIVITY_FLOORS[1]);
}

export type ScalarValues = { scalar: number; gradient: number[] };

/** One element's polynomial at a point, in a field that holds a scalar. */
export function scalarAt({ elements }: Field, element: number, point: Point): ScalarValues {
  fillConserved(elements[element], point, 1);
  return { scalar: conserved[0], gradient: point.map((_, k) => conserved[1 + k]) };
}

/** One element's polynomial at a point, in the solver's units. */
export function stateAt(field: Field, element: number, point: Point): State {
  const { elements, gas, isKeptPositive, viscosityLaw } = field;
  const variables = variablesOf(field);
  fillConserved(elements[element], point, variables);
  if (isKeptPositive && !elements[element].wallUnits)
    keepPositive(elements[element].coefficients, point.length, variables);
  const density = conserved[0];
  const velocity = point.slice();
  const gradient = NO_GRADIENT.slice();
  let internal = conserved[4 * (variables - 1)];
  let squaredSlope = 0;
  for (let i = 0; i < point.length; i++) {
    squaredSlope += conserved[1 + i] ** 2;
    velocity[i] = conserved[4 * i + 4] / density;
    internal -= (density * velocity[i] * velocity[i]) / 2;
    for (let k = 0; k < point.length; k++)
      gradient[3 * i + k] = (conserved[4 * i + 5 + k] - velocity[i] * conserved[1 + k]) / density;
  }
  const pressure = (gas.gamma - 1) * internal;
  const state = { density, velocity, pressure, gradient, densitySlope: Math.sqrt(squaredSlope) };
  if (!viscosityLaw) return state;
  const working = (conserved[4 * (variables - 2)] / density) * gas.eddyLength;
  const mu = viscosityLaws[viscosityLaw](gas, pressure / (density * gas.gasConstant)) as number;
  return { ...state, working, eddyRatio: eddyRatio((density * working) / mu) as number };
}
