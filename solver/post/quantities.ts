import { innerProduct } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import { toPascals } from '../physics/units.ts';
import type { Field } from './field.ts';
import { scalarAt, stateAt, type ScalarValues, type State } from './state.ts';

/** The flow at a point. With `flow.mach`, the first four are ratios to the stream. */
export type FlowValues = {
  density: number;
  velocity: number[];
  pressure: number;
  temperature: number;
  mach: number;
  /** Null where the case has no free stream. */
  cp: number | null;
  /** A vector in 3D. Otherwise its z component. */
  vorticity: number | number[];
  /** Half the square of the rate of rotation, less half that of strain: positive in a vortex. */
  qCriterion: number;
  /** One less the total pressure over the stream's. Null where the case has no free stream. */
  totalPressureLoss: number | null;
  /** The length of the gradient of density. */
  schlieren: number;
  /** Only in a turbulent flow: over the molecular viscosity. */
  eddyViscosity?: number;
  /** Where the run has an estimate: this element's part in the error of Cd, and its degree. */
  dragError?: number;
  degree?: number;
};

/** Within this share of an element's half width from the axis, v / r is taken as its limit. */
const NEAR_AXIS = 0.1;

/** The rate at which a ring of an axisymmetric flow stretches. */
function hoopStrain(field: Field, element: number, point: Point, state: State): number {
  if (!field.isAxisymmetric) return 0;
  const { matrix } = field.elements[element].space.frame;
  const isNear = Math.abs(point[1] * matrix[1][1]) < NEAR_AXIS;
  return isNear ? state.gradient[4] : state.velocity[1] / point[1];
}

function totalPressureLoss(
  { gas: { gamma }, streamPressure, si }: Field,
  state: State,
): number | null {
  if (streamPressure === undefined) return null;
  const { density, velocity, pressure } = state;
  // Total over static temperature, here and in the stream, whose density and speed are 1.
  const kinetic = (gamma - 1) / (2 * gamma);
  const here = 1 + (kinetic * density * innerProduct(velocity, velocity)) / pressure;
  const heating = Math.max(here / (1 + kinetic / streamPressure), 0);
  const loss = 1 - (pressure / streamPressure) * heating ** (gamma / (gamma - 1));
  // A very slow stream is solved at a higher Mach number, and the loss goes as its square.
  return si ? loss * gamma * streamPressure * si.mach ** 2 : loss;
}

/** One element's polynomial at a point, in the case's units. */
export function flowAt(field: Field, element: number, point: Point): FlowValues {
  const { gas, streamPressure, si, dragErrors } = field;
  const state = stateAt(field, element, point);
  const { density, velocity, pressure, gradient } = state;
  const ambient = streamPressure ?? 1;
  const speed = si?.speed ?? 1;
  const temperature = pressure / (density * gas.gasConstant);
  const streamMach = si?.mach ?? 1 / Math.sqrt(gas.gamma * gas.gasConstant);

  const curl = (i: number, k: number): number =>
    speed * (gradient[3 * k + i] - gradient[3 * i + k]);
  let traceOfSquare = hoopStrain(field, element, point, state) ** 2;
  for (let i = 0; i < 3; i++)
    for (let k = 0; k < 3; k++) traceOfSquare += gradient[3 * i + k] * gradient[3 * k + i];
  return {
    density: density * (si?.density ?? 1),
    velocity: si ? velocity.map((component) => component * speed) : velocity,
    pressure: si ? toPascals(pressure, ambient, si) : pressure / ambient,
    temperature: temperature * (si?.temperature ?? 1),
    mach: streamMach * Math.sqrt(innerProduct(velocity, velocity) / temperature),
    cp: streamPressure === undefined ? null : 2 * (pressure - streamPressure),
    vorticity: point.length === 3 ? [curl(1, 2), curl(2, 0), curl(0, 1)] : curl(0, 1),
    qCriterion: (-speed * speed * traceOfSquare) / 2,
    totalPressureLoss: totalPressureLoss(field, state),
    schlieren: state.densitySlope * (si?.density ?? 1),
    ...(state.eddyRatio !== undefined && { eddyViscosity: state.eddyRatio }),
    // An element's images follow the computed ones, in the same order.
    ...(dragErrors && {
      dragError: dragErrors[element % dragErrors.length],
      degree: field.elements[element].space.degree,
    }),
  };
}

export type PointValues = FlowValues | ScalarValues;

/** Whichever the field holds. */
export const valuesAt = (field: Field, element: number, point: Point): PointValues =>
  (field.isScalar ? scalarAt : flowAt)(field, element, point);

const lengthOf = (vector: number[]): number => Math.sqrt(innerProduct(vector, vector));

/** Null where a run does not have it. */
export type Quantity<Values = PointValues> = (values: Values) => number | null;

const spin =
  (part: (vorticity: number[]) => number): Quantity<FlowValues> =>
  ({ vorticity }) =>
    typeof vorticity === 'number' ? null : part(vorticity);

/** The scalars that a picture can show, and whose iso-surfaces can be cut. */
export const quantities = {
  pressure: (flow) => flow.pressure,
  cp: (flow) => flow.cp,
  speed: (flow) => lengthOf(flow.velocity),
  velocityX: (flow) => flow.velocity[0],
  velocityY: (flow) => flow.velocity.at(1) ?? null,
  velocityZ: (flow) => flow.velocity.at(2) ?? null,
  vorticity: ({ vorticity, velocity }) => (velocity.length === 2 ? Number(vorticity) : null),
  vorticityMagnitude: spin(lengthOf),
  vorticityX: spin(([x]) => x),
  vorticityY: spin(([, y]) => y),
  vorticityZ: spin(([, , z]) => z),
  qCriterion: (flow) => (flow.velocity.length > 1 ? flow.qCriterion : null),
  mach: (flow) => flow.mach,
  density: (flow) => flow.density,
  temperature: (flow) => flow.temperature,
  totalPressureLoss: (flow) => flow.totalPressureLoss,
  schlieren: (flow) => flow.schlieren,
  eddyViscosity: (flow) => flow.eddyViscosity ?? null,
  dragError: ({ dragError }) => (dragError === undefined ? null : Math.log10(dragError)),
  degree: (flow) => flow.degree ?? null,
} satisfies Record<string, Quantity<FlowValues>>;

const scalarQuantities = {
  scalar: ({ scalar }) => scalar,
  gradientMagnitude: ({ gradient }) => (gradient.length > 1 ? lengthOf(gradient) : null),
  gradientX: ({ gradient }) => gradient[0],
  gradientY: ({ gradient }) => gradient.at(1) ?? null,
  gradientZ: ({ gradient }) => gradient.at(2) ?? null,
} satisfies Record<string, Quantity<ScalarValues>>;

/** Those that this field has, by name. They read its own `valuesAt`, and no other's. */
export function quantitiesOf(field: Field): Map<string, Quantity> {
  const values = valuesAt(field, 0, field.elements[0].space.frame.origin);
  const all = (field.isScalar ? scalarQuantities : quantities) as Record<string, Quantity>;
  return new Map(Object.entries(all).filter(([, quantity]) => quantity(values) !== null));
}
