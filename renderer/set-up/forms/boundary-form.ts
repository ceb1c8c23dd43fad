import { countAt, hasKey, keysAt, readField, writeField } from '../case-document.ts';
import type { Sheet } from '../sheet.ts';
import { choiceField, type FormField, type FormGroup } from './field.ts';
import {
  boundaryValue,
  conditionAt,
  conditionField,
  hasTemperature,
  ofCondition,
  SCALAR_WALLS,
  stateFields,
  velocityFields,
  WALLS,
  wallTemperature,
} from './state-fields.ts';
import { zeros } from './vector.ts';

export const SIDES = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'];

const FLOW_SIDES = {
  farfield: 'Far field',
  inflow: 'Inflow',
  outflow: 'Outflow',
  ...WALLS,
  symmetry: 'Symmetry',
  periodic: 'Periodic',
  fixed: 'Fixed state',
};

const { farfield, outflow, symmetry, periodic } = FLOW_SIDES;
const SCALAR_SIDES = { ...SCALAR_WALLS, farfield, outflow, symmetry, periodic };

export const BOUNDARY_LABELS: Record<string, string> = { ...FLOW_SIDES, ...SCALAR_SIDES };

const PATH = ['domain', 'boundaries'];

function namesOf({ text, dimension, survey }: Sheet): string[] {
  const generated =
    readField(text, ['domain', 'shape']) === 'round' ? ['outer'] : SIDES.slice(0, 2 * dimension);
  const known = hasKey(text, ['mesh', 'file']) ? (survey?.boundaries ?? []) : generated;
  return [...new Set([...known, ...keysAt(text, PATH)])];
}

function labelOf({ dimension, stream, isAxisymmetric }: Sheet, name: string): string {
  const side = SIDES.indexOf(name);
  if (side < 0 || stream === 'none' || (isAxisymmetric && side > 1)) return name;
  const places =
    side < 2 ? ['Front', 'Back'] : side >> 1 === dimension - 1 ? ['Floor', 'Roof'] : [];
  return `${places[side & 1] ?? 'Side'}, ${name}`;
}

/** One periodic side implies the other, and the axis is a line of symmetry. */
function usualType({ text, isAxisymmetric }: Sheet, name: string): string {
  const side = SIDES.indexOf(name);
  if (side >= 0 && conditionAt(text, [...PATH, SIDES[side ^ 1]]) === 'periodic') return 'periodic';
  const isAxis = isAxisymmetric && side === 2 && !Number(readField(text, ['domain', 'min', 1]));
  return isAxis ? 'symmetry' : 'farfield';
}

function wallFields(sheet: Sheet, name: string, type: string): FormField[] {
  const path = [...PATH, name];
  const velocity = [...path, 'velocity'];
  const isGiven = countAt(sheet.text, velocity) > 0;
  const still = zeros(sheet.dimension);
  const motions = { stream: 'With the stream', given: 'At a velocity' };
  const motion = choiceField(`${name} moves`, velocity, motions, {
    placeholder: 'At rest (default)',
    read: (text) => (isGiven ? 'given' : readField(text, velocity)),
    write: (text, how) => writeField(text, velocity, how === 'given' ? still : how),
  });
  return [
    ...(hasTemperature(type) ? [wallTemperature(sheet, `${name} temperature`, path)] : []),
    motion,
    ...(isGiven ? velocityFields(sheet, path, { label: name, isRequired: true }) : []),
  ];
}

export function boundaryGroups(sheet: Sheet): FormGroup[] {
  const boundaries = namesOf(sheet).map((name) => {
    const [path, usual] = [[...PATH, name], usualType(sheet, name)];
    return { name, path, usual, type: conditionAt(sheet.text, path) || usual };
  });
  if (sheet.isScalar) {
    const fields = boundaries.flatMap(({ name, path, usual, type }) => [
      conditionField(name, path, SCALAR_SIDES, usual),
      ...boundaryValue(name, path, type),
    ]);
    return [
      { title: 'Boundaries', note: 'Values are numbers, or formulas in x, y and z.', fields },
    ];
  }
  const fields = boundaries.flatMap(({ name, path, usual, type }) => [
    conditionField(labelOf(sheet, name), path, FLOW_SIDES, usual),
    ...(type === 'adiabatic' || hasTemperature(type)
      ? ofCondition(path, type, wallFields(sheet, name, type))
      : []),
  ]);
  const states = boundaries
    .filter(({ type }) => ['farfield', 'inflow', 'fixed', 'outflow'].includes(type))
    .map(({ name, path, type }): FormGroup => {
      const all = stateFields(sheet, path).slice(type === 'outflow' ? -1 : 0);
      const isInitial =
        (type === 'fixed' || sheet.stream === 'none') && hasKey(sheet.text, ['initial']);
      const usual = isInitial && { fallback: null, placeholder: 'as at the start' };
      return {
        title: `Values on ${name}`,
        isFolded: true,
        fields: ofCondition(path, type, all).map((field) => ({ ...field, ...usual })),
      };
    });
  return [
    { title: 'Boundaries', fields },
    {
      title: 'Boundary values',
      isFolded: true,
      note: states.length > 0 ? 'Numbers, or formulas in x, y and z.' : undefined,
      groups: states,
    },
  ];
}
