import type { Case } from '../case/defaults.ts';
import { InputError, refuse } from '../errors/input-error.ts';
import { readStartField } from '../io/run-folder.ts';
import { best } from '../numerics/arrays.ts';
import { extent } from '../numerics/space.ts';
import { freeStream } from '../physics/free-stream.ts';
import type { Field } from '../post/field.ts';
import { patchFinder } from '../post/locate.ts';
import { distanceToPatch } from '../post/probe.ts';
import { stateAt } from '../post/quantities.ts';
import type { FlowField } from './conditions.ts';

/** A polynomial is trusted this share of its cell into the body that it was not solved in. */
const REACH = 0.1;
/** Of the earlier pressure ratio: the least that a higher Mach number may make of it. */
const LEAST_PRESSURE = 0.3;

/** The solution that `initial.from` names, if it suits the case. */
export function readEarlierRun({ initial, dimension, flow }: Case): Field | undefined {
  if (initial?.from === undefined) return undefined;
  const key = 'initial.from';
  let field: Field;
  try {
    field = readStartField(initial.from);
  } catch (error) {
    if (error instanceof InputError) refuse(key, error.message);
    throw error;
  }
  const earlier = field.domain.min.length;
  if (earlier !== dimension) refuse(key, `that run is ${earlier}D, and this case is ${dimension}D`);
  if ((field.streamPressure === undefined) !== (flow === undefined))
    refuse(key, 'only one of that run and this case has a flow, so their units cannot be matched');
  return field;
}

/**
 * An earlier solution at any point, and `elsewhere` where that had no fluid. Velocity, temperature
 * and the pressure coefficient carry over, so the Mach number may differ.
 */
export function earlierFlow(field: Field, input: Case, elsewhere: FlowField): FlowField {
  const find = patchFinder(field.patches);
  const ambient = freeStream(input).pressure;
  const { streamPressure = ambient } = field;
  return (point) => {
    const patch = best(find(point), (each) => -distanceToPatch(each, point));
    if (!patch || distanceToPatch(patch, point) > REACH * extent(patch)[0]) return elsewhere(point);
    const { density, velocity, pressure } = stateAt(field, patch.element, point);
    if (!(density > 0 && pressure > 0)) return elsewhere(point);
    const ratio = pressure / streamPressure;
    const now = Math.max(
      1 + (pressure - streamPressure) / ambient,
      LEAST_PRESSURE * Math.min(ratio, 1),
    );
    return { density: (density * now) / ratio, velocity, pressure: now * ambient };
  };
}
