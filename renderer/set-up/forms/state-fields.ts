import {
  countAt,
  keysAt,
  readField,
  writeField,
  type FieldValue,
  type KeyPath,
} from '../case-document.ts';
import type { Sheet } from '../sheet.ts';
import { choiceField, formulaField, type FieldOptions, type FormField } from './field.ts';
import { componentsOf, tidy, zeros } from './vector.ts';

export function velocityFields(
  { dimension, units }: Sheet,
  path: KeyPath,
  options: FieldOptions,
): FormField[] {
  const list = formulaField('Velocity', [...path, 'velocity'], {
    unit: units.velocity,
    ...options,
  });
  return componentsOf(list, dimension, 'formula');
}

/** Density, velocity and pressure, which are the stream's until they are given. */
export function stateFields(sheet: Sheet, path: KeyPath): FormField[] {
  const { units, derived, dimension, stream } = sheet;
  const { si, direction = zeros(dimension).with(0, stream === 'none' ? 0 : 1) } = derived ?? {};
  return [
    formulaField('Density', [...path, 'density'], {
      unit: units.density,
      fallback: si?.density ?? 1,
    }),
    ...velocityFields(sheet, path, {
      fallback: direction.map((part) => tidy(part * (si?.speed ?? 1))),
    }),
    formulaField('Pressure', [...path, 'pressure'], {
      unit: units.pressure,
      fallback: si?.pressure ?? 1,
    }),
  ];
}

/** Of the bodies' walls, and of the boundaries that are written. */
export function conditionPaths(text: string): KeyPath[] {
  const sides = ['domain', 'boundaries'];
  return [
    ...zeros(countAt(text, ['bodies'])).map((_, body) => ['bodies', body, 'wall']),
    ...keysAt(text, sides).map((name) => [...sides, name]),
  ];
}

export const conditionAt = (text: string, path: KeyPath): string | null =>
  readField(text, path) ?? readField(text, [...path, 'type']);

/** The type of a wall or boundary. Choosing another drops the values of the last. */
export const conditionField = (
  label: string,
  path: KeyPath,
  choices: Record<string, string>,
  fallback?: string,
): FormField =>
  choiceField(label, path, choices, { fallback, read: (text) => conditionAt(text, path) });

/** A condition is written as a word until it has values, which these fields give it. */
export function ofCondition(path: KeyPath, type: string, fields: FormField[]): FormField[] {
  const spelt = (text: string): string =>
    readField(text, path) === null ? text : writeField(text, path, { type });
  return fields.map((field) => ({
    ...field,
    read: (text) =>
      readField(text, path) === null ? (field.read?.(text) ?? readField(text, field.path)) : '',
    write: (text: string, value: FieldValue) =>
      field.write?.(spelt(text), value) ?? writeField(spelt(text), field.path, value),
  }));
}

export const WALLS = {
  adiabatic: 'No slip',
  isothermal: 'No slip, isothermal',
  langmuir: 'Rarefied slip, Langmuir',
  slip: 'Slip',
};

export const SCALAR_WALLS = { dirichlet: 'Value, Dirichlet', neumann: 'Gradient, Neumann' };

/** That of a scalar's wall or boundary of this type. */
export function boundaryValue(name: string, path: KeyPath, type: string): FormField[] {
  const isSlope = type === 'neumann';
  const field = formulaField(`${name} ${isSlope ? 'gradient' : 'value'}`, [...path, 'value'], {
    fallback: isSlope ? 0 : null,
    placeholder: 'as at the start',
    applies: isSlope || type === 'dirichlet' || type === 'farfield',
    hint: isSlope ? 'Along the normal (nx, ny, nz) out of the fluid.' : undefined,
  });
  return ofCondition(path, type, [field]);
}

export const hasTemperature = (type: string | null): boolean =>
  type === 'isothermal' || type === 'langmuir';

export const wallTemperature = (sheet: Sheet, label: string, path: KeyPath): FormField => ({
  label,
  path: [...path, 'temperature'],
  kind: 'number',
  unit: sheet.units.temperature,
  fallback: sheet.units.temperature === 'K' ? sheet.derived?.temperature : 1,
});
