import type { Case } from '../case/defaults.ts';
import type { ScalarField } from '../case/formula.ts';
import { InputError, refuse } from '../errors/input-error.ts';
import { readStartField } from '../io/run-folder.ts';
import type { Point } from '../numerics/space.ts';
import { freeStream } from '../physics/free-stream.ts';
import type { Field } from '../post/field.ts';
import { locate } from '../post/locate.ts';
import { wholeField } from '../post/mirror.ts';
import { scalarAt, stateAt, type State } from '../post/state.ts';
import type { FlowField } from './conditions.ts';

/** A polynomial is trusted this share of its cell into the body that it was not solved in. */
const REACH = 0.1;
/** Of the earlier pressure ratio: the least that a higher Mach number may make of it. */
const LEAST_PRESSURE = 0.3;

const KEY = 'initial.from';

function checkDimension(field: Field, input: Case): void {
  const earlier = field.isAxisymmetric ? 'axisymmetric' : `${field.domain.min.length}D`;
  const now = input.isAxisymmetric ? 'axisymmetric' : `${input.dimension}D`;
  if (earlier !== now && !(field.isAxisymmetric && input.dimension === 3))
    refuse(KEY, `that run is ${earlier}, and this case is ${now}`);
}

/** The solution that `initial.from` names, if it suits the case. */
export function readEarlierRun(input: Case): Field | undefined {
  const { initial, flow } = input;
  if (initial?.from === undefined) return undefined;
  let field: Field;
  try {
    field = readStartField(initial.from);
  } catch (error) {
    if (error instanceof InputError) refuse(KEY, error.message);
    throw error;
  }
  if (!input.isDimensionOpen) checkDimension(field, input);
  if (Boolean(field.isScalar) !== Boolean(input.scalar))
    refuse(KEY, 'only one of that run and this case is advection-diffusion');
  if ((field.streamPressure === undefined) !== (flow === undefined))
    refuse(KEY, 'only one of that run and this case has a flow, so their units cannot be matched');
  return field;
}

/** The state at a point of any of the field's images, or of a field that is turned about the x axis. */
function sampler(stored: Field): (point: Point) => State | undefined {
  const field = stored.isAxisymmetric ? stored : wholeField(stored);
  const at = (point: Point): State | undefined => {
    const place = locate(field, point, REACH);
    return place && stateAt(field, place.patch.element, point);
  };
  return (point) => {
    if (point.length === field.domain.min.length) return at(point);
    const [x, y, z] = point;
    const radius = Math.hypot(y, z);
    const state = at([x, radius]);
    const outward = state && radius > 0 ? state.velocity[1] / radius : 0;
    return state && { ...state, velocity: [state.velocity[0], outward * y, outward * z] };
  };
}

/** The working variable of an earlier run at any point, where it has one. */
export function earlierEddies(field: Field): (point: Point) => number | undefined {
  if (!field.viscosityLaw) return () => undefined;
  const sample = sampler(field);
  return (point) => sample(point)?.working;
}

/** An earlier scalar at any point, and `elsewhere` where that had no fluid. */
export function earlierScalar(stored: Field, input: Case, elsewhere: ScalarField): ScalarField {
  checkDimension(stored, input);
  const field = stored.isAxisymmetric ? stored : wholeField(stored);
  return (point) => {
    const isTurned = point.length > field.domain.min.length;
    const image = isTurned ? [point[0], Math.hypot(point[1], point[2])] : point;
    const place = locate(field, image, REACH);
    return place ? scalarAt(field, place.patch.element, image).scalar : elsewhere(point);
  };
}

/**
 * An earlier solution at any point, and `elsewhere` where that had no fluid. Velocity, temperature
 * and the pressure coefficient carry over, so the Mach number may differ.
 */
export function earlierFlow(field: Field, input: Case, elsewhere: FlowField): FlowField {
  checkDimension(field, input);
  const sample = sampler(field);
  const ambient = freeStream(input).pressure;
  const { streamPressure = ambient } = field;
  return (point) => {
    const state = sample(point);
    if (!state || !(state.density > 0 && state.pressure > 0)) return elsewhere(point);
    const { density, velocity, pressure } = state;
    const ratio = pressure / streamPressure;
    const now = Math.max(
      1 + (pressure - streamPressure) / ambient,
      LEAST_PRESSURE * Math.min(ratio, 1),
    );
    return { density: (density * now) / ratio, velocity, pressure: now * ambient };
  };
}
